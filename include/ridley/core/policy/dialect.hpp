#pragma once

// What counts as a dialect. This much is known without X3, so that a file which only parses can do without it.

#include <array>
#include <concepts>
#include <cstddef>

#ifdef RIDLEY_SEPARATE_COMPILATION
#include <ridley/core/policy/built_in.hpp>
#endif

namespace ridley {
namespace detail {

template <std::size_t Size>
constexpr std::size_t first_true(std::array<bool, Size> const& flags, std::size_t from = 0) noexcept {
    for (bool const* const each = flags.data(); !each[from];)
        ++from;
    return from;
}

/// The names of a dialect's productions. Every name is compared with every other, so here and in compose.hpp the
/// compilers' built-in saves thousands of instances of std::is_same_v.
template <class... Tags>
struct tag_list {
    static constexpr std::size_t size = sizeof...(Tags);

    template <class Tag>
    static constexpr std::size_t index_of() noexcept {
        return first_true<size + 1>({__is_same(Tag, Tags)..., true});
    }
};

/// Stands among them for a type of event that the dialect sends.
template <class Event>
struct event_tag {};

template <class Dialect>
using tags_of = typename std::remove_const_t<decltype(Dialect::rules)>::tags;

/// Whether a dialect's code is in another file, and its rules perhaps not in sight.
template <class T>
#ifdef RIDLEY_SEPARATE_COMPILATION
concept is_compiled_separately = is_built_in<T>;
#else
concept is_compiled_separately = false;
#endif

} // namespace detail

/// A type with a static member `rules`, made by `grammar::derive`.
template <class T>
concept dialect = detail::is_compiled_separately<T> || requires {
    typename detail::tags_of<T>;
};

/// In place of a dialect: the built-in one that `options::syntax` names. Defined in <ridley/any_syntax.hpp>.
struct any_syntax;

/// What a way in takes as its first template argument: a dialect, or `any_syntax`.
template <class T>
concept dialect_policy = std::same_as<T, any_syntax> || dialect<T>;

} // namespace ridley
