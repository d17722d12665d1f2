#pragma once

// The functions that the test's shared library exports. Each runs the library's own copy of Ridley's code.

#include <ridley/core/model/prefix_table.hpp>
#include <ridley/extras/threads/hashed_quads.hpp>

#include <unordered_set>

#pragma GCC visibility push(default)
namespace library {

/// Returns the address of the library's copy of an inline variable of Ridley.
void const* address_of_static();

std::size_t hash_of(ridley::quad_view const& quad);
std::unordered_set<ridley::term> make_set(std::span<ridley::term_view const> terms);
ridley::interned make_interned(std::span<ridley::term_view const> terms);
ridley::detail::prefix_table make_prefixes(std::span<std::string const> names);

} // namespace library
#pragma GCC visibility pop
