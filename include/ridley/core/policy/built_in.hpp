#pragma once

// Declares the built-in dialects without defining their grammars. With separate compilation, these declarations are
// enough to call the parser.

#include <type_traits>

namespace ridley {
namespace grammar {
struct ntriples;
struct nquads;
struct turtle;
struct trig;
struct ntriples_11;
struct nquads_11;
struct turtle_11;
struct trig_11;
struct turtle_2008;
struct turtle_2011;
struct trig_2007;
struct trig_2013;
struct ntriples_2013;
} // namespace grammar

using grammar::nquads;
using grammar::nquads_11;
using grammar::ntriples;
using grammar::ntriples_11;
using grammar::ntriples_2013;
using grammar::trig;
using grammar::trig_11;
using grammar::trig_2007;
using grammar::trig_2013;
using grammar::turtle;
using grammar::turtle_11;
using grammar::turtle_2008;
using grammar::turtle_2011;

namespace detail {

template <class T>
inline constexpr bool is_built_in =
    std::is_same_v<T, ntriples> || std::is_same_v<T, nquads> || std::is_same_v<T, turtle> ||
    std::is_same_v<T, trig> || std::is_same_v<T, ntriples_11> || std::is_same_v<T, nquads_11> ||
    std::is_same_v<T, turtle_11> || std::is_same_v<T, trig_11> || std::is_same_v<T, turtle_2008> ||
    std::is_same_v<T, turtle_2011> || std::is_same_v<T, trig_2007> || std::is_same_v<T, trig_2013> ||
    std::is_same_v<T, ntriples_2013>;

} // namespace detail
} // namespace ridley
