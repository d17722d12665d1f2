#pragma once

// The functions that the test's shared library exports. Each runs the library's own copy of Ridley's code.

#include <ridley/core/model/prefix_table.hpp>
#include <ridley/extras/threads/hashed_quads.hpp>
#include <ridley/grammar/toolkit/builder.hpp>

#include <unordered_set>

/// The state and the event of the test's dialect. It is hidden, so each side has its own identity for the type.
struct tally {
    int objects = 0;
};

#pragma GCC visibility push(default)
namespace library {

/// Returns the address of the library's copy of an inline variable of Ridley.
void const* address_of_static();

std::size_t hash_of(ridley::quad_view const& quad);
std::unordered_set<ridley::term> make_set(std::span<ridley::term_view const> terms);
ridley::interned make_interned(std::span<ridley::term_view const> terms);
ridley::detail::prefix_table make_prefixes(std::span<std::string const> names);

/// An action that adds one to the `tally` and sends it to the sink.
void count_object(ridley::grammar::builder& build);

/// An action that makes a literal of a megabyte.
void make_large_literal(ridley::grammar::builder& build);

} // namespace library
#pragma GCC visibility pop
