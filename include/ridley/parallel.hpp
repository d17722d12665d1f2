#pragma once

// Reading on several threads. Link with the thread library where the platform needs it.
#include <ridley/read/parallel.hpp>
#include <ridley/read/ways_in.hpp>
