#pragma once

// Files, pipes and byte ranges as input.

#include <ridley/scan/shield_begin.inc>

#include <ridley/read/file.hpp>

#include <ridley/scan/shield_end.inc>
