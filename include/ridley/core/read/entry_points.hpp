#pragma once

// Includes all the entry points that parse on one thread, and the built-in policies.

#include <ridley/core/policy/interned.hpp>
#include <ridley/core/read/parse.hpp>
#include <ridley/core/read/push_parser.hpp>
#include <ridley/core/read/reader.hpp>
