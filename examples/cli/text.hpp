#pragma once

#include <ridley/model/escape.hpp>
#include <ridley/read/sniff.hpp>

// The tool is released with the library, and shares these few of its internals so that the two never disagree.
namespace cli {

using ridley::detail::compression_of;
using ridley::detail::equal_ignoring_case;
using ridley::detail::printable;

} // namespace cli
