#pragma once

// Runs a user's action after a parser has matched.

#include <ridley/core/state/missing_term.hpp>
#include <ridley/grammar/parser/term_analysis.hpp>

namespace ridley::grammar {
class builder; // It is defined in builder.hpp, which every file that writes an action includes.
} // namespace ridley::grammar

namespace ridley::detail {

template <class F>
concept has_one_signature = std::is_pointer_v<F> || requires {
    &F::operator();
};

/// A function that takes a `builder&`, and optionally the matched text.
///
/// A generic lambda with one parameter does not count, because it is an action in X3's style. It is not even tested
/// with a builder, since the test would compile its body and cause an error.
template <class F>
concept builder_action = (has_one_signature<F> && std::invocable<F const&, grammar::builder&>) ||
                         (!std::invocable<F const&> &&
                          std::invocable<F const&, grammar::builder&, std::string_view>);

/// A function whose parameters fit neither Ridley's way of calling an action nor X3's.
template <class F>
concept misdeclared_action = has_one_signature<F> && !builder_action<F> && !std::invocable<F const&>;

/// Calls an action for the matched `text`. Returns false if the action has returned false, which makes its parser
/// fail.
template <builder_action Action, std::same_as<grammar::builder> Builder = grammar::builder>
bool call_action(Action const& action, state& s, std::string_view text) {
    Builder build(s, text);
    auto const call = [&] {
        if constexpr (std::invocable<Action const&, Builder&, std::string_view>)
            return action(build, text);
        else
            return action(build);
    };
    return unless_interrupted([&]() -> bool {
        if constexpr (std::is_void_v<decltype(call())>)
            return call(), true;
        else
            return call();
    });
}

/// Runs the action of `a[f]` after `a`, whose type is `Subject`, has matched `text` and stopped at `end`. If the
/// result is false, the caller must undo what `a` and `f` have done.
template <class Subject, builder_action Action, any_session Session>
bool run_action(Action const& action, Session s, std::string_view text, char const* end) {
    // In `(-iri)[f]`, the action must not read a term of earlier text in place of the IRI.
    bool const is_term_missing =
        may_make_term<typename Session::dialect, Subject> && s->statement.has_only_earlier_term();
    s->statement.action_has_read_term = false;
    bool const accepted = !s->failure.is_fatal() && call_action(action, *s, text) && !s->failure.is_fatal();
    if (is_term_missing && s->statement.action_has_read_term)
        return fail_for_missing(*s, "a term", text.data(), end);
    return accepted;
}

/// The parser for `a[f]`. It matches `a`, and then calls the action `f` with a builder.
template <any_node Subject, builder_action Action>
struct with_action : composite<with_action<Subject, Action>, Subject> {
    static constexpr bool stateless = false;
    Action action;

    constexpr with_action(Subject const& subject, Action const& act)
        : composite<with_action, Subject>(subject), action(act) {}

    template <class Dialect>
    static constexpr lookahead starts() noexcept {
        lookahead look = lookahead_of<Dialect, Subject>;
        look.infallible = false;
        return look;
    }

    template <any_session Session>
    RIDLEY_NOINLINE bool match(char const*& at, Session s) const {
        undo_point const before = s->save();
        char const* end = at;
        if (!this->part().match(end, s))
            return false;
        if (!run_action<Subject>(action, s, s->token(at, end), end)) {
            s->restore(before);
            return false;
        }
        // In `quoted_string >> varname_token[to_iri]`, the name must not replace the string of the literal.
        s->statement.note_possible_datatype(before.now.term);
        at = end;
        return true;
    }
};

template <class Dialect, class Subject, class Action, int Depth>
inline constexpr bool always_makes_term<Dialect, with_action<Subject, Action>, Depth> =
    always_makes_term<Dialect, Subject, Depth>;

} // namespace ridley::detail
