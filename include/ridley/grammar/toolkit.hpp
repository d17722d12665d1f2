#pragma once

// All that a dialect is written with.

#include <ridley/grammar/builder.hpp>
#include <ridley/grammar/compile.hpp>
#include <ridley/grammar/compose.hpp>
#include <ridley/grammar/embed.hpp>
#include <ridley/terminal/bare_name.hpp>
#include <ridley/terminal/iri.hpp>
#include <ridley/terminal/language.hpp>
#include <ridley/terminal/name.hpp>
#include <ridley/terminal/number.hpp>
#include <ridley/terminal/space.hpp>
#include <ridley/terminal/string.hpp>
#include <ridley/terminal/token.hpp>
