#pragma once

// The two base classes of terminals, which are the parsers that read single tokens.

#include <ridley/grammar/parser/skip.hpp>

namespace ridley::detail {

/// The base of a parser whose possible first bytes are the same in every dialect. `Derived::first()` returns them.
template <class Derived>
struct terminal : node<Derived> {
    template <class Dialect>
    static constexpr lookahead starts() noexcept {
        return Derived::first();
    }
};

/// The base of a terminal that is compiled once for each dialect, and is not inlined into the rules that use it.
/// The terminal has up to three functions that read a token. Each returns the end of the token, or null. They are
/// tried in this order:
///
/// 1. `Derived::read_fast` is the fast path. It is optional, and reads the most common form of the token.
/// 2. `Derived::read_indexed` is the indexed path. It is optional, and reads other forms that are frequent in real
///    files, such as a string with escapes.
/// 3. `Derived::read` is the general path. It reads any token, and it reports errors. During an attempt with
/// repairs it is the only path, and it calls `parse_settings::repairs`.
///
/// The first two paths find the end of the token in the `stop_index`. A null result from them means only that the
/// next path must be tried. They are separate functions that make few calls, so they have few registers to save.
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

    /// A derived class can define this function as a cheap test that is inlined into the calling rule. If it
    /// returns false, the terminal fails without trying any path.
    RIDLEY_INLINE static bool may_start(char const* /*at*/, state& /*s*/) noexcept { return true; }
    /// A derived class can define this function as a cheap test that runs before the indexed path. If it returns
    /// true, the text is a token of another kind, and the terminal fails without trying the remaining paths.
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
        char const* const end = Derived::read(start, s);
        return end != nullptr ? skip_out_of_line(end, s) : nullptr;
    }
};

} // namespace ridley::detail
