#pragma once

// A command-line tool for any dialect.

#include <ridley/tool/run_tool.hpp>
