#pragma once

// Sinks that write N-Triples, N-Quads, Turtle and TriG.

#include <ridley/scan/shield_begin.inc>

#include <ridley/write/line_writer.hpp>
#include <ridley/write/turtle_writer.hpp>

#include <ridley/scan/shield_end.inc>
