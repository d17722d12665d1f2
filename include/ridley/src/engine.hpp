#pragma once

// The machine code of the engine and of what feeds it, for separate compilation.

#include <ridley/core/scan/push_macros.inc>

#include <ridley/core/diagnostic/render.ipp>
#include <ridley/core/engine/engine.ipp>
#include <ridley/core/read/input_feeder.ipp>
#include <ridley/core/state/checks.ipp>

#include <ridley/core/scan/pop_macros.inc>
