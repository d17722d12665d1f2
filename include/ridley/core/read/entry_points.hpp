#pragma once

// All the ways to read a document on one thread, with the built-in policies.

#include <ridley/core/policy/interned.hpp>
#include <ridley/core/read/parse.hpp>
#include <ridley/core/read/push_parser.hpp>
#include <ridley/core/read/reader.hpp>
