#pragma once

// Text taken out of a page and decoded, which knows where each stretch of it came from.

#include <ridley/extras/html/fault.hpp>
#include <ridley/extras/html/references.hpp>

#include <vector>

namespace ridley::detail::pages {

/// How a piece of a page is to be decoded. CRLF and CR are LF in all of them.
struct notation {
    bool is_xml;
    bool has_references;
    bool is_attribute;
};

inline constexpr notation html_raw{false, false, false}, html_text{false, true, false},
    html_attribute{false, true, true};
inline constexpr notation xml_raw{true, false, false}, xml_text{true, true, false}, xml_attribute{true, true, true};

class extract {
public:
    explicit extract(char const* start) : stretches_{{0, start}} {}
    extract(std::string_view source, notation written) : extract(source.data()) { add(source, written); }

    std::string_view text() const noexcept { return text_; }

    /// The first reason why the text cannot be trusted. A reference that cannot be decoded stays as it is.
    std::optional<fault> const& flaw() const noexcept { return flaw_; }

    char const* source_of(std::size_t offset) const noexcept {
        auto const after = std::upper_bound(stretches_.begin(), stretches_.end(), offset,
                                            [](std::size_t at, stretch const& next) { return at < next.offset; });
        return after[-1].source + (offset - after[-1].offset);
    }

    void add(std::string_view source, notation written) {
        bool const flattens = written.is_xml && written.is_attribute; // XML has only spaces there.
        auto const is_special = [=](char c) {
            return c == '\r' || (c == '&' && written.has_references) || (c == '\0' && !written.is_xml) ||
                   (flattens && (c == '\n' || c == '\t'));
        };
        for (cursor in(source);;) {
            add_as_is(in.take(distance(in.here(), std::find_if(in.here(), end_of(source), is_special))));
            if (in.at_end())
                return;
            if (in.at("&"))
                add_reference(in, written);
            else if (*in.here() == '\0')
                add_instead(in.take(1), replacement_character);
            else
                add_instead(in.take(in.at("\r\n") ? 2 : 1), flattens ? ' ' : '\n');
        }
    }

    void spoil(diagnostic_code code, std::string_view piece, std::string_view predicate) {
        if (!flaw_)
            flaw_ = blame(code, piece, predicate);
    }

private:
    struct stretch {
        std::size_t offset;
        char const* source;
    };

    void add_reference(cursor& in, notation written) {
        reference const found =
            written.is_xml ? xml_reference(in.rest()) : html_reference(in.rest(), written.is_attribute);
        std::string_view const source = in.take(found.size);
        if (found.flaw.empty())
            return add_instead(source, found.value);
        spoil(diagnostic_code::invalid_escape, source, found.flaw);
        add_as_is(source);
    }

    void add_as_is(std::string_view source) {
        continue_from(source.data());
        text_.append(source);
    }

    void add_instead(std::string_view source, char32_t c) {
        continue_from(source.data());
        append_utf8(text_, c);
    }

    void continue_from(char const* source) {
        stretch const& last = stretches_.back();
        if (distance(last.source, source) != text_.size() - last.offset)
            stretches_.push_back({text_.size(), source});
    }

    std::string text_;
    std::vector<stretch> stretches_;
    std::optional<fault> flaw_;
};

} // namespace ridley::detail::pages
