#pragma once

// Reading on several threads. Link with the thread library where the platform needs it.

#include <ridley/read/ways_in.hpp>
#include <ridley/threads/parallel.hpp>
