#pragma once

// Small helpers for text. The tool is released with the library, and shares a few of its internals so that the two
// never disagree.

#include <ridley/core/diagnostic/sniff.hpp>
#include <ridley/core/model/escape.hpp>
#include <ridley/extras/tool/conventions.hpp>

#include <span>

namespace cli {

using ridley::detail::compression_of;
using ridley::detail::equal_ignoring_case;
using ridley::detail::number_in;
using ridley::detail::printable;
using ridley::detail::starts_as_tar;
using ridley::detail::tar_advice;
using ridley::detail::tar_header_size;

/// Takes as much off the front of a text as fits a buffer, and tells how much that was.
inline std::size_t consume_into(std::string_view& text, std::span<char> buffer) {
    std::size_t const size = text.copy(buffer.data(), buffer.size());
    text.remove_prefix(size);
    return size;
}

} // namespace cli
