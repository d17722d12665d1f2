#pragma once

// Files, pipes and byte ranges as input.

#include <ridley/core/scan/shield_begin.inc>

#include <ridley/core/read/file.hpp>

#include <ridley/core/scan/shield_end.inc>
