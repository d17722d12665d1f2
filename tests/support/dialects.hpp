#pragma once

// The tests use every dialect, and compose their own.
#include <ridley/any_syntax.hpp>
#include <ridley/grammar.hpp>
