#pragma once

// The machine code of the engine and of what feeds it, for separate compilation.

#include <ridley/scan/shield_begin.inc>

#include <ridley/diagnostic/render.ipp>
#include <ridley/engine/engine.ipp>
#include <ridley/read/feed.ipp>
#include <ridley/state/checks.ipp>

#include <ridley/scan/shield_end.inc>
