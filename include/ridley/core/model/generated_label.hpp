#pragma once

// Keeps the labels that the parser makes up apart from written ones, without a table of labels.

#include <ridley/core/scan/characters.hpp>

#include <algorithm>

namespace ridley::detail {

/// A generated label is 'g', hyphens, the statement's offset, '-' and a count. This gives the number of hyphens in
/// a label that starts in that way, and 0 for any other.
constexpr std::size_t hyphens_of(std::string_view label) noexcept {
    std::size_t const end = label.starts_with("g-") ? label.find_first_not_of('-', 1) : label.size();
    return end < label.size() && is_digit(label[end]) ? end - 1 : 0;
}

/// In a line format, a generated label starts with this text, and the offset of its statement follows. Byte ranges
/// of one file are parsed apart, so they cannot agree on a series. Instead, a written label with this start always
/// gets one more hyphen after it. The built-in line formats generate no labels, so they change none.
inline constexpr std::string_view line_label_stem = "g-line-";

/// Where the generated part of a label starts, after any scope; npos if it has none.
constexpr std::size_t generated_part(std::string_view label) noexcept {
    constexpr std::string_view digits = "0123456789";
    for (std::size_t at = label.find("g-"); at != std::string_view::npos; at = label.find("g-", at + 1)) {
        std::size_t const hyphens = at == 0 || label[at - 1] == '_' ? hyphens_of(label.substr(at)) : 0;
        std::size_t const dash = hyphens != 0 ? label.find_first_not_of(digits, at + 1 + hyphens) : label.size();
        if (dash >= label.size() - 1 || label[dash] != '-' || !is_digit(label[dash + 1]))
            continue;
        if (std::size_t const end = label.find_first_not_of(digits, dash + 1);
            end == std::string_view::npos || label[end] == '-')
            return at;
    }
    return std::string_view::npos;
}

/// Labels with the same number of hyphens are a series. A written series keeps its number unless another has it
/// already, so a label that was generated in one pass stays as it is in the next.
class label_series {
public:
    /// The series of the document's own generated labels.
    static constexpr std::size_t generated = 0;

    /// The hyphens that a series gets, or 0 until it has claimed some.
    std::size_t hyphens_for(std::size_t series) const noexcept {
        return series < hyphen_counts_.size() ? hyphen_counts_[series]
                                              : series + 1; // That leaves room for `generated`.
    }

    void claim(std::size_t series) noexcept {
        auto hyphens = static_cast<std::uint8_t>(std::max<std::size_t>(series, 1));
        while (is_taken(hyphens))
            hyphens = static_cast<std::uint8_t>(hyphens % hyphen_counts_.size() + 1);
        hyphen_counts_[series] = hyphens;
    }

    friend bool operator==(label_series const&, label_series const&) = default;

private:
    bool is_taken(std::uint8_t hyphens) const noexcept {
        for (std::uint8_t const count : hyphen_counts_)
            if (count == hyphens)
                return true;
        return false;
    }

    std::array<std::uint8_t, 8> hyphen_counts_{};
};

} // namespace ridley::detail
