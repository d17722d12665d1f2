#pragma once

// Provides `run_tool`, which turns any dialect into a command-line tool.

#include <ridley/core/scan/push_macros.inc>

#include <ridley/extras/tool/run_tool.hpp>

#include <ridley/core/scan/pop_macros.inc>
