#pragma once

// Sinks that filter, change and fork quads on their way to others.

#include <ridley/scan/shield_begin.inc>

#include <ridley/policy/adaptors.hpp>

#include <ridley/scan/shield_end.inc>
