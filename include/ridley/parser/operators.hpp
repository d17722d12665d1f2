#pragma once

#include <ridley/parser/node.hpp>

#include <boost/hana/basic_tuple.hpp>

#include <tuple>

// What X3's operators become in a table: the same meaning, with first-byte dispatch, with quads taken back on
// failure, and with the failure recorded rather than thrown.
namespace ridley::detail {

namespace hana = boost::hana;

template <any_node Node>
inline constexpr Node stateless_instance{};

/// Stands in for parts whose types say everything. Storing them would only cost compile time.
struct no_parts {
    no_parts() = default;
    constexpr explicit no_parts(any_node auto const&... /*each*/) noexcept {}
};

template <class Derived, any_node... Parts>
struct composite : node<Derived> {
    static constexpr bool stateless = (Parts::stateless && ...);

    std::conditional_t<stateless, no_parts, hana::basic_tuple<Parts...>> parts{};

    constexpr composite() = default;
    constexpr explicit composite(Parts const&... each) : parts(each...) {}

    template <std::size_t Index = 0, class Part = std::tuple_element_t<Index, std::tuple<Parts...>>>
    RIDLEY_INLINE constexpr Part const& part() const noexcept {
        if constexpr (Part::stateless)
            return stateless_instance<Part>;
        else
            return hana::at_c<Index>(parts);
    }

    template <class Dialect>
    static constexpr bit_set uses() noexcept {
        bit_set all;
        (all.add(Parts::template uses<Dialect>()), ...);
        return all;
    }
};

/// Matches nothing: what is left of a removed production.
struct never : node<never> {
    template <class Dialect>
    static constexpr lookahead starts() noexcept {
        return {};
    }

    template <any_session Session>
    static bool match(char const*& /*at*/, Session /*s*/) noexcept {
        return false;
    }
};

/// Goes only as far as the first part that consumes something, since a later one may be recursive.
template <class Dialect, any_node First, any_node... Rest>
constexpr lookahead lookahead_in_turn() noexcept {
    lookahead look = lookahead_of<Dialect, First>;
    if constexpr (sizeof...(Rest) != 0) {
        if constexpr (lookahead_of<Dialect, First>.nullable) {
            lookahead const rest = lookahead_in_turn<Dialect, Rest...>();
            look.add(rest);
            look.nullable = rest.nullable;
            look.infallible = look.infallible && rest.infallible;
        }
    }
    return look;
}

/// a >> b
template <any_node First, any_node... Rest>
struct sequence : composite<sequence<First, Rest...>, First, Rest...> {
    using composite<sequence, First, Rest...>::composite;

    template <class Dialect>
    static constexpr lookahead starts() noexcept {
        return lookahead_in_turn<Dialect, First, Rest...>();
    }

    template <any_session Session>
    RIDLEY_INLINE bool match(char const*& at, Session s) const {
        return match(at, s, std::index_sequence_for<Rest...>{});
    }

private:
    template <class Dialect>
    static constexpr bool can_fail_after_a_change() noexcept {
        bool changed = !First::pure;
        bool can = false;
        ((can = can || (changed && !lookahead_of<Dialect, Rest>.infallible), changed = changed || !Rest::pure),
         ...);
        return can;
    }

    template <any_session Session, std::size_t... Index>
    RIDLEY_INLINE bool match(char const*& at, Session s, std::index_sequence<Index...> /*rest*/) const {
        using dialect = typename Session::dialect;
        constexpr bool restores = can_fail_after_a_change<dialect>();
        char const* const start = at;
        undo_point const before = restores ? s->save() : undo_point{};
        if (!this->part().match(at, s))
            return false;
        expectation const* wanted = nullptr;
        if (((wanted = &expectation_of<dialect, Rest>, this->template part<Index + 1>().match(at, s)) && ...))
            return true;
        s->failure.stuck(at, *wanted);
        if (restores)
            s->restore(before);
        at = start;
        return false;
    }
};

/// a | b
template <any_node... Options>
struct choice : composite<choice<Options...>, Options...> {
    using composite<choice, Options...>::composite;

    template <class Dialect>
    static constexpr lookahead starts() noexcept {
        lookahead look;
        (look.add(lookahead_of<Dialect, Options>), ...);
        look.nullable = (lookahead_of<Dialect, Options>.nullable || ...);
        look.infallible = (lookahead_of<Dialect, Options>.infallible || ...);
        return look;
    }

    template <any_session Session>
    RIDLEY_INLINE bool match(char const*& at, Session s) const {
        return match(at, s, std::index_sequence_for<Options...>{});
    }

private:
    template <any_session Session, std::size_t... Index>
    RIDLEY_INLINE bool match(char const*& at, Session s, std::index_sequence<Index...> /*options*/) const {
        unsigned const next = s->input.peek(at);
        return ((viable<typename Session::dialect, Options>(next) && this->template part<Index>().match(at, s)) ||
                ...);
    }
};

/// Tries a parser that is free to be absent.
template <any_node Node, any_session Session>
RIDLEY_INLINE bool match_if_viable(Node const& parser, char const*& at, Session s) {
    using dialect = typename Session::dialect;
    return viable<dialect, Node>(s->peek(at, expectation_of<dialect, Node>)) && parser.match(at, s);
}

/// -a, or *a if `Many`
template <any_node Subject, bool Many>
struct repetition : composite<repetition<Subject, Many>, Subject> {
    using composite<repetition, Subject>::composite;

    template <class Dialect>
    static constexpr lookahead starts() noexcept {
        lookahead look = lookahead_of<Dialect, Subject>;
        look.nullable = look.infallible = true;
        return look;
    }

    template <any_session Session>
    RIDLEY_INLINE bool match(char const*& at, Session s) const {
        for (;;) {
            char const* const start = at;
            if (!match_if_viable(this->part(), at, s) || !Many || at == start)
                return true;
        }
    }
};

/// a % b, with one copy of the code for a
template <any_node Item, any_node Separator>
struct separated : composite<separated<Item, Separator>, Item, Separator> {
    using composite<separated, Item, Separator>::composite;

    template <class Dialect>
    static constexpr lookahead starts() noexcept {
        return lookahead_of<Dialect, Item>;
    }

    template <any_session Session>
    RIDLEY_INLINE bool match(char const*& at, Session s) const {
        char const* matched = nullptr; // The end of the last item.
        undo_point before;
        for (char const* next = at; this->part().match(next, s) || retreat(next, matched, before, s);) {
            bool const stalled = next == matched;
            at = matched = next;
            before = Separator::pure ? undo_point{} : s->save();
            if (stalled || !match_if_viable(this->template part<1>(), next, s))
                break;
        }
        return matched != nullptr;
    }

private:
    /// A separator without an item after it is not part of the list. Always false.
    template <any_session Session>
    RIDLEY_INLINE static bool retreat(char const* at, char const* matched, undo_point const& before, Session s) {
        if (matched != nullptr) {
            s->failure.stuck(at, expectation_of<typename Session::dialect, Item>);
            if (!Separator::pure)
                s->restore(before);
        }
        return false;
    }
};

/// &a, or !a unless `Wanted`
template <any_node Subject, bool Wanted>
struct predicate_node : composite<predicate_node<Subject, Wanted>, Subject> {
    using composite<predicate_node, Subject>::composite;
    static constexpr bool pure = true;

    template <class Dialect>
    static constexpr lookahead starts() noexcept {
        if constexpr (Wanted)
            return lookahead_of<Dialect, Subject>;
        else
            return {.nullable = true};
    }

    template <any_session Session>
    bool match(char const*& at, Session s) const {
        undo_point const before = s->save();
        char const* ahead = at;
        bool const matched = this->part().match(ahead, s);
        s->restore(before);
        return matched == Wanted;
    }
};

/// nested(a)
template <any_node Subject>
struct nested_node : composite<nested_node<Subject>, Subject> {
    using composite<nested_node, Subject>::composite;

    template <class Dialect>
    static constexpr lookahead starts() noexcept {
        return lookahead_of<Dialect, Subject>;
    }

    template <any_session Session>
    bool match(char const*& at, Session s) const {
        registers const outer = s->statement.now;
        if (!this->part().match(at, s))
            return false;
        s->statement.now = {s->statement.now.term, outer.subject, outer.predicate, outer.object};
        return true;
    }
};

/// The right side of a > b: without it the statement fails, whatever alternatives are left.
template <any_node Subject>
struct required : composite<required<Subject>, Subject> {
    using composite<required, Subject>::composite;

    template <class Dialect>
    static constexpr lookahead starts() noexcept {
        return lookahead_of<Dialect, Subject>;
    }

    template <any_session Session>
    bool match(char const*& at, Session s) const {
        if (this->part().match(at, s))
            return true;
        s->failure.stuck(at, expectation_of<typename Session::dialect, Subject>);
        return s->failure.give_up();
    }
};

} // namespace ridley::detail
