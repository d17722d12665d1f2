#pragma once

// What recovery goes by where the punctuation of broken input can be read in two ways. Each takes a byte at a time.

#include <ridley/recovery/boundary.hpp>

#include <optional>
#include <utility>

namespace ridley::detail {

/// How far recovery looks ahead.
inline constexpr std::size_t probe_reach = 16384;

/// How the current line begins.
class line_shape {
public:
    explicit line_shape(std::uint64_t indent) noexcept : indent_(indent) {}

    std::uint64_t indent() const noexcept { return indent_; }
    bool is_blank() const noexcept { return words_ == 0; }
    bool is_later() const noexcept { return is_later_; } // Than the statement's first.

    /// Whether it holds no more than may stand before a graph's '{'.
    bool is_label() const noexcept { return !continues_ && words_ <= (keyword_size_ == keyword.size() ? 2U : 1U); }

    void take(char c, bool in_token) noexcept {
        if (line_end::contains(c)) {
            bool const continues = is_blank() ? continues_ : last_ == ';' || last_ == ',';
            *this = line_shape(0);
            continues_ = continues;
            is_later_ = true;
        } else if (is_space(c)) {
            indent_ += is_blank() ? 1U : 0U;
            in_word_ = in_word_ && in_token;
        } else if (c != '{' || is_blank()) {
            last_ = c;
            words_ += std::exchange(in_word_, true) ? 0U : 1U;
            if (words_ == 1)
                keyword_size_ = keyword_size_ < keyword.size() && to_lower(c) == keyword[keyword_size_]
                                    ? keyword_size_ + 1
                                    : keyword.size() + 1;
        }
    }

private:
    static constexpr std::string_view keyword = "graph";

    std::uint64_t indent_;
    std::uint64_t words_ = 0;
    std::size_t keyword_size_ = 0; // How much of it the first word has spelt.
    char last_ = ' ';
    bool continues_ = false; // The line before it ended in ';' or ','.
    bool in_word_ = false;
    bool is_later_ = false;
};

/// Notices a brace that an IRI or a string has swallowed, when that is left open.
class swallowed_brace {
public:
    /// Whether the last character is this brace, and has no partner.
    bool came_last(char brace) const noexcept { return last_ == brace; }

    void take(char c) noexcept {
        if (is_space(c))
            return;
        last_ = open_ == 0 ? c : ' ';
        open_ += c == '{' ? 1U : 0U;
        open_ -= c == '}' && open_ != 0 ? 1U : 0U;
    }

private:
    std::uint64_t open_ = 0;
    char last_ = ' ';
};

/// Looks ahead from between two statements, to tell a block from a stray '{'.
class brace_probe {
public:
    /// Whether the `open` braces all get closed, as for `quote_probe`. More braces that stay open end the search,
    /// so that many stray ones take linear time.
    std::optional<bool> closes(std::uint64_t open, std::string_view ahead, bool is_all) noexcept {
        using sign = boundary_scanner::sign;
        for (; seen_ < ahead.size() && seen_ < probe_reach; ++seen_) {
            closed_ += std::exchange(after_brace_, false) && ahead[seen_] == '|' ? 1U : 0U;
            sign const seen = scanner_.take(ahead[seen_]);
            after_brace_ = seen == sign::brace_opened;
            opened_ += after_brace_ ? 1U : 0U;
            closed_ += seen == sign::brace_closed ? 1U : 0U;
            if (closed_ == open + opened_ || opened_ > closed_ + 2)
                return closed_ == open + opened_;
        }
        return is_all || seen_ == probe_reach ? std::optional(false) : std::nullopt;
    }

private:
    boundary_scanner scanner_;
    std::uint64_t opened_ = 0;
    std::uint64_t closed_ = 0;
    std::size_t seen_ = 0;
    bool after_brace_ = false;
};

/// Looks ahead from the end of a line on which a short string is open, to tell a text of several lines from a
/// string that lacks its quote. The next quote closes it if that has no partner on its line, and is followed by
/// what may follow a string.
class quote_probe {
public:
    /// Whether the string is closed later; nothing if more text has to tell. `ahead` always starts at the same
    /// place.
    std::optional<bool> closes(char quote, std::string_view ahead, bool is_all) noexcept {
        for (; seen_ < ahead.size() && seen_ < probe_reach; ++seen_) {
            char const c = ahead[seen_];
            if (quotes_ != 0 && line_end::contains(c))
                return quotes_ % 2 == 1;
            if (quotes_ != 0 && !is_space(c) && !std::exchange(followed_, true) && !is_one_of(c, ".;,])}@^"))
                return false;
            bool const escaped = std::exchange(escaping_, c == '\\' && !escaping_);
            quotes_ += c == quote && !escaped ? 1U : 0U;
        }
        return is_all || seen_ == probe_reach ? std::optional(quotes_ % 2 == 1) : std::nullopt;
    }

private:
    std::size_t seen_ = 0;
    std::size_t quotes_ = 0;
    bool followed_ = false;
    bool escaping_ = false;
};

} // namespace ridley::detail
