#pragma once

// A command-line tool for any dialect.

#include <ridley/scan/shield_begin.inc>

#include <ridley/tool/run_tool.hpp>

#include <ridley/scan/shield_end.inc>
