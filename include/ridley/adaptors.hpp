#pragma once

// Sinks that filter, change and fork quads on their way to others.

#include <ridley/core/scan/shield_begin.inc>

#include <ridley/core/policy/adaptors.hpp>

#include <ridley/core/scan/shield_end.inc>
