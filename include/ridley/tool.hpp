#pragma once

// A command-line tool for any dialect.

#include <ridley/core/scan/push_macros.inc>

#include <ridley/extras/tool/run_tool.hpp>

#include <ridley/core/scan/pop_macros.inc>
