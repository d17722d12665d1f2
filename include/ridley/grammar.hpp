#pragma once

// Composing, printing and tracing dialects.
#include <ridley/grammar/ebnf.hpp>
#include <ridley/grammar/toolkit.hpp>
#include <ridley/policy/tracer.hpp>
#include <ridley/read/ways_in.hpp>
