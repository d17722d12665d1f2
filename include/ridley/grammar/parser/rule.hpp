#pragma once

// The parser that the name of a production stands for. It looks the name up in the dialect, runs the body and the
// effect, counts the nesting depth, and records trace steps.

#include <ridley/grammar/parser/checked_production.hpp>

namespace ridley::detail {

/// Returns the `name` member of a tag. If the tag has none, returns its type name without namespaces, which is
/// taken from the compiler's signature of this function.
template <class Tag>
constexpr auto name_of() noexcept {
    if constexpr (requires { Tag::name; }) {
        return std::string_view(Tag::name);
    } else {
        std::string_view name = __PRETTY_FUNCTION__;
        name = name.substr(0, name.rfind(']'));
        return name.substr(name.find_last_of(": ") + 1);
    }
}

template <bool Explains = true>
RIDLEY_COLD bool too_deep(state& s, char const* at) {
    return s.failure.abort<Explains>({diagnostic_code::nesting_too_deep,
                                      {at, at != s.input.end() ? 1U : 0U},
                                      {"nesting is deeper than the limit of ", number(s.settings.max_depth),
                                       "; raise limits.max_depth or --max-depth"}});
}

RIDLEY_COLD inline void record_trace(state& s, std::string_view rule, trace_step::outcome what,
                                     std::string_view text) {
    s.statement.add_to_trace(rule, what, {s.input.offset_of(text.data()), s.input.offset_of(end_of(text))});
}

/// Whether a production is compiled as a function of its own, and is not inlined at each use. A dialect without
/// object lists reads an object in one place, so it inlines `object`, and shares `literal` with its triple terms.
template <class Dialect, class Tag>
inline constexpr bool is_called = is_out_of_line<Tag>;
template <class Dialect>
inline constexpr bool is_called<Dialect, tag::object> =
    !is_built_in<Dialect> || has_production<Dialect, tag::object_list>;
template <class Dialect>
inline constexpr bool is_called<Dialect, tag::literal> = !is_called<Dialect, tag::object>;

/// Whether a production that is called is also rare enough to be optimised for size.
template <class Tag>
concept is_cold = effect<Tag>::is_cold;

template <class Effect>
concept is_rare_object = Effect::is_rare_object;

/// The session for the alternatives of an object in a triple term or a reified triple. Those objects are rare, so
/// they call `literal`, which is large, even if ordinary objects inline it.
template <any_session Session>
struct rare_object_session : Session {};

/// A late-bound reference to a production. It matches the body that the dialect being parsed has for `Tag`, so the
/// same reference can mean different things in different dialects.
template <class Tag, bool WithEffect>
struct reference : node<reference<Tag, WithEffect>> {
    template <class Dialect>
    static constexpr bit_set uses() noexcept {
        refers_to<Tag, has_production<Dialect, Tag>>();
        bit_set one;
        one.add(index_of<Dialect, Tag>);
        return one;
    }

    template <class Dialect>
    static constexpr lookahead starts() noexcept {
        lookahead look = lookahead_of<Dialect, production_t<Dialect, Tag>>;
        look.infallible = look.infallible && !needs_term<Tag>; // It fails if the term is missing.
        bool const possible = look.always_viable() || look.bytes.next(0) != bit_set::capacity;
        if (possible && (!noun_of<Tag>().empty() || look.expected.size == 0)) {
            look.expected = {};
            look.expected.add(noun_of<Tag>().empty() ? name_of<Tag>() : noun_of<Tag>());
            if constexpr (requires { requires std::same_as<decltype(Tag::part), triple_part const>; })
                look.expected.parts = Tag::part;
        }
        return look;
    }

    /// Some productions are compiled once, in `call`, and not inlined at each use. `IsCalled` is true when `call`
    /// is the caller, and the body is then run directly.
    template <any_session Session, bool IsCalled = false>
    RIDLEY_INLINE static bool match(char const*& at, Session s) {
        using dialect = typename Session::dialect;
        using meaning = effect<std::conditional_t<WithEffect, Tag, void>>;
        [[maybe_unused]] char const* const start = at;
        if constexpr (!IsCalled && (nests<dialect> || Session::traced || is_called<dialect, Tag>)) {
            return match_by_call(at, s);
        } else if constexpr (requires { meaning::enter(s, at); }) {
            undo_point const before = s->save();
            term_view const* const opened = meaning::enter(s, at);
            auto const& body = body_of<dialect, Tag, WithEffect>();
            bool matched = false;
            if constexpr (requires { body.match(at, s, std::false_type{}); })
                matched = body.match(at, s, std::false_type{});
            else
                matched = body.match(at, s);
            if (matched)
                return meaning::leave(s, before.now, opened, start);
            s->restore(before);
            return false;
        } else if constexpr (is_built_in<dialect> && is_rare_object<meaning>) {
            return production<dialect, Tag>().match(at, rare_object_session<Session>{s}) &&
                   meaning::finish(s, start, at);
        } else if constexpr (requires { meaning::finish(s, start, at); }) {
            return body_of<dialect, Tag, WithEffect>().match(at, s) && meaning::finish(s, start, at);
        } else {
            return body_of<dialect, Tag, WithEffect>().match(at, s);
        }
    }

    template <any_session Session>
    RIDLEY_INLINE static bool match(char const*& at, rare_object_session<Session> s) {
        if constexpr (std::same_as<Tag, tag::literal>)
            return match_by_call<Session>(at, s);
        else
            return match(at, Session(s));
    }

private:
    template <class Dialect>
    static constexpr bool nests = references<Dialect>::nesting.has(index_of<Dialect, Tag>);

    template <any_session Session>
    RIDLEY_INLINE static bool match_by_call(char const*& at, Session s) {
        constexpr bool counts_depth = nests<typename Session::dialect>;
        char const* end = nullptr;
        if constexpr (is_cold<Tag> && !counts_depth && !Session::traced)
            end = call_cold(at, s);
        else
            end = call<counts_depth>(at, s);
        at = end != nullptr ? end : at;
        return end != nullptr;
    }

    template <any_session Session>
    RIDLEY_COLD static char const* call_cold(char const* at, Session s) {
        return match<Session, true>(at, s) ? at : nullptr;
    }

    // Returns the end of the match, or null. The position is passed by value, so that callers can keep their copy
    // in a register.
    template <bool Nests, any_session Session>
    RIDLEY_NOINLINE static char const* call(char const* at, Session s) {
        using outcome = trace_step::outcome;
        char const* const start = at;
        if (Nests && (!s->statement.can_nest() || s->failure.is_fatal())) [[unlikely]] {
            too_deep<Session::explains>(*s, at);
            return nullptr;
        }
        if constexpr (Session::traced)
            record_trace(*s, name_of<Tag>(), outcome::entered, {start, 0});
        if constexpr (Nests)
            s->statement.enter_bracket();
        bool const matched = match<Session, true>(at, s);
        if constexpr (Nests)
            s->statement.leave_bracket();
        if constexpr (Session::traced)
            record_trace(*s, name_of<Tag>(), matched ? outcome::matched : outcome::failed, s->token(start, at));
        if (Nests && !matched)
            s->failure.note_bracket(start);
        return matched ? at : nullptr;
    }
};

} // namespace ridley::detail
