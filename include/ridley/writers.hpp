#pragma once

// Sinks that write N-Triples, N-Quads, Turtle and TriG.

#include <ridley/core/scan/shield_begin.inc>

#include <ridley/extras/write/line_writer.hpp>
#include <ridley/extras/write/turtle_writer.hpp>

#include <ridley/core/scan/shield_end.inc>
