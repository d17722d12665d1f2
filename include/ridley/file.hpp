#pragma once

// Files, pipes and byte ranges as input.

#include <ridley/core/scan/push_macros.inc>

#include <ridley/core/read/file.hpp>

#include <ridley/core/scan/pop_macros.inc>
