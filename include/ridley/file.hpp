#pragma once

// Provides `ridley::file`, which reads input from a file, a pipe or a byte range of a file.

#include <ridley/core/scan/push_macros.inc>

#include <ridley/core/read/file.hpp>

#include <ridley/core/scan/pop_macros.inc>
