#pragma once

// A grammar that goes down to single characters, with the white space between tokens spelt out.

#include <ridley/core/scan/unicode.hpp>

#include <algorithm>
#include <deque>
#include <string>
#include <utility>
#include <vector>

namespace ridley::detail::generation {

/// Code points, without the surrogates.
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

    /// The first of some that it has, or else its lowest.
    char32_t first_of(std::u32string_view preferred) const noexcept {
        auto const* const found =
            std::find_if(preferred.begin(), preferred.end(), [this](char32_t c) { return contains(c); });
        return found != preferred.end() ? *found : ranges_.front().first;
    }

private:
    std::vector<range> ranges_;
};

/// Where text starts to take another byte, and characters that programs are apt to treat apart.
inline constexpr std::array<char32_t, 22> notable_characters{
    0,     '\t',  '\n',   '\r',   0x1F,   ' ',    0x7F,   0x80,   0x85,    0xA0,    0xE9,
    0x7FF, 0x800, 0x2028, 0x20AC, 0xFEFF, 0xFFFD, 0xFFFE, 0xFFFF, 0x10000, 0x1F332, 0x10FFFF};

enum class symbol_kind : std::uint8_t {
    text,
    character, // One of `characters`; as an escape if `text` is "u", "U" or, with small digits, "l".
    sequence,
    choice,
    optional,
    many,
    rule, // `text` is its name.
};

enum class symbol_role : std::uint8_t {
    none,
    token,       // A rule for one token, which a gap comes before.
    tight_token, // One that usually touches the token before.
    gap,
    default_gap, // A space, where people would type one.
    no_gap,      // Takes away the next gap.
    prefix,
    prefixed_name, // Starts with a prefix that has to be declared.
    relative_iri,
};

struct grammar_symbol {
    static constexpr std::size_t infinite_cost = std::size_t{1} << 20;

    symbol_kind kind = symbol_kind::sequence;
    std::string text{};
    std::vector<grammar_symbol const*> operands{};
    symbol_role role = symbol_role::none;
    character_set characters{};
    std::vector<std::string> samples{}; // Of a token.

    std::size_t default_choice = 0;   // The alternative or the character that is least likely to be a cause.
    std::size_t cost = infinite_cost; // How unusual its plainest text is. It stays so if there is none.
    std::uint64_t structure_hash = 0; // The same for parts that read alike, wherever they stand.

    bool is_token() const noexcept { return role == symbol_role::token || role == symbol_role::tight_token; }
};

/// Parts refer to each other, so they must not move.
using symbol_store = std::deque<grammar_symbol>;

} // namespace ridley::detail::generation
