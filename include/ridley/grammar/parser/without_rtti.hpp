#pragma once

// Lets X3 compile under -fno-rtti. Two of its headers name a parser by `typeid`, and in Boost 1.74 cannot be told
// not to. It must come before any other header of X3.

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

#include <boost/spirit/home/x3/core/action.hpp> // The next one relies on what this includes.
#include <boost/spirit/home/x3/nonterminal/rule.hpp>
#undef typeid
#ifdef __clang__
#pragma clang diagnostic pop
#endif

#endif
