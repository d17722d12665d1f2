#pragma once

// Keeps the blank node labels that the parser generates distinct from the labels written in the document, without
// storing a table of labels.

#include <ridley/core/scan/characters.hpp>

#include <algorithm>

namespace ridley::detail {

/// A generated label consists of 'g', one or more hyphens, the byte offset of its statement, '-' and a counter, as
/// in `g-120-1`. If `label` starts with 'g', hyphens and a digit, this function returns the number of those
/// hyphens. For any other label it returns 0.
constexpr std::size_t count_label_hyphens(std::string_view label) noexcept {
    std::size_t const end = label.starts_with("g-") ? label.find_first_not_of('-', 1) : label.size();
    return end < label.size() && is_digit(label[end]) ? end - 1 : 0;
}

/// In a line format such as N-Triples, a generated label starts with this text, followed by the byte offset of its
/// statement. Byte ranges of one file can be parsed independently, so their parsers cannot share a `label_series`.
/// Instead, a written label that starts with this text always gets one more hyphen after it. The built-in line
/// formats never generate labels, so they leave all written labels unchanged.
inline constexpr std::string_view line_label_stem = "g-line-";

/// Returns the position in `label` at which a generated label starts, after any scope prefix. For example, it
/// returns 3 for `f1_g-0-1`. It returns npos if `label` does not contain a generated label.
constexpr std::size_t generated_part(std::string_view label) noexcept {
    constexpr std::string_view all_digits = "0123456789";
    for (std::size_t at = label.find("g-"); at != std::string_view::npos; at = label.find("g-", at + 1)) {
        std::size_t const hyphens = at == 0 || label[at - 1] == '_' ? count_label_hyphens(label.substr(at)) : 0;
        std::size_t const dash =
            hyphens != 0 ? label.find_first_not_of(all_digits, at + 1 + hyphens) : label.size();
        if (dash >= label.size() - 1 || label[dash] != '-' || !is_digit(label[dash + 1]))
            continue;
        if (std::size_t const end = label.find_first_not_of(all_digits, dash + 1);
            end == std::string_view::npos || label[end] == '-')
            return at;
    }
    return std::string_view::npos;
}

/// Chooses the number of hyphens in labels such as `g-0-1` and `g--0-1`, so that written and generated labels never
/// collide. The written labels that have n hyphens form series n, and the labels that this parse generates form
/// series 0. Each series is given a different number of hyphens. A written series keeps its own number, unless
/// another series has already taken that number. So when Ridley's output is parsed again, the labels that were
/// generated the first time normally stay unchanged.
class label_series {
public:
    /// This is the series of the labels that the current parse generates.
    static constexpr std::size_t generated = 0;

    /// Returns the number of hyphens that the labels of a series get, or 0 if `claim` has not yet been called for
    /// that series.
    std::size_t hyphens_for(std::size_t series) const noexcept {
        return series < hyphen_counts_.size() ? hyphen_counts_[series]
                                              // Series 0 to 7 share the numbers 1 to 8, so each higher series gets
                                              // one more hyphen than it was written with.
                                              : series + 1;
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
