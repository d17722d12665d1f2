#pragma once

// Small helpers for text. The tool is released with the library, and shares a few of its internals so that the two
// never disagree.

#include <ridley/diagnostic/sniff.hpp>
#include <ridley/model/escape.hpp>

#include <charconv>
#include <concepts>
#include <optional>
#include <span>

namespace cli {

using ridley::detail::compression_of;
using ridley::detail::equal_ignoring_case;
using ridley::detail::printable;
using ridley::detail::starts_as_tar;
using ridley::detail::tar_advice;
using ridley::detail::tar_header_size;

/// Takes as much off the front of a text as fits a buffer, and tells how much that was.
inline std::size_t move_front(std::string_view& text, std::span<char> buffer) {
    std::size_t const size = text.copy(buffer.data(), buffer.size());
    text.remove_prefix(size);
    return size;
}

/// The number that is the whole of a text.
template <std::integral Number = std::uint64_t>
std::optional<Number> number_in(std::string_view text) {
    Number value = 0;
    auto const [end, failure] = std::from_chars(text.data(), text.data() + text.size(), value);
    return failure == std::errc{} && end == text.data() + text.size() ? std::optional(value) : std::nullopt;
}

} // namespace cli
