#pragma once

// Checks language tags against the simple grammar of the RDF syntaxes and against the full grammar of BCP 47.

#include <ridley/core/model/iri_syntax.hpp>

namespace ridley::detail {

inline constexpr std::size_t longest_subtag = 8;

/// Iterates over the subtags of a language tag, which are the parts between its hyphens.
class subtag_reader {
public:
    constexpr explicit subtag_reader(std::string_view tag) noexcept : rest_(tag) { advance(); }

    constexpr std::string_view current() const noexcept { return current_; }
    constexpr bool done() const noexcept { return done_; }

    constexpr void advance() noexcept {
        done_ = last_;
        std::size_t size = 0;
        while (size < rest_.size() && rest_[size] != '-')
            ++size;
        current_ = rest_.substr(0, size);
        last_ = size == rest_.size();
        rest_.remove_prefix(last_ ? size : size + 1);
    }

    /// Advances to the next subtag and returns true if the current subtag has between `least` and `most`
    /// characters, all of them in `Ranges`. Otherwise it returns false and does not advance.
    template <class... Ranges>
    constexpr bool take(std::size_t least, std::size_t most) noexcept {
        if (current_.size() < least || current_.size() > most || !consists_of<any_of<Ranges...>>(current_))
            return false;
        advance();
        return true;
    }

    template <class... Ranges>
    constexpr bool take_all(std::size_t least, std::size_t most) noexcept {
        bool any = false;
        while (take<Ranges...>(least, most))
            any = true;
        return any;
    }

private:
    std::string_view rest_, current_;
    bool last_ = false;
    bool done_ = false;
};

/// Returns whether `tag` matches the LANGTAG production of the RDF grammars, without the leading '@'.
constexpr bool is_langtag(std::string_view tag) noexcept {
    subtag_reader subtags(tag);
    if (!subtags.take<letters>(1, tag.size()))
        return false;
    subtags.take_all<letters, digits>(1, tag.size());
    return subtags.done();
}

constexpr bool is_irregular_tag(std::string_view tag) noexcept {
    bool found = false;
    for (std::string_view const known :
         {"en-GB-oed", "i-ami", "i-bnn", "i-default", "i-enochian", "i-hak", "i-klingon", "i-lux", "i-mingo",
          "i-navajo", "i-pwn", "i-tao", "i-tay", "i-tsu", "sgn-BE-FR", "sgn-BE-NL", "sgn-CH-DE"})
        found = found || equal_ignoring_case(tag, known);
    return found;
}

/// Returns whether `tag` is well-formed by BCP 47 (RFC 5646 section 2.1). It does not check that the subtags are in
/// the IANA registry.
RIDLEY_NOINLINE constexpr bool is_bcp47(std::string_view tag) noexcept {
    using private_use = bytes<'x', 'x', 0x20>;
    subtag_reader subtags(tag);
    if (!equal_ignoring_case(subtags.current(), "x")) {
        if (subtags.take<letters>(2, 3)) {
            for (int extended = 0; extended < 3 && subtags.take<letters>(3, 3);)
                ++extended;
        } else if (!subtags.take<letters>(4, 8)) {
            return is_irregular_tag(tag);
        }
        subtags.take<letters>(4, 4);
        if (!subtags.take<letters>(2, 2))
            subtags.take<digits>(3, 3);
        while (!subtags.done() &&
               subtags.take<letters, digits>(subtags.current().find_first_of("0123456789") == 0 ? 4 : 5, 8)) {
        }
        while (!equal_ignoring_case(subtags.current(), "x") && subtags.take<letters, digits>(1, 1))
            if (!subtags.take_all<letters, digits>(2, 8))
                return false;
    }
    if (subtags.take<private_use>(1, 1) && !subtags.take_all<letters, digits>(1, 8))
        return false;
    return subtags.done() || is_irregular_tag(tag);
}

} // namespace ridley::detail
