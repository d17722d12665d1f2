#pragma once

// Text that is copied out of a page and decoded. It can map each of its offsets back to a place in the page.

#include <ridley/extras/html/errors.hpp>
#include <ridley/extras/html/references.hpp>

#include <vector>

namespace ridley::detail::pages {

/// Says how a part of a page is decoded. Under all rules, CRLF and CR become LF.
struct decoding_rules {
    bool is_xml;
    bool has_references;
    bool is_attribute;
};

inline constexpr decoding_rules html_raw{false, false, false}, html_text{false, true, false},
    html_attribute{false, true, true};
inline constexpr decoding_rules xml_raw{true, false, false}, xml_text{true, true, false},
    xml_attribute{true, true, true};

class decoded_text {
public:
    explicit decoded_text(char const* start) : segments_{{0, start}} {}
    decoded_text(std::string_view source, decoding_rules rules) : decoded_text(source.data()) {
        add(source, rules);
    }

    std::string_view text() const noexcept { return text_; }

    /// Returns the first error that was found in the text, if any. A character reference that cannot be decoded is
    /// such an error, and stays in `text()` as it was written.
    std::optional<fault> const& error() const noexcept { return error_; }

    /// Returns the place in the page that the byte at `offset` in `text()` came from.
    char const* source_of(std::size_t offset) const noexcept {
        auto const after = std::upper_bound(segments_.begin(), segments_.end(), offset,
                                            [](std::size_t at, segment const& next) { return at < next.offset; });
        return after[-1].source + (offset - after[-1].offset);
    }

    /// Decodes `source`, which is a part of the page, and appends the result.
    void add(std::string_view source, decoding_rules rules) {
        // XML replaces each tab and line end in an attribute value with a space.
        bool const normalizes_white_space = rules.is_xml && rules.is_attribute;
        auto const is_special = [=](char c) {
            return c == '\r' || (c == '&' && rules.has_references) || (c == '\0' && !rules.is_xml) ||
                   (normalizes_white_space && (c == '\n' || c == '\t'));
        };
        for (cursor in(source);;) {
            append_verbatim(in.take(distance(in.here(), std::find_if(in.here(), end_of(source), is_special))));
            if (in.at_end())
                return;
            if (in.at("&"))
                add_reference(in, rules);
            else if (*in.here() == '\0')
                append_decoded(in.take(1), replacement_character);
            else
                append_decoded(in.take(in.at("\r\n") ? 2 : 1), normalizes_white_space ? ' ' : '\n');
        }
    }

    void set_error(diagnostic_code code, std::string_view source, std::string_view explanation) {
        if (!error_)
            error_ = markup_error(code, source, explanation);
    }

private:
    /// From `offset` up to the next segment, the decoded text corresponds byte for byte to the page at `source`.
    struct segment {
        std::size_t offset;
        char const* source;
    };

    void add_reference(cursor& in, decoding_rules rules) {
        character_reference const found =
            rules.is_xml ? xml_reference(in.rest()) : html_reference(in.rest(), rules.is_attribute);
        std::string_view const source = in.take(found.size);
        if (found.error.empty())
            return append_decoded(source, found.value);
        set_error(diagnostic_code::invalid_escape, source, found.error);
        append_verbatim(source);
    }

    void append_verbatim(std::string_view source) {
        record_source(source.data());
        text_.append(source);
    }

    void append_decoded(std::string_view source, char32_t c) {
        record_source(source.data());
        append_utf8(text_, c);
    }

    void record_source(char const* source) {
        segment const& last = segments_.back();
        if (distance(last.source, source) != text_.size() - last.offset)
            segments_.push_back({text_.size(), source});
    }

    std::string text_;
    std::vector<segment> segments_;
    std::optional<fault> error_;
};

} // namespace ridley::detail::pages
