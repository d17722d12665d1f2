#pragma once

// What X3's operators become in a table: the same meaning, with first-byte dispatch, with quads taken back on
// failure, and with the failure recorded rather than thrown.

#include <ridley/grammar/parser/node.hpp>

#include <boost/hana/basic_tuple.hpp>

namespace ridley::detail {

namespace hana = boost::hana;

template <any_node Node>
inline constexpr Node stateless_instance{};

/// One part of a composite. It is not stored if its type says everything.
template <std::size_t Index, any_node Part, bool = Part::stateless>
struct slot {
    Part parser;
};

template <std::size_t Index, any_node Part>
struct slot<Index, Part, true> {
    static constexpr Part const& parser = stateless_instance<Part>;

    constexpr slot() = default;
    constexpr slot(Part const& /*same*/) noexcept {}
};

template <class Indices, class... Parts>
struct slots_of;

template <std::size_t... Index, class... Parts>
struct slots_of<std::index_sequence<Index...>, Parts...> : slot<Index, Parts>... {
    constexpr slots_of() = default;
    constexpr explicit slots_of(Parts const&... each) : slot<Index, Parts>{each}... {}
};

template <std::size_t Index, class Part, bool Stateless>
RIDLEY_INLINE constexpr Part const& part_in(slot<Index, Part, Stateless> const& found) noexcept {
    return found.parser;
}

/// A parser that is made of others.
template <class Derived, any_node... Parts>
struct composite : node<Derived>, slots_of<std::index_sequence_for<Parts...>, Parts...> {
    static constexpr bool stateless = (Parts::stateless && ...);

    using slots_of<std::index_sequence_for<Parts...>, Parts...>::slots_of;

    template <std::size_t Index = 0>
    RIDLEY_INLINE constexpr auto const& part() const noexcept {
        return part_in<Index>(*this);
    }

    /// As its first part does, unless `Derived` says otherwise.
    template <class Dialect>
    static constexpr lookahead starts() noexcept {
        return lookahead_of<Dialect, std::remove_cvref_t<decltype(std::declval<composite const&>().part())>>;
    }

    template <class Dialect>
    static constexpr bit_set uses() noexcept {
        bit_set all;
        (all.add(Parts::template uses<Dialect>()), ...);
        return all;
    }
};

/// Among the productions that a parser `uses`, this stands for a block.
inline constexpr std::size_t block_mark = bit_set::capacity - 1;

/// Whether one of these parsers may come to a block. Defined in table.hpp.
template <class Dialect, class... Parts>
constexpr bool may_open_block() noexcept;

/// A `directive_handler`. Defined in blocks.hpp.
template <class Dialect>
void apply_at_once(state& s, event::kind directive);

/// While this lasts, more of the statement follows: a block cannot end the statement and stream, as it otherwise
/// does. It is nothing unless there may be a block.
template <bool MayOpenBlock>
struct followed {
    template <any_session Session>
    RIDLEY_INLINE explicit followed(Session /*s*/) noexcept {}
    RIDLEY_INLINE void end_if(bool /*is_last*/) const noexcept {}
};

template <>
class followed<true> {
public:
    template <any_session Session>
    explicit followed(Session s) noexcept
        : noted_(s->statement.around.more_follows),
          before_(std::exchange(noted_, &apply_at_once<typename Session::dialect>)) {}
    followed(followed const&) = delete;
    followed& operator=(followed const&) = delete;
    ~followed() { end_if(true); }

    void end_if(bool is_last) const noexcept { noted_ = is_last ? before_ : noted_; }

private:
    directive_handler& noted_;
    directive_handler before_;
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

// The next two have their parts' indices as template arguments. A `match` that only forwarded to one with indices
// would be optimised twice, with all that is inlined into it.
template <class Indices, class First, class... Rest>
struct indexed_sequence;
template <class Indices, class... Options>
struct indexed_choice;

/// a >> b
template <any_node First, any_node... Rest>
struct sequence : indexed_sequence<std::index_sequence_for<Rest...>, First, Rest...> {
    using indexed_sequence<std::index_sequence_for<Rest...>, First, Rest...>::indexed_sequence;
};

/// a | b
template <any_node... Options>
struct choice : indexed_choice<std::index_sequence_for<Options...>, Options...> {
    using indexed_choice<std::index_sequence_for<Options...>, Options...>::indexed_choice;
};

template <std::size_t... Index, class First, class... Rest>
struct indexed_sequence<std::index_sequence<Index...>, First, Rest...>
    : composite<sequence<First, Rest...>, First, Rest...> {
    using composite<sequence<First, Rest...>, First, Rest...>::composite;

    template <class Dialect>
    static constexpr lookahead starts() noexcept {
        return lookahead_in_turn<Dialect, First, Rest...>();
    }

    template <any_session Session>
    RIDLEY_INLINE bool match(char const*& at, Session s) const {
        using dialect = typename Session::dialect;
        constexpr bool restores = can_fail_after_a_change<dialect>();
        char const* const start = at;
        [[maybe_unused]] undo_point before;
        if constexpr (restores)
            before = s->save();
        followed<may_open_block<dialect, First,
                                std::conditional_t<Index + 1 == sizeof...(Rest), never, Rest>...>()> const more(s);
        if (!this->slot<0, First>::parser.match(at, s))
            return false;
        expectation const* wanted = nullptr;
        if (((more.end_if(Index + 1 == sizeof...(Rest)), wanted = &expectation_of<dialect, Rest>,
              this->slot<Index + 1, Rest>::parser.match(at, s)) &&
             ...))
            return true;
        s->failure.record_failure(at, *wanted);
        if constexpr (restores)
            s->restore(before);
        at = start;
        return false;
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
};

template <std::size_t... Index, class... Options>
struct indexed_choice<std::index_sequence<Index...>, Options...> : composite<choice<Options...>, Options...> {
    using composite<choice<Options...>, Options...>::composite;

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
        unsigned const next = s->input.peek(at);
        return (
            (viable<typename Session::dialect, Options>(next) && this->slot<Index, Options>::parser.match(at, s)) ||
            ...);
    }
};

/// Tries a parser that is free to be absent.
template <any_node Node, any_session Session>
RIDLEY_INLINE bool match_if_viable(Node const& parser, char const*& at, Session s) {
    using dialect = typename Session::dialect;
    unsigned const next = s->peek(at, expectation_of<dialect, Node>);
    if (!viable<dialect, Node>(next))
        return false;
    if constexpr (constexpr lookahead const& look = lookahead_of<dialect, Node>;
                  !look.always_viable() && !look.bytes.has(no_byte)) {
        RIDLEY_ASSUME(at != s->input.end());
        RIDLEY_ASSUME(byte(*at) == next);
    }
    return parser.match(at, s);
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
        followed<Many && may_open_block<typename Session::dialect, Subject>()> const more(s);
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

    template <any_session Session>
    RIDLEY_INLINE bool match(char const*& at, Session s) const {
        followed<may_open_block<typename Session::dialect, Item, Separator>()> const more(s);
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
            s->failure.record_failure(at, expectation_of<typename Session::dialect, Item>);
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
        followed<may_open_block<typename Session::dialect, Subject>()> const more(s);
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

    template <any_session Session>
    bool match(char const*& at, Session s) const {
        if (this->part().match(at, s))
            return true;
        s->failure.record_failure(at, expectation_of<typename Session::dialect, Subject>);
        return s->failure.make_fatal();
    }
};

} // namespace ridley::detail
