#pragma once

// Provides parsing on several threads, and parsing of byte ranges so that several machines can share a file. On
// platforms that have a separate thread library, the program must link it.

#include <ridley/core/scan/push_macros.inc>

#include <ridley/core/read/byte_range.hpp>
#include <ridley/core/read/entry_points.hpp>
#include <ridley/extras/threads/parallel.hpp>

#include <ridley/core/scan/pop_macros.inc>
