#pragma once

// Defines the concept of a dialect. It does not include Boost.Spirit X3, so a source file that only calls a
// separately compiled parser does not need X3.

#include <boost/hana/basic_tuple.hpp>

#include <concepts>
#include <cstddef>

#ifdef RIDLEY_SEPARATE_COMPILATION
#include <ridley/core/policy/built_in.hpp>
#endif

namespace ridley {
namespace detail {

namespace hana = boost::hana;

/// The rules of a dialect that has no productions. All rules have these two Hana tuples. `names` has the `rule`
/// object of each production, in the order of their definitions. `events` has the type of each event that the
/// dialect can send.
struct no_rules {
    using names = hana::basic_tuple<>;
    using events = hana::basic_tuple<>;
    static constexpr std::size_t size = 0; // This is the number of productions.
};

template <class Dialect>
using rules_of = std::remove_const_t<decltype(Dialect::rules)>;
template <class Dialect>
using names_of = typename rules_of<Dialect>::names;
template <class Dialect>
using events_of = typename rules_of<Dialect>::events;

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
    typename detail::names_of<T>;
};

/// Use this type in place of a dialect to choose a built-in dialect at run time, with `options::syntax`. It is
/// defined in <ridley/any_syntax.hpp>.
struct any_syntax;

/// The first template argument of `parse` and the other entry points must be a dialect or `any_syntax`.
template <class T>
concept dialect_policy = std::same_as<T, any_syntax> || dialect<T>;

} // namespace ridley
