#pragma once

// Includes every built-in dialect and the toolkit, because the tests use all dialects and also compose their own.
#include <ridley/any_syntax.hpp>
#include <ridley/grammar.hpp>
