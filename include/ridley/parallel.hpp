#pragma once

// Reading on several threads or machines. Link with the thread library where the platform needs it.

#include <ridley/scan/shield_begin.inc>

#include <ridley/read/byte_range.hpp>
#include <ridley/read/ways_in.hpp>
#include <ridley/threads/parallel.hpp>

#include <ridley/scan/shield_end.inc>
