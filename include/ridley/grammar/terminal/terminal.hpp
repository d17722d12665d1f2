#pragma once

// The two base classes of terminals. One has quick paths for ordinary tokens, and a full path for any.

#include <ridley/core/state/decoder.hpp>
#include <ridley/grammar/parser/skip.hpp>

namespace ridley::detail {

/// A parser with a fixed set of first bytes, from `Derived::first()`.
template <class Derived>
struct terminal : node<Derived> {
    template <class Dialect>
    static constexpr lookahead starts() noexcept {
        return Derived::first();
    }
};

/// A terminal whose code exists once per dialect. `Derived::read` is its full path: it returns the end of any
/// token, or null. Two quicker ones may come before it. They work from the index, and return null to leave the
/// token to the next: `read_fast` for the usual token, and `read_indexed` for the other habits of real files.
/// They call little or nothing, so they have few registers to save. `is_other_token` is a quick no before the
/// second.
template <class Derived>
struct scanned_terminal : terminal<Derived> {
    template <any_session Session>
    RIDLEY_INLINE static bool match(char const*& at, Session s) {
        char const* const end = Derived::may_start(at, *s) ? fast_path(at, s) : nullptr;
        if (end == nullptr)
            return false;
        at = end;
        return true;
    }

    RIDLEY_INLINE static bool may_start(char const* /*at*/, state& /*s*/) noexcept { return true; }
    RIDLEY_INLINE static bool is_other_token(char const* /*at*/, state& /*s*/) noexcept { return false; }

private:
    template <any_session Session>
    RIDLEY_NOINLINE static char const* fast_path(char const* start, Session s) {
        if constexpr (requires { Derived::read_fast(start, s); })
            if (char const* const end = s.repairing() ? nullptr : Derived::read_fast(start, s)) [[likely]]
                return skip_within(end, s);
        if constexpr (requires { Derived::read_indexed(start, s); })
            return indexed_path(start, s);
        else
            return general_path(start, s);
    }

    template <any_session Session>
    RIDLEY_NOINLINE static char const* indexed_path(char const* start, Session s) {
        if (Derived::is_other_token(start, *s))
            return nullptr;
        char const* const end = s.repairing() ? nullptr : Derived::read_indexed(start, s);
        return end != nullptr ? skip_within(end, s) : general_path(start, s);
    }

    template <any_session Session>
    RIDLEY_NOINLINE static char const* general_path(char const* start, Session s) {
        s->input.index_from(start);
        char const* const end = Derived::read(*s, start);
        return end != nullptr ? skip_out_of_line(end, s) : nullptr;
    }
};

} // namespace ridley::detail
