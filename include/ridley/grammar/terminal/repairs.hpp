#pragma once

// Defines the table of repairs, through which the grammar reads tokens during an attempt with repairs.

#include <ridley/grammar/terminal/iri_reader.hpp>
#include <ridley/grammar/terminal/language_reader.hpp>
#include <ridley/grammar/terminal/name_reader.hpp>
#include <ridley/grammar/terminal/string_reader.hpp>

namespace ridley::detail {

/// Handles a directive that ends at `at` without its '.'. Returns true if that has been repaired.
template <on_fault Action>
RIDLEY_COLD bool handle_missing_dot(state& s, char const* at) {
    return checking_decoder<Action>(s).repair(switches::repair_directive_dots,
                                              {diagnostic_code::directive_dot,
                                               {s.token_end(s.statement.begin(), at), 0},
                                               {"the '.' at the end of this directive is missing"}},
                                              "read as if it were there", {}, at);
}

/// Returns a comment with its invalid UTF-8 repaired. The result stays valid until the statement is delivered.
template <on_fault Action>
std::string_view repaired_comment(state& s, std::string_view text) {
    checking_decoder<Action> out(s);
    out.decode({}, [&] {
        out.append_input(text.data(), end_of(text));
        return text;
    });
    return stable_text(s, out.result(), text);
}

// The text of a warning counts towards the size limit of its statement. The repairs therefore build that text under
// every reporting policy, or the policy could decide whether a statement is accepted.
template <on_fault Repair>
token_repairs const& all_token_repairs() noexcept {
    static constexpr token_repairs all{
        .iri =
            [](state& s, char const* start, grammar::iri_syntax syntax) {
                return iri_reader<shared_mode<grammar::iri_syntax, Repair>>::read(s, start, {syntax});
            },
        .string =
            [](state& s, char const* start, grammar::string_syntax syntax, byte_finder next_stop) {
                return string_reader<shared_mode<grammar::string_syntax, Repair>>(s, {syntax})
                    .read(start, next_stop);
            },
        .name =
            [](state& s, char const* start, name_form form, bool is_prefix) {
                return name_reader<shared_mode<name_form, Repair>>::read(s, start, {form}, is_prefix);
            },
        .language =
            [](state& s, char const* start, grammar::language_syntax syntax) {
                return language_reader<shared_mode<grammar::language_syntax, Repair>>(s, {syntax}).read(start);
            },
        .reserved_datatype = &handle_reserved_datatype<Repair>,
        .missing_dot = &handle_missing_dot<Repair>,
        .comment = &repaired_comment<Repair>};
    return all;
}

} // namespace ridley::detail
