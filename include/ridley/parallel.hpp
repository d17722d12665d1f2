#pragma once

// Reading on several threads or machines. Link with the thread library where the platform needs it.

#include <ridley/core/scan/shield_begin.inc>

#include <ridley/core/read/byte_range.hpp>
#include <ridley/core/read/ways_in.hpp>
#include <ridley/extras/threads/parallel.hpp>

#include <ridley/core/scan/shield_end.inc>
