#pragma once

// Runs the body of a production in a user's dialect, with the checks that the built-in dialects do not need. Each
// check is compiled only into the productions where it could make a difference.

#include <ridley/core/policy/built_in.hpp>
#include <ridley/grammar/parser/action.hpp>
#include <ridley/grammar/parser/tags.hpp>

#include <boost/hana/unpack.hpp>

namespace ridley::detail {

template <class Dialect>
using base_of = typename rules_of<Dialect>::base;

/// Whether a dialect has the same entry for a production as the dialect that it is derived from.
template <class Dialect, class Tag>
concept inherits = std::same_as<entry_t<rules_of<Dialect>, Tag>, entry_t<rules_of<base_of<Dialect>>, Tag>>;

/// Whether a production is inherited from a built-in dialect without any change.
template <class Dialect, class Tag>
constexpr bool has_built_in_body() noexcept {
    if constexpr (!is_built_in<Dialect> && inherits<Dialect, Tag>)
        return has_built_in_body<base_of<Dialect>, Tag>();
    else
        return is_built_in<Dialect>;
}

/// The productions that `rdf_literal` uses, directly or not. One of them reads the datatype.
template <class Dialect>
inline constexpr bit_set parts_of_literal = reachable_from(index_of<Dialect, tag::rdf_literal>,
                                                           references<Dialect>::uses);

/// Whether a dialect has changed any of the productions that read a literal. If it has not, the string of a literal
/// is always there and is never overwritten, so the checks on literals are left out.
template <class Dialect>
inline constexpr bool
    changes_literals = hana::unpack(names_of<Dialect>{}, []<class... Tags>(reference<Tags>... /*names*/) {
        return ((parts_of_literal<Dialect>.has(index_of<Dialect, Tags>) && !has_built_in_body<Dialect, Tags>()) ||
                ...);
    });

/// While this object exists, `earlier_term` is the term that was current when the object was made.
class earlier_term_scope {
public:
    explicit earlier_term_scope(state& s)
        : statement_(s.statement), outer_(std::exchange(statement_.earlier_term, mark_current_term(s))) {}
    earlier_term_scope(earlier_term_scope const&) = delete;
    earlier_term_scope& operator=(earlier_term_scope const&) = delete;
    ~earlier_term_scope() { statement_.earlier_term = outer_; }

private:
    pending_statement& statement_;
    term_view const* outer_;
};

template <class Dialect, class Tag, bool WithEffect>
class checked_production {
public:
    template <any_session Session>
    RIDLEY_INLINE static bool match(char const*& at, Session s) {
        if constexpr (is_literal || (needs_term<Tag> && !always_makes_term<Dialect, body>)) {
            earlier_term_scope const scope(*s);
            if constexpr (is_literal)
                s->statement.forget_last_string();
            return match_if_complete(at, s, true);
        } else if constexpr (is_custom_triple_term) {
            // The brackets restore these afterwards. Clearing them keeps the outer triple from filling a gap.
            s->statement.now = {s->statement.now.term};
            return match_if_complete(at, s, true);
        } else if constexpr (states_triple) {
            return match_if_complete(at, s, missing_part_of_triple(s->statement.now) != nullptr);
        } else if constexpr (is_in_changed_literal && !body::makes_term) {
            // This production may read a name and then make a datatype of it, with no "^^" before it.
            term_view const* const before = s->statement.now.term;
            if (!match_body(at, s))
                return false;
            s->statement.note_possible_datatype(before);
            return true;
        } else {
            return match_body(at, s);
        }
    }

private:
    using body = production_t<Dialect, Tag>;
    static constexpr bool is_in_changed_literal =
        changes_literals<Dialect> && parts_of_literal<Dialect>.has(index_of<Dialect, Tag>);
    static constexpr bool is_literal = is_in_changed_literal && std::same_as<Tag, tag::rdf_literal>;
    static constexpr bool states_triple = WithEffect && std::same_as<Tag, tag::object>;
    static constexpr bool is_custom_triple_term =
        WithEffect && (std::same_as<Tag, tag::triple_term> ||
                       std::same_as<Tag, tag::reified_triple>)&&!has_built_in_body<Dialect, Tag>();

    /// Matches the body, but fails if a term that the effect of the production needs has not been read. If
    /// `may_be_incomplete` is false, the caller knows that no term can be missing.
    template <any_session Session>
    RIDLEY_INLINE static bool match_if_complete(char const*& at, Session s, bool may_be_incomplete) {
        std::optional<undo_point> before;
        if (may_be_incomplete)
            before = s->save();
        char const* const start = at;
        if (!match_body(at, s))
            return false;
        char const* const missing = before ? missing_term(s->statement) : nullptr;
        if (missing == nullptr) [[likely]]
            return true;
        s->restore(*before);
        return fail_for_missing<Session::explains>(*s, missing, start, std::exchange(at, start));
    }

    /// Returns the words for the term that is missing, or null if none is missing.
    RIDLEY_INLINE static char const* missing_term(pending_statement const& statement) noexcept {
        if constexpr (is_custom_triple_term)
            return statement.now.object->is_default_graph() ? "the object of the triple"
                                                            : missing_part_of_triple(statement.now);
        if (statement.now.term == statement.earlier_term)
            return "a term";
        if (is_literal && statement.now.term->is_iri() && !statement.last_string().is_literal())
            return "the string of the literal";
        return states_triple ? missing_part_of_triple(statement.now) : nullptr;
    }

    RIDLEY_INLINE static char const* missing_part_of_triple(registers const& now) noexcept {
        if (now.subject->is_default_graph())
            return "the subject of the triple";
        return now.predicate->is_default_graph() ? "the predicate of the triple" : nullptr;
    }

    /// An error message names a production by its noun, as in "expected an object". A stock X3 parser at the start
    /// of the body would add its own words for the same place, so the listing is paused while the body runs.
    template <any_session Session>
    RIDLEY_INLINE static bool match_body(char const*& at, Session s) {
        if constexpr (lookahead_of<Dialect, body>.unknown && !noun_of<Tag>().empty()) {
            char const* const start = at;
            bool const is_listing = s->failure.lists_at(start);
            if (is_listing)
                s->failure.watch_end(s->input.end());
            bool const matched = production<Dialect, Tag>().match(at, s);
            if (is_listing)
                s->failure.list_expected_at(start);
            return matched;
        } else {
            return production<Dialect, Tag>().match(at, s);
        }
    }
};

/// Returns the object whose `match` runs the body of a production.
template <class Dialect, class Tag, bool WithEffect>
RIDLEY_INLINE decltype(auto) body_of() {
    if constexpr (is_built_in<Dialect>)
        return production<Dialect, Tag>();
    else
        return checked_production<Dialect, Tag, WithEffect>{};
}

} // namespace ridley::detail
