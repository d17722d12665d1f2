#pragma once

// Includes the whole library except parallel.hpp, sorted_writer.hpp, fuzz.hpp, against.hpp and tool.hpp.

#include <ridley/adaptors.hpp>
#include <ridley/any_syntax.hpp>
#include <ridley/file.hpp>
#include <ridley/grammar.hpp>
#include <ridley/html.hpp>
#include <ridley/terms.hpp>
#include <ridley/version.hpp>
#include <ridley/writers.hpp>
