#pragma once

// The general code for reading a language tag, which the terminal uses when its fast path does not apply.

#include <ridley/core/model/language_tag.hpp>
#include <ridley/core/state/missing_term.hpp>
#include <ridley/grammar/terminal/checking_decoder.hpp>

namespace ridley::grammar {

/// The options of `language_token`. They cover the differences in language tags between the specifications of the
/// dialects.
struct language_syntax {
    /// If this is true, `--ltr` or `--rtl` may follow the tag.
    bool direction = false;
    /// If this is true, the tag may contain upper-case letters.
    bool upper_case = true;
    /// If this is true, a subtag may have more than eight characters.
    bool long_subtags = false;
};

} // namespace ridley::grammar

namespace ridley::detail {

/// Tells whether the current term is a string that belongs to the literal being read, and is not left over from
/// earlier text. A language tag can apply only to such a string.
RIDLEY_INLINE bool follows_string(pending_statement const& statement) noexcept {
    return statement.now.term != statement.earlier_term && statement.now.term->is_literal();
}

/// Reads any language tag with its direction, and reports or repairs its errors.
template <reader_mode Mode>
class language_reader {
public:
    language_reader(state& s, Mode mode) noexcept : s_(s), mode_(mode), out_(s) {}

    RIDLEY_COLD char const* read(char const* start) {
        if (!s_.input.has(start + 1) || !is_letter(start[1])) {
            out_.fail(
                {diagnostic_code::language_tag, {start, 1}, {"a language tag, such as 'en', must follow '@'"}});
            return nullptr;
        }
        char const* at = start + 1;
        if (!read_subtags(at))
            return nullptr;
        std::string_view const source = between(start, at);
        std::string_view const tag = with_hyphens(between(start + 1, at));
        text_direction direction = text_direction::none;
        if (!read_direction(at, direction) ||
            (s_.settings.checks != nullptr && !s_.settings.checks->language(s_, tag, source)))
            return nullptr;
        if (!follows_string(s_.statement)) {
            fail_for_missing<Mode::action != on_fault::locate>(s_, "the string of the language tag", start, at);
            return nullptr;
        }
        s_.statement.now.term =
            s_.output.hold(term_view::language_literal(s_.statement.now.term->value(), tag, direction));
        return at;
    }

private:
    RIDLEY_INLINE bool read_subtags(char const*& at) {
        for (bool with_digits = false; subtag(take_letters(at, with_digits)); with_digits = true) {
            unsigned const next = s_.input.peek(at);
            if ((next != '-' && next != '_') || !s_.input.has(at + 1) || !(is_letter(at[1]) || is_digit(at[1])))
                return true;
            if (!separator(at++))
                break;
        }
        return false;
    }

    std::string_view take_letters(char const*& at, bool with_digits) noexcept {
        char const* const start = at;
        while (s_.input.has(at) && (is_letter(*at) || (with_digits && is_digit(*at))))
            ++at;
        return between(start, at);
    }

    RIDLEY_INLINE bool subtag(std::string_view text) {
        if (!mode_.syntax.upper_case && !consists_of<none_of<bytes<'A', 'Z'>>>(text))
            return out_.fail(
                {diagnostic_code::language_tag, text, {"this dialect takes only lower-case language tags"}});
        return text.size() <= longest_subtag || mode_.syntax.long_subtags ||
               out_.repair(switches::repair_language_tags,
                           {diagnostic_code::language_tag,
                            text,
                            {"the language subtag ", quote(text), " has more than eight characters"}},
                           "kept");
    }

    RIDLEY_INLINE bool separator(char const* at) {
        return *at == '-' ||
               out_.repair(switches::repair_language_tags,
                           {diagnostic_code::language_tag, {at, 1}, {"'_' is not allowed in a language tag"}},
                           "read as '-'", {"; write '-'"});
    }

    /// Returns the tag with '-' in place of each '_' that has been repaired.
    RIDLEY_INLINE std::string_view with_hyphens(std::string_view tag) {
        if (!out_.repairs || !is_one_of('_', tag))
            return tag;
        char* const text = s_.output.allocate(tag.size());
        return between(text, std::replace_copy(tag.begin(), tag.end(), text, '_', '-'));
    }

    RIDLEY_INLINE bool read_direction(char const*& at, text_direction& direction) {
        if (s_.input.peek(at) != '-' || s_.input.peek(at + 1) != '-')
            return true;
        char const* const start = std::exchange(at, at + 2);
        std::string_view const name = take_letters(at, false);
        if (!mode_.syntax.direction)
            return out_.fail({diagnostic_code::rdf12_syntax,
                              between(start, at),
                              {"a text direction is RDF 1.2, which this dialect does not have"}});
        direction = name == "ltr" ? text_direction::ltr : text_direction::rtl;
        return direction == text_direction::ltr || name == "rtl" ||
               out_.fail({diagnostic_code::text_direction,
                          between(start, at),
                          {"the text direction must be 'ltr' or 'rtl', not ", quote(name)}});
    }

    state& s_;
    Mode mode_;
    checking_decoder<Mode::action> out_;
};

} // namespace ridley::detail
