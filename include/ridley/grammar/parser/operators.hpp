#pragma once

// The parsers that replace X3's operators in a dialect's table. They match the same text as X3's own. But they
// choose an alternative by its first byte, remove the quads of an alternative that fails, and record a failure
// instead of throwing an exception.

#include <ridley/core/policy/built_in.hpp>
#include <ridley/grammar/parser/node.hpp>

#include <boost/hana/basic_tuple.hpp>

namespace ridley::detail {

namespace hana = boost::hana;

template <any_node Node>
inline constexpr Node stateless_instance{};

/// Holds one part of a composite parser. A stateless part takes no space, because one shared instance is used.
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

/// The base class of a parser that is made of other parsers.
template <class Derived, any_node... Parts>
struct composite : node<Derived>, slots_of<std::index_sequence_for<Parts...>, Parts...> {
    static constexpr bool stateless = (Parts::stateless && ...);

    using slots_of<std::index_sequence_for<Parts...>, Parts...>::slots_of;

    template <std::size_t Index = 0>
    RIDLEY_INLINE constexpr auto const& part() const noexcept {
        return part_in<Index>(*this);
    }

    /// By default, a composite parser starts as its first part does. `Derived` may define its own `starts`.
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

/// `uses` returns a set of production indices. This extra member of that set says that the parser contains a block.
inline constexpr std::size_t block_mark = bit_set::capacity - 1;

/// Whether any of these parsers contains a block, directly or through other productions. It is defined in
/// table.hpp.
template <class Dialect, class... Parts>
constexpr bool may_open_block() noexcept;

/// The `directive_handler` that applies a directive as soon as it has been read. It is defined in blocks.hpp.
template <class Dialect>
void apply_at_once(state& s, event::kind directive);

/// While this object exists, the state says that more of the statement follows the parser being run. A block then
/// has to be read whole, because it cannot end the statement and stream. If `MayOpenBlock` is false, the object is
/// empty and costs nothing.
template <bool MayOpenBlock>
struct more_follows_scope {
    template <any_session Session>
    RIDLEY_INLINE explicit more_follows_scope(Session /*s*/) noexcept {}
    RIDLEY_INLINE void end_if(bool /*is_last*/) const noexcept {}
};

template <>
class more_follows_scope<true> {
public:
    template <any_session Session>
    explicit more_follows_scope(Session s) noexcept
        : current_(s->statement.context.more_follows),
          before_(std::exchange(current_, &apply_at_once<typename Session::dialect>)) {}
    more_follows_scope(more_follows_scope const&) = delete;
    more_follows_scope& operator=(more_follows_scope const&) = delete;
    ~more_follows_scope() { end_if(true); }

    void end_if(bool is_last) const noexcept { current_ = is_last ? before_ : current_; }

private:
    directive_handler& current_;
    directive_handler before_;
};

/// A parser that always fails. `remove` makes it the body of a production.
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

/// Computes the lookahead of a sequence. It stops at the first part that must consume input. A later part could
/// refer to the production being computed, and the computation would then never end.
template <class Dialect, any_node First, any_node... Rest>
constexpr lookahead sequence_lookahead() noexcept {
    lookahead look = lookahead_of<Dialect, First>;
    if constexpr (sizeof...(Rest) != 0) {
        if constexpr (lookahead_of<Dialect, First>.nullable) {
            lookahead const rest = sequence_lookahead<Dialect, Rest...>();
            look.add(rest);
            look.nullable = rest.nullable;
            look.infallible = look.infallible && rest.infallible;
        }
    }
    return look;
}

// These two base classes have the indices of their parts as template arguments. The usual technique, a `match` that
// forwards to a helper with indices, would make the compiler optimise all the inlined code twice.
template <class Indices, class First, class... Rest>
struct indexed_sequence;
template <class Indices, class... Options>
struct indexed_choice;

/// The parser for `a >> b`.
template <any_node First, any_node... Rest>
struct sequence : indexed_sequence<std::index_sequence_for<Rest...>, First, Rest...> {
    using indexed_sequence<std::index_sequence_for<Rest...>, First, Rest...>::indexed_sequence;
};

/// The parser for `a | b`.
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
        return sequence_lookahead<Dialect, First, Rest...>();
    }

    /// A caller that undoes the changes of a failed match itself passes `std::false_type` as the last argument.
    template <any_session Session, bool Undoes = true>
    RIDLEY_INLINE bool match(char const*& at, Session s, std::bool_constant<Undoes> /*undoes*/ = {}) const {
        using dialect = typename Session::dialect;
        constexpr bool restores = Undoes && can_fail_after_a_change<dialect>();
        char const* const start = at;
        [[maybe_unused]] undo_point before;
        if constexpr (restores && !First::pure)
            before = s->save();
        more_follows_scope<may_open_block<
            dialect, First, std::conditional_t<Index + 1 == sizeof...(Rest), never, Rest>...>()> const more(s);
        // The text of a literal is the string before its "^^", even if a user's datatype contains other strings.
        constexpr bool has_datatype =
            !is_built_in<dialect> && (First::starts_datatype || ... || Rest::starts_datatype);
        [[maybe_unused]] term_view const* before_datatype = has_datatype ? s->statement.now.term : nullptr;
        if (!this->slot<0, First>::parser.match(at, s))
            return false;
        if constexpr (restores && First::pure)
            before = s->save();
        expectation const* wanted = nullptr;
        if (((more.end_if(Index + 1 == sizeof...(Rest)), wanted = &expectation_of<dialect, Rest>,
              before_datatype = has_datatype && Rest::starts_datatype ? s->statement.now.term : before_datatype,
              this->slot<Index + 1, Rest>::parser.match(at, s)) &&
             ...)) {
            if constexpr (has_datatype)
                s->statement.note_possible_datatype(before_datatype);
            return true;
        }
        s.record_failure(at, *wanted);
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

/// Tries an optional parser, unless the next byte shows that it cannot match.
template <any_node Node, any_session Session>
RIDLEY_INLINE bool match_if_viable(Node const& parser, char const*& at, Session s) {
    using dialect = typename Session::dialect;
    unsigned const next = s.peek(at, expectation_of<dialect, Node>);
    if (!viable<dialect, Node>(next))
        return false;
    if constexpr (constexpr lookahead const& look = lookahead_of<dialect, Node>;
                  !look.always_viable() && !look.bytes.has(no_byte)) {
        RIDLEY_ASSUME(at != s->input.end());
        RIDLEY_ASSUME(byte(*at) == next);
    } else if (s->failure.has_exceeded_limit()) {
        return false;
    }
    return parser.match(at, s);
}

/// The parser for `-a`, or for `*a` if `Many` is true.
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
        more_follows_scope<Many && may_open_block<typename Session::dialect, Subject>()> const more(s);
        for (;;) {
            char const* const start = at;
            if (!match_if_viable(this->part(), at, s) || !Many || at == start)
                return true;
        }
    }
};

/// The parser for `a % b`. It is written so that the code for `a` is inlined only once.
template <any_node Item, any_node Separator>
struct separated : composite<separated<Item, Separator>, Item, Separator> {
    using composite<separated, Item, Separator>::composite;

    template <any_session Session>
    RIDLEY_INLINE bool match(char const*& at, Session s) const {
        more_follows_scope<may_open_block<typename Session::dialect, Item, Separator>()> const more(s);
        char const* matched = nullptr; // This is the end of the last item that has matched.
        undo_point before;
        for (char const* next = at; this->part().match(next, s) || undo_separator(next, matched, before, s);) {
            bool const stalled = next == matched;
            at = matched = next;
            before = Separator::pure ? undo_point{} : s->save();
            if (stalled || !match_if_viable(this->template part<1>(), next, s))
                break;
        }
        return matched != nullptr;
    }

private:
    /// Handles an item that has failed. If a separator came before the item, the separator is not part of the list,
    /// so its changes are undone. The result is always false.
    template <any_session Session>
    RIDLEY_INLINE static bool undo_separator(char const* at, char const* matched, undo_point const& before,
                                             Session s) {
        if (matched != nullptr) {
            s.record_failure(at, expectation_of<typename Session::dialect, Item>);
            if (!Separator::pure)
                s->restore(before);
        }
        return false;
    }
};

/// The parser for `&a` if `Wanted` is true, and for `!a` otherwise.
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
        more_follows_scope<may_open_block<typename Session::dialect, Subject>()> const more(s);
        undo_point const before = s->save();
        char const* ahead = at;
        bool const matched = this->part().match(ahead, s);
        s->restore(before);
        return matched == Wanted;
    }
};

/// The parser for `nested(a)`. After `a` has matched, it restores the subject, the predicate and the object.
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

/// The parser for `b` in `a > b`. If `b` does not match, the whole statement fails, and no other alternative is
/// tried.
template <any_node Subject>
struct required : composite<required<Subject>, Subject> {
    using composite<required, Subject>::composite;

    template <any_session Session>
    bool match(char const*& at, Session s) const {
        if (this->part().match(at, s))
            return true;
        s.record_failure(at, expectation_of<typename Session::dialect, Subject>);
        return s->failure.make_fatal();
    }
};

} // namespace ridley::detail
