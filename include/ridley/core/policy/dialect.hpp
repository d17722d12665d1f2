#pragma once

// Defines the concept of a dialect. It does not include Boost.Spirit X3, so a source file that only calls a
// separately compiled parser does not need X3.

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

/// The list of the tag types that name a dialect's productions. Every tag is compared with every other tag. This
/// class and compose.hpp therefore use the compilers' built-in `__is_same`, which avoids thousands of
/// instantiations of std::is_same_v.
template <class... Tags>
struct tag_list {
    static constexpr std::size_t size = sizeof...(Tags);

    template <class Tag>
    static constexpr std::size_t index_of() noexcept {
        return first_true<size + 1>({__is_same(Tag, Tags)..., true});
    }
};

/// An entry in a dialect's `tag_list` that is not a production. It records that the dialect can send events of the
/// type `Event`.
template <class Event>
struct event_tag {};

template <class Dialect>
using tags_of = typename std::remove_const_t<decltype(Dialect::rules)>::tags;

/// True if the parser for the dialect `T` is compiled in another source file. The definition of `T` may then be
/// missing from this one.
template <class T>
#ifdef RIDLEY_SEPARATE_COMPILATION
concept is_compiled_separately = is_built_in<T>;
#else
concept is_compiled_separately = false;
#endif

} // namespace detail

/// A dialect is a type with a static member `rules`, which `grammar::derive` provides.
template <class T>
concept dialect = detail::is_compiled_separately<T> || requires {
    typename detail::tags_of<T>;
};

/// Use this type in place of a dialect to choose a built-in dialect at run time, with `options::syntax`. It is
/// defined in <ridley/any_syntax.hpp>.
struct any_syntax;

/// The first template argument of `parse` and the other entry points must be a dialect or `any_syntax`.
template <class T>
concept dialect_policy = std::same_as<T, any_syntax> || dialect<T>;

} // namespace ridley
