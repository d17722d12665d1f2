#pragma once

// All the ways to read a document on one thread, with the built-in policies.

#include <ridley/policy/interned.hpp>
#include <ridley/read/parse.hpp>
#include <ridley/read/push_parser.hpp>
#include <ridley/read/reader.hpp>
