#pragma once

// Defines the non-template functions of the engine, its input and its diagnostics, for separate compilation.

#include <ridley/core/scan/push_macros.inc>

#include <ridley/core/diagnostic/render.ipp>
#include <ridley/core/engine/engine.ipp>
#include <ridley/core/read/input_feeder.ipp>
#include <ridley/core/state/checks.ipp>

#include <ridley/core/scan/pop_macros.inc>
