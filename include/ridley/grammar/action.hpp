#pragma once

#include <ridley/grammar/builder.hpp>
#include <ridley/grammar/operators.hpp>

namespace ridley::detail {

template <class F>
concept has_one_signature = std::is_pointer_v<F> || requires {
    &F::operator();
};

/// An action that takes a builder, and perhaps the matched text. A generic lambda is never one: it would not
/// survive being asked, and is an action in X3's style.
template <class F>
concept builder_action = has_one_signature<F> &&
    (std::invocable<F const&, grammar::builder&> || std::invocable<F const&, grammar::builder&, std::string_view>);

/// An action may return false to make its parser fail.
template <builder_action Action, class... Text>
bool run_action(Action const& action, grammar::builder& build, Text... text) {
    if constexpr (!std::invocable<Action const&, grammar::builder&, Text...>) {
        return run_action(action, build);
    } else if constexpr (std::is_void_v<decltype(action(build, text...))>) {
        action(build, text...);
        return true;
    } else {
        return action(build, text...);
    }
}

/// a[f]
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
        mark const before = s->save();
        char const* end = at;
        if (!this->part().match(end, s))
            return false;
        std::string_view const text = s->token(at, end);
        grammar::builder build(*s, text);
        if (s->failed.final || !run_action(action, build, text) || s->failed.final) {
            s->restore(before);
            return false;
        }
        at = end;
        return true;
    }
};

} // namespace ridley::detail
