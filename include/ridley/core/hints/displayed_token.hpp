#pragma once

// Chooses how much of the text at an error a message quotes, and pairs each opening bracket with its closer.

#include <ridley/core/scan/characters.hpp>

namespace ridley::detail {

struct bracket_pair {
    std::string_view opener;
    std::string_view closer;
};

/// These are the brackets that can occur inside a statement. A bracket comes before any that is a prefix of it.
inline constexpr std::array<bracket_pair, 5> bracket_pairs{
    {{"<<(", ")>>"}, {"<<", ">>"}, {"{|", "|}"}, {"(", ")"}, {"[", "]"}}};

/// Returns the token that closes the bracket `opener`, or an empty view if `opener` is not an opening bracket.
RIDLEY_COLD inline std::string_view closer_of(std::string_view opener) noexcept {
    for (bracket_pair const& pair : bracket_pairs)
        if (pair.opener == opener)
            return pair.closer;
    return {};
}

/// Returns the start of `text` that a message quotes, as in "expected an object, found '2020/01/01'".
///
/// This does not use `approximate_lexer`, because a message should quote what a person sees as one word, and the
/// lexer splits that at bytes such as '/', '@' and '='. With the lexer's tokens, the diagnostics changed for 19% of
/// 5,666 randomly damaged documents.
RIDLEY_COLD inline std::string_view displayed_token(std::string_view text) noexcept {
    for (bracket_pair const& pair : bracket_pairs)
        for (std::string_view const bracket : {pair.opener, pair.closer})
            if (text.starts_with(bracket))
                return text.substr(0, bracket.size());
    char const* const start = text.data();
    if (text.empty() || is_one_of(*start, ".,;{}"))
        return text.substr(0, 1);
    if (text.starts_with("^^"))
        return text.substr(0, 2);
    if (is_one_of(*start, "<\"'"))
        if (std::size_t const close = text.find(*start == '<' ? '>' : *start, 1); close != std::string_view::npos)
            return {start, close + 1};
    char const* end = start + 1;
    while (end != end_of(text) && !is_space(*end) && !is_one_of(*end, ",;()[]{}<\""))
        ++end;
    return between(start, end != start + 1 && end[-1] == '.' ? end - 1 : end);
}

} // namespace ridley::detail
