#pragma once

// Everything but threads and fuzzing.

#include <ridley/any_syntax.hpp>
#include <ridley/file.hpp>
#include <ridley/grammar.hpp>
#include <ridley/html.hpp>
#include <ridley/version.hpp>
#include <ridley/writers.hpp>
