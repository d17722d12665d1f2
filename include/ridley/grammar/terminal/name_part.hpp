#pragma once

// Reads one part of a name, such as its prefix, for the general paths of the terminals.

#include <ridley/grammar/terminal/name_reader.hpp>
#include <ridley/grammar/terminal/terminal.hpp>

namespace ridley::detail {

template <name_part Part, grammar::name_syntax Syntax, any_session Session>
RIDLEY_INLINE name_match read_name(char const* start, Session s) {
    constexpr name_form form = form_of(Part, Syntax);
    return s.repairing()
               ? s->settings.repairs->name(*s, start, form, Part == name_part::prefix)
               : name_reader<fixed_mode<form, Session::faults>>::read(*s, start, {}, Part == name_part::prefix);
}

/// Tells whether a name might continue with `c`, although the index marks `c` as a possible end of the name.
constexpr bool may_continue_name(char c) noexcept {
    return any_of<bytes<'.'>, bytes<':'>, bytes<'%'>, bytes<'\\'>, high_bytes>::contains(c);
}

/// Tells whether a name certainly ends at `at`, where a run of ordinary name characters has stopped. Two bytes must
/// be readable at `at`.
RIDLEY_INLINE bool name_ends_at(char const* at) noexcept {
    return *at == ' ' || !may_continue_name(*at) || (*at == '.' && is_space(at[1]));
}

/// Returns true if the index shows that the word at `start` has no colon, and so is not a prefixed name. A false
/// result proves nothing. This shortcut matters because the grammar first tries every keyword as a prefixed name.
RIDLEY_INLINE bool is_word_without_colon(input_window const& input, char const* start) noexcept {
    char const* const stop = input.index().find_in_one_word(stop_index::name, start);
    return stop != nullptr && input.end() - stop >= 2 && name_ends_at(stop);
}

/// Reads a PNAME_NS such as `ex:`. The match ends after the colon, but its text is without the colon. The end is
/// null if the text is not a prefix.
template <grammar::name_syntax Syntax, any_session Session>
RIDLEY_NOINLINE name_match read_prefix(char const* start, Session s) {
    if (s->statement.has_no_prefix_at(start) || is_word_without_colon(s->input, start))
        return {};
    name_match const name = read_name<name_part::prefix, Syntax>(start, s);
    if (s->input.peek(name.end) == ':')
        return {name.end + 1, name.text};
    s->statement.note_no_prefix(start, name.end);
    return {};
}

} // namespace ridley::detail
