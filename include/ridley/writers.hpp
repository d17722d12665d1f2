#pragma once

// Sinks that write N-Triples, N-Quads, Turtle and TriG.

#include <ridley/core/scan/push_macros.inc>

#include <ridley/extras/write/line_writer.hpp>
#include <ridley/extras/write/turtle_writer.hpp>

#include <ridley/core/scan/pop_macros.inc>
