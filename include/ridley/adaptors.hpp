#pragma once

// Provides `filtered`, `transformed` and `forked`, which wrap other sinks to filter, change or duplicate quads.

#include <ridley/core/scan/push_macros.inc>

#include <ridley/core/policy/adaptors.hpp>

#include <ridley/core/scan/pop_macros.inc>
