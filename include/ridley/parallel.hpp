#pragma once

// Reading on several threads or machines. Link with the thread library where the platform needs it.

#include <ridley/core/scan/push_macros.inc>

#include <ridley/core/read/byte_range.hpp>
#include <ridley/core/read/entry_points.hpp>
#include <ridley/extras/threads/parallel.hpp>

#include <ridley/core/scan/pop_macros.inc>
