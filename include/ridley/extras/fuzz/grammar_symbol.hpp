#pragma once

// The building blocks of a character-level grammar, which describes every character and all white space.

#include <ridley/core/scan/unicode.hpp>

#include <algorithm>
#include <deque>
#include <string>
#include <utility>
#include <vector>

namespace ridley::detail::generation {

/// A set of Unicode code points, stored as sorted ranges. The set never contains a surrogate code point.
class character_set {
public:
    using range = std::pair<char32_t, char32_t>;

    void add(char32_t first, char32_t last) {
        if (first < 0xD800)
            ranges_.emplace_back(first, std::min<char32_t>(last, 0xD7FF));
        if (last > 0xDFFF)
            ranges_.emplace_back(std::max<char32_t>(first, 0xE000), last);
        std::sort(ranges_.begin(), ranges_.end());
    }

    character_set complement() const {
        character_set others;
        char32_t next = 0;
        for (auto const& [first, last] : ranges_) {
            if (first > next)
                others.add(next, first - 1);
            next = std::max<char32_t>(next, last + 1);
        }
        if (next <= last_code_point)
            others.add(next, last_code_point);
        return others;
    }

    std::vector<range> const& ranges() const noexcept { return ranges_; }

    bool contains(char32_t c) const noexcept {
        return std::any_of(ranges_.begin(), ranges_.end(),
                           [c](range const& bounds) { return c >= bounds.first && c <= bounds.second; });
    }

    /// Returns the first character of `preferred` that is in this set. If there is no such character, returns the
    /// lowest code point of the set.
    char32_t first_of(std::u32string_view preferred) const noexcept {
        auto const* const found =
            std::find_if(preferred.begin(), preferred.end(), [this](char32_t c) { return contains(c); });
        return found != preferred.end() ? *found : ranges_.front().first;
    }

private:
    std::vector<range> ranges_;
};

/// Characters that often expose bugs in parsers: those at the boundaries where the UTF-8 encoding gets one byte
/// longer, and those that programs tend to treat specially, such as NUL, line separators and the byte order mark.
inline constexpr std::array<char32_t, 22> notable_characters{
    0,     '\t',  '\n',   '\r',   0x1F,   ' ',    0x7F,   0x80,   0x85,    0xA0,    0xE9,
    0x7FF, 0x800, 0x2028, 0x20AC, 0xFEFF, 0xFFFD, 0xFFFE, 0xFFFF, 0x10000, 0x1F332, 0x10FFFF};

enum class symbol_kind : std::uint8_t {
    /// The symbol stands for the fixed string in `grammar_symbol::text`.
    text,
    /// The symbol stands for one code point from `grammar_symbol::characters`. `grammar_symbol::text` says how the
    /// code point is written: "" as UTF-8, "u" as `\u00E9`, "U" as `\U000000E9`, and "l" as `\u00e9` with
    /// lower-case digits.
    character,
    sequence,
    choice,
    optional,
    /// The symbol's only operand is repeated zero or more times.
    many,
    /// The symbol is a named rule. `grammar_symbol::text` is the name, and the only operand is the rule's body.
    rule,
};

/// Marks the grammar symbols that the generator must treat specially.
enum class symbol_role : std::uint8_t {
    none,
    /// The symbol is a rule for one token. In the grammar, every token is preceded by a `gap`.
    token,
    /// The symbol is a token that is normally written with no space before it, such as `@en` in `"text"@en`.
    tight_token,
    /// The symbol is the choice of what stands before a token: a space, nothing, other white space or a comment.
    gap,
    /// The symbol is the default alternative of a gap. It is written as a space only where a person would type one.
    default_gap,
    /// The symbol suppresses the next gap. It is used where the dialect itself prescribes the white space.
    no_gap,
    /// The symbol is a prefix with its colon, such as `ex:`.
    prefix,
    /// The symbol is a name such as `ex:thing`, whose prefix must have been declared.
    prefixed_name,
    /// The symbol is a relative IRI reference, which may be generated only after a base has been declared.
    relative_iri,
};

/// One node of a character-level grammar: a fixed string, a character class, a named rule, or an EBNF operator.
struct grammar_symbol {
    static constexpr std::size_t infinite_cost = std::size_t{1} << 20;

    symbol_kind kind = symbol_kind::sequence;
    std::string text{};
    std::vector<grammar_symbol const*> operands{};
    symbol_role role = symbol_role::none;
    character_set characters{};
    /// If this symbol is a token, these are example texts that the token matches.
    std::vector<std::string> samples{};

    /// For a choice, this is the index of the default alternative. For a character class, it is the default code
    /// point. The default is the choice that is least likely to trigger a bug in a parser.
    std::size_t default_choice = 0;
    /// Measures how complex the simplest text of this symbol is. The cost remains `infinite_cost` if the symbol
    /// cannot produce any text.
    std::size_t cost = infinite_cost;
    /// Symbols with the same structure have the same hash, wherever in the grammar they appear.
    std::uint64_t structure_hash = 0;

    bool is_token() const noexcept { return role == symbol_role::token || role == symbol_role::tight_token; }
};

/// Owns the symbols of a grammar. It is a deque because symbols point to each other, and so must never move.
using symbol_store = std::deque<grammar_symbol>;

} // namespace ridley::detail::generation
