#pragma once

// Sinks that filter, change and fork quads on their way to others.

#include <ridley/core/scan/push_macros.inc>

#include <ridley/core/policy/adaptors.hpp>

#include <ridley/core/scan/pop_macros.inc>
