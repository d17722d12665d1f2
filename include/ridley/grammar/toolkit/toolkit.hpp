#pragma once

// Includes everything that is needed to write a dialect.

#include <ridley/grammar/terminal/bare_name.hpp>
#include <ridley/grammar/terminal/iri.hpp>
#include <ridley/grammar/terminal/language.hpp>
#include <ridley/grammar/terminal/name.hpp>
#include <ridley/grammar/terminal/number.hpp>
#include <ridley/grammar/terminal/space.hpp>
#include <ridley/grammar/terminal/string.hpp>
#include <ridley/grammar/terminal/token.hpp>
#include <ridley/grammar/toolkit/builder.hpp>
#include <ridley/grammar/toolkit/compile.hpp>
#include <ridley/grammar/toolkit/compose.hpp>
#include <ridley/grammar/toolkit/embed.hpp>
