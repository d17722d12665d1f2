#pragma once

// A read position in markup. It also remembers which construct was still open if the page ended too early.

#include <ridley/core/scan/characters.hpp>

#include <algorithm>

namespace ridley::detail::pages {

inline constexpr std::string_view white_space = " \t\n\f\r";
inline constexpr std::string_view name_ends = " \t\n\f\r/>";

class cursor {
public:
    explicit cursor(std::string_view text) noexcept : rest_(text) {}

    std::string_view rest() const noexcept { return rest_; }
    char const* here() const noexcept { return rest_.data(); }
    bool at_end() const noexcept { return rest_.empty(); }
    bool at(std::string_view start) const noexcept { return rest_.starts_with(start); }

    /// Tells whether the next text is `opening` ("<" or "</") followed by the whole tag name `name`, in any letter
    /// case.
    bool at_tag(std::string_view opening, std::string_view name) const noexcept {
        std::size_t const size = opening.size() + name.size();
        return rest_.size() > size && at(opening) && starts_ignoring_case(rest_.substr(opening.size()), name) &&
               is_one_of(rest_[size], name_ends);
    }

    std::string_view take(std::size_t size) noexcept {
        std::string_view const taken = rest_.substr(0, size);
        rest_.remove_prefix(taken.size());
        return taken;
    }
    std::string_view take_until(std::string_view stops) noexcept {
        return take(stops.size() == 1 ? rest_.find(stops[0]) : rest_.find_first_of(stops));
    }
    std::string_view take_all(std::string_view set) noexcept { return take(rest_.find_first_not_of(set)); }

    /// Consumes a section such as `<![CDATA[...]]>`, which must start at the cursor with `opening`. Returns the
    /// text between `opening` and `closing`.
    std::string_view take_section(std::string_view opening, std::string_view closing) noexcept {
        opening = take(opening.size());
        std::string_view const inside = take(rest_.find(closing));
        close(opening, closing.size());
        return inside;
    }

    bool at_quote() const noexcept { return at("\"") || at("'"); }
    std::string_view take_quoted() noexcept { return take_section(rest_.substr(0, 1), rest_.substr(0, 1)); }

    /// Consumes the `size` bytes that close the construct that began with `opening`. If the page has already ended,
    /// records `opening` as unclosed instead.
    void close(std::string_view opening, std::size_t size) noexcept {
        if (at_end())
            unclosed_ = opening;
        take(size);
    }

    /// If the page ended inside markup, returns the opening text (such as "<!--") of the outermost unclosed
    /// construct. Otherwise returns an empty view.
    std::string_view unclosed() const noexcept { return unclosed_; }

private:
    std::string_view rest_;
    std::string_view unclosed_;
};

} // namespace ridley::detail::pages
