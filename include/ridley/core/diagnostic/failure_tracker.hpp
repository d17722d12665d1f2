#pragma once

// Records why a statement does not parse. Of all the alternatives that the grammar tries, the one that gets
// furthest into the input determines the error.

#include <ridley/core/diagnostic/fault.hpp>

namespace ridley::detail {

/// The part of a triple that a production reads. Hints ask for these values, so they do not depend on the words of
/// a message. Each value is one bit of a set.
enum class triple_part : std::uint8_t { none = 0, predicate = 1, object = 2 };

constexpr triple_part operator|(triple_part a, triple_part b) noexcept {
    return static_cast<triple_part>(static_cast<unsigned>(a) | static_cast<unsigned>(b));
}

/// Descriptions of what the grammar would accept at some place, such as "an object" or "'.'".
struct expectation {
    static constexpr std::size_t capacity = 10;
    // This is a C array, since each access to a std::array is a function call that slows constant evaluation.
    std::string_view names[capacity]{};
    std::size_t size = 0;
    triple_part parts = triple_part::none;

    constexpr void add(std::string_view name) noexcept {
        for (std::size_t i = 0; i < size; ++i)
            if (names[i] == name)
                return;
        if (size < capacity)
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
    // A trial parse swaps this object with an empty one. That is rare, so the moves are compiled for size.
    failure_tracker() = default;
    RIDLEY_COLD failure_tracker(failure_tracker&&) noexcept = default;
    RIDLEY_COLD failure_tracker& operator=(failure_tracker&&) noexcept = default;
    ~failure_tracker() = default;

    /// `furthest` returns the furthest place at which an alternative has failed. `bracket` returns the opening of
    /// the innermost bracket around that place. Each returns null if there is none.
    char const* furthest() const noexcept { return furthest_; }
    char const* bracket() const noexcept { return bracket_; }

    /// Returns the specific fault that a terminal or an action has reported. Returns null if all that is known is
    /// that the grammar expected something else.
    fault const* cause() const noexcept { return has_cause_ ? &cause_ : nullptr; }

    /// Tells whether the failure is fatal: the statement fails with this error even if another alternative would
    /// match.
    bool is_fatal() const noexcept { return is_fatal_; }

    /// Tells whether the attempt has needed more memory than `limits::max_statement_bytes` allows. If one long
    /// token is the cause, `oversized_token` returns its opening quotes or '<', and otherwise an empty view.
    bool has_exceeded_limit() const noexcept { return has_exceeded_limit_; }
    std::string_view oversized_token() const noexcept { return oversized_token_; }

    /// Returns the opening quotes or '<' of a string or an IRI that was still open at the end of the input window.
    /// Returns an empty view if there was no such token.
    std::string_view truncated_token() const noexcept { return truncated_token_; }

    /// Records that the grammar could not continue at `at`, where it needed `wanted`.
    RIDLEY_COLD void record_failure(char const* at, expectation const& wanted) {
        record_failure(at);
        if (is_listing_)
            expect(at, wanted);
    }

    RIDLEY_COLD void record_failure(char const* at) noexcept {
        if (!is_fatal_ && (furthest_ == nullptr || at > furthest_)) {
            furthest_ = at;
            bracket_ = nullptr;
            has_cause_ = false;
        }
    }

    /// `fail`, `abort` and `make_fatal` always return false, so that a parser can return their result. `fail`
    /// records a fault that is replaced if another alternative gets further than `reached`. Its message ends in
    /// `advice`. `abort` and `make_fatal` make the whole statement fail.
    ///
    /// If `Explains` is false, only the code and the source of the fault are recorded. These functions are inlined
    /// so that the optimiser then finds the parts of the message unused, and leaves them out of the program.
    template <bool Explains = true>
    RIDLEY_INLINE bool fail(fault_view const& reason, char const* reached, message advice = {}) {
        if constexpr (Explains)
            explain_cause(reason, reached, advice);
        else
            set_cause(reason.code, reason.source, reached);
        return false;
    }

    template <bool Explains = true>
    RIDLEY_INLINE bool abort(fault_view const& reason) {
        forget_unless_fatal();
        fail<Explains>(reason, end_of(reason.source));
        return make_fatal();
    }

    bool make_fatal() noexcept {
        is_fatal_ = true;
        return false;
    }

    /// Makes the statement fail because it needs too much memory. From now on no bracket opens and none of Ridley's
    /// repetitions goes on, so the grammar returns after a few more tokens. That costs valid input nothing:
    /// brackets already test `is_fatal`, and repetitions already leave their fast path at the watched place.
    RIDLEY_COLD bool exceed_limit(std::string_view opening = {}) noexcept {
        if (!has_exceeded_limit_)
            oversized_token_ = opening;
        has_exceeded_limit_ = true;
        unwatched_end_ = nullptr;
        return make_fatal();
    }

    /// Records that the bracketed construct which opens at `start` did not match.
    RIDLEY_INLINE void note_bracket(char const* start) noexcept {
        if (bracket_ == nullptr && furthest_ != nullptr && furthest_ > start)
            bracket_ = start;
    }

    void note_truncated_token(std::string_view opening) noexcept { truncated_token_ = opening; }

    // Collecting the expected tokens would slow down every parse. So they are collected only in an extra attempt
    // after a failure, and only at one place in the input, which is called the watched place.

    /// Turns off the collection of expected tokens, and makes the end of the input window the watched place. A
    /// parser then needs only one comparison to check for both the watched place and the end of the window.
    void watch_end(char const* end) noexcept { watch(end, false); }
    void list_expected_at(char const* at) noexcept { watch(at, true); }

    /// Tells whether `at` is before the watched place. After `exceed_limit`, no place is.
    RIDLEY_INLINE bool is_unwatched(char const* at) const noexcept { return at < unwatched_end_; }
    bool lists_at(char const* at) const noexcept { return is_listing_ && at == watched_; }

    void expect(char const* at, expectation const& wanted) {
        if (!lists_at(at))
            return;
        for (std::size_t i = 0; i < wanted.size; ++i)
            expect(printable(wanted.names[i]));
        expected_parts_ = expected_parts_ | wanted.parts;
    }

    RIDLEY_COLD void expect(std::string_view name) {
        if (is_listed(name))
            return;
        append_text(expected_, name);
        append_text(expected_, "\n");
    }

    bool expects(triple_part part) const noexcept { return (expected_parts_ | part) == expected_parts_; }

    /// Tells whether the token with this text, such as `;`, was expected. The list has tokens in single quotes.
    RIDLEY_COLD bool expects_token(std::string_view text) const { return is_listed(to_text({"'", text, "'"})); }

    /// Returns the expected items as one phrase, such as "a predicate, ';' or '.'".
    RIDLEY_COLD std::string expected() const {
        std::string text;
        text.reserve(2 * expected_.size());
        for (std::string_view rest = expected_; !rest.empty();) {
            std::string_view const name = take_name(rest);
            append_text(text, text.empty() ? "" : rest.empty() ? " or " : ", ");
            append_text(text, name);
        }
        return text;
    }

    /// A cheaper form of `clear`. It is enough after an attempt that matched without looking at the end of the
    /// window.
    RIDLEY_INLINE void rewind() noexcept { furthest_ = nullptr; }

    void clear() noexcept {
        furthest_ = bracket_ = nullptr;
        unwatched_end_ = watched_;
        is_fatal_ = has_cause_ = has_exceeded_limit_ = false;
        truncated_token_ = {};
        expected_.clear();
        expected_parts_ = triple_part::none;
    }

private:
    void watch(char const* at, bool is_listing) noexcept {
        watched_ = at;
        unwatched_end_ = has_exceeded_limit_ ? nullptr : at;
        is_listing_ = is_listing;
    }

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

    /// Makes a fault the cause of the failure and returns true, unless an earlier fault takes precedence.
    RIDLEY_COLD bool set_cause(diagnostic_code code, std::string_view source, char const* reached) noexcept {
        record_failure(reached);
        if (is_fatal_ || furthest_ != reached || has_cause_)
            return false;
        cause_.code = code;
        cause_.source = source;
        return has_cause_ = true;
    }

    RIDLEY_COLD void explain_cause(fault_view const& reason, char const* reached, message advice) {
        if (set_cause(reason.code, reason.source, reached)) {
            cause_.assign(reason);
            append(cause_.message, advice);
        }
    }

    RIDLEY_COLD void forget_unless_fatal() noexcept {
        if (!is_fatal_)
            clear();
    }

    char const* watched_ = nullptr;
    char const* unwatched_end_ = nullptr;
    char const* furthest_ = nullptr;
    char const* bracket_ = nullptr;
    bool is_fatal_ = false;
    bool is_listing_ = false;
    bool has_cause_ = false;
    bool has_exceeded_limit_ = false;
    triple_part expected_parts_ = triple_part::none;
    fault cause_;
    std::string_view truncated_token_;
    std::string_view oversized_token_;
    std::string expected_; // The expected items, each followed by a line feed.
};

} // namespace ridley::detail
