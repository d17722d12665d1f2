#pragma once

// A command-line tool for any dialect.

#include <ridley/core/scan/shield_begin.inc>

#include <ridley/extras/tool/run_tool.hpp>

#include <ridley/core/scan/shield_end.inc>
