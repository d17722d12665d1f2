#pragma once

// Provides small helpers for text. The tool is released together with the library, and uses a few of the library's
// internal functions so that both recognise formats and escape messages in the same way.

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

/// Copies as much of `text` as fits into `buffer`, removes those bytes from `text`, and returns their number.
inline std::size_t consume_into(std::string_view& text, std::span<char> buffer) {
    std::size_t const size = text.copy(buffer.data(), buffer.size());
    text.remove_prefix(size);
    return size;
}

} // namespace cli
