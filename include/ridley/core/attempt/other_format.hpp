#pragma once

// Recognises, from a first statement that has failed, input that is not RDF text at all. `keep_going` stops at such
// input, because every line of it would be another error.

#include <ridley/core/attempt/lookahead_window.hpp>
#include <ridley/core/diagnostic/sniff.hpp>

namespace ridley::detail {

/// Tells whether an XML tag follows the XML comments at `at`. A tag is told from an IRI by a known element name, or
/// by a byte that an IRI forbids, such as a space. The answer is also true if a comment does not end in the window.
RIDLEY_COLD inline bool comments_precede_xml(char const* at, lookahead_window& ahead) noexcept {
    while (ahead.starts_with(at, "<!--")) {
        for (at += 4; !ahead.starts_with(at, "-->"); ++at)
            if (!ahead.has(at))
                return true;
        at = ahead.skip_space(at + 3);
    }
    std::string_view const line = ahead.rest_of_line(at);
    if (!line.starts_with('<') || line.starts_with("<<"))
        return false;
    bool const is_iri = *std::min(find<iri_stop>(at + 1, end_of(line)), end_of(line) - 1) == '>';
    return !is_iri || !foreign_format_of(line).empty();
}

/// Returns the name of the format if the text is HTML, XML or JSON, and otherwise an empty view. An XML comment
/// alone proves nothing, because people also write such comments in Turtle.
RIDLEY_COLD inline std::string_view foreign_format_of(std::string_view start, lookahead_window& ahead) noexcept {
    return start.starts_with("<!--") && !comments_precede_xml(start.data(), ahead) ? "" : foreign_format_of(start);
}

/// Binary data usually has a zero in its first two bytes. So do UTF-32, and UTF-16 without a byte order mark.
constexpr bool starts_as_binary(std::string_view start) noexcept { return is_one_of('\0', start.substr(0, 2)); }

RIDLEY_COLD inline bool is_other_format(std::string_view start, lookahead_window& ahead) {
    return starts_as_tar(start) || !compression_of(start).empty() || !foreign_format_of(start, ahead).empty() ||
           starts_as_binary(start);
}

} // namespace ridley::detail
