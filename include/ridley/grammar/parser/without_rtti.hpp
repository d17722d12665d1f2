#pragma once

// Lets X3 compile under -fno-rtti. Two headers of X3 use `typeid` to name a parser, and Boost 1.74 has no switch
// that turns this off. So they are included here while `typeid` is a macro. This file must be included before any
// other header of X3.

#ifndef __cpp_rtti

namespace ridley::detail {
struct unnamed_type {
    static constexpr char const* name() noexcept { return "something else"; }
};
} // namespace ridley::detail

#ifdef __clang__
#pragma clang diagnostic push
#pragma clang diagnostic ignored "-Wkeyword-macro"
#endif
#define typeid(...) (::ridley::detail::unnamed_type{})
#include <boost/spirit/home/x3/core/parser.hpp>

#include <boost/spirit/home/x3/core/action.hpp> // rule.hpp needs headers that this one includes.
#include <boost/spirit/home/x3/nonterminal/rule.hpp>
#undef typeid
#ifdef __clang__
#pragma clang diagnostic pop
#endif

#endif
