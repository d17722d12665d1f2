#pragma once

// What the grammar notes about why a statement does not parse. Of all the alternatives tried, the one that came
// farthest speaks.

#include <ridley/core/diagnostic/fault.hpp>

namespace ridley::detail {

/// The part of a triple that a production reads. Hints ask for these values, so they do not depend on the words of
/// a message. Each value is one bit of a set.
enum class triple_part : std::uint8_t { none = 0, predicate = 1, object = 2 };

constexpr triple_part operator|(triple_part a, triple_part b) noexcept {
    return static_cast<triple_part>(static_cast<unsigned>(a) | static_cast<unsigned>(b));
}

/// Words for what could stand at a place, such as "an object" or "'.'".
struct expectation {
    std::array<std::string_view, 10> names{};
    std::size_t size = 0;
    triple_part parts = triple_part::none;

    constexpr void add(std::string_view name) noexcept {
        for (std::size_t i = 0; i < size; ++i)
            if (names[i] == name)
                return;
        if (size < names.size())
            names[size++] = name;
    }

    constexpr void add(expectation const& other) noexcept {
        for (std::size_t i = 0; i < other.size; ++i)
            add(other.names[i]);
        parts = parts | other.parts;
    }
};

class failure_tracker {
public:
    /// How far the best alternative came, and the innermost bracket around that place, or null.
    char const* furthest() const noexcept { return furthest_; }
    char const* bracket() const noexcept { return bracket_; }

    /// Null unless a terminal or an action knows more than "expected something else".
    fault const* cause() const noexcept { return has_cause_ ? &cause_ : nullptr; }

    /// Whether no other alternative can mend or replace the failure.
    bool is_fatal() const noexcept { return is_fatal_; }

    /// The opening of a string or an IRI that ran into the end of the window, or an empty view.
    std::string_view cut_token() const noexcept { return cut_token_; }

    /// Notes that a sequence could not go on here.
    RIDLEY_COLD void record_failure(char const* at, expectation const& wanted) {
        advance(at);
        if (is_listing_)
            expect(at, wanted);
    }

    /// These three are always false, for a parser to return. `fail` yields to an alternative that comes further
    /// than `reached`, and the others fail the whole statement.
    RIDLEY_COLD bool fail(fault_view const& reason, char const* reached) {
        advance(reached);
        if (!is_fatal_ && furthest_ == reached && !has_cause_) {
            has_cause_ = true;
            cause_.assign(reason);
        }
        return false;
    }

    RIDLEY_COLD bool abort(fault_view const& reason) {
        if (!is_fatal_) {
            clear();
            fail(reason, end_of(reason.source));
        }
        return make_fatal();
    }

    bool make_fatal() noexcept {
        is_fatal_ = true;
        return false;
    }

    /// Notes that the bracket which opens at `start` did not match.
    RIDLEY_INLINE void note_bracket(char const* start) noexcept {
        if (bracket_ == nullptr && furthest_ != nullptr && furthest_ > start)
            bracket_ = start;
    }

    void note_cut_token(std::string_view opening) noexcept { cut_token_ = opening; }

    // Listing what was expected would slow every parse. So it is done in an extra attempt, at one watched place.

    /// Nothing is listed, and the watched place is the window's end, so that one comparison serves for both.
    void watch_end(char const* end) noexcept {
        watched_ = end;
        is_listing_ = false;
    }

    void list_expected_at(char const* at) noexcept {
        watched_ = at;
        is_listing_ = true;
    }

    char const* watched() const noexcept { return watched_; }
    bool lists_at(char const* at) const noexcept { return is_listing_ && at == watched_; }

    void expect(char const* at, expectation const& wanted) {
        if (!lists_at(at))
            return;
        for (std::size_t i = 0; i < wanted.size; ++i)
            expect(printable(wanted.names[i]));
        expected_parts_ = expected_parts_ | wanted.parts;
    }

    RIDLEY_COLD void expect(std::string_view name) {
        if (!is_listed(name))
            expected_.append(name) += '\n';
    }

    bool expects(triple_part part) const noexcept { return (expected_parts_ | part) == expected_parts_; }

    /// Tells whether the token with this text, such as `;`, was expected. The list has tokens in single quotes.
    RIDLEY_COLD bool expects_token(std::string_view text) const { return is_listed(to_text({"'", text, "'"})); }

    /// As in "a, b or c".
    RIDLEY_COLD std::string expected() const {
        std::string text;
        text.reserve(2 * expected_.size());
        for (std::string_view rest = expected_; !rest.empty();) {
            std::string_view const name = take_name(rest);
            text.append(text.empty() ? "" : rest.empty() ? " or " : ", ").append(name);
        }
        return text;
    }

    /// `clear` for notes of an attempt that matched without looking at the window's end.
    RIDLEY_INLINE void rewind() noexcept { furthest_ = nullptr; }

    void clear() noexcept {
        furthest_ = bracket_ = nullptr;
        is_fatal_ = has_cause_ = false;
        cut_token_ = {};
        expected_.clear();
        expected_parts_ = triple_part::none;
    }

private:
    RIDLEY_COLD bool is_listed(std::string_view name) const noexcept {
        for (std::string_view rest = expected_; !rest.empty();)
            if (take_name(rest) == name)
                return true;
        return false;
    }

    static std::string_view take_name(std::string_view& names) noexcept {
        std::string_view const name(names.data(), names.find('\n'));
        names.remove_prefix(name.size() + 1);
        return name;
    }

    RIDLEY_INLINE void advance(char const* at) noexcept {
        if (!is_fatal_ && (furthest_ == nullptr || at > furthest_)) {
            furthest_ = at;
            bracket_ = nullptr;
            has_cause_ = false;
        }
    }

    char const* watched_ = nullptr;
    char const* furthest_ = nullptr;
    char const* bracket_ = nullptr;
    bool is_fatal_ = false;
    bool is_listing_ = false;
    bool has_cause_ = false;
    triple_part expected_parts_ = triple_part::none;
    fault cause_;
    std::string_view cut_token_;
    std::string expected_; // Each name is followed by a line feed.
};

} // namespace ridley::detail
