#pragma once

// Defines the effect of each built-in production: what it does with the terms that it has matched, as in section 7
// of the Turtle specification.
//
// An effect has either `finish`, which runs after the body has matched, or the pair `enter` and `leave`, which run
// before and after the body. An effect sets `nests` if its production is a bracket that counts towards the nesting
// limit.

#include <ridley/core/state/terms.hpp>
#include <ridley/grammar/parser/rule.hpp>
#include <ridley/grammar/parser/tags.hpp>

namespace ridley::detail {

template <any_session Session>
RIDLEY_INLINE bool user_accepts(Session s, char const* start, char const* at) {
    if constexpr (Session::observed)
        return !s.checking() || s->settings.strictness.check == nullptr ||
               check_by_user<Session::explains>(*s, start, at);
    else
        return true;
}

/// An effect that makes the term just read the subject, the predicate or the object. `Role` says which.
template <term_view const* registers::*Role>
struct assigns {
    static constexpr bool needs_term = true;

    RIDLEY_INLINE static bool finish(any_session auto s, char const* start, char const* at) {
        s->statement.now.*Role = s->statement.now.term;
        return user_accepts(s, start, at);
    }
};

template <>
struct effect<tag::subject> : assigns<&registers::subject> {};
template <>
struct effect<tag::label_or_subject> : assigns<&registers::subject> {};
template <>
struct effect<tag::tt_subject> : assigns<&registers::subject> {};
template <>
struct effect<tag::rt_subject> : assigns<&registers::subject> {};
template <>
struct effect<tag::verb> : assigns<&registers::predicate> {};
template <>
struct effect<tag::predicate> : assigns<&registers::predicate> {};

struct assigns_inner_object : assigns<&registers::object> {
    static constexpr bool is_rare_object = true;
};

template <>
struct effect<tag::tt_object> : assigns_inner_object {};
template <>
struct effect<tag::rt_object> : assigns_inner_object {};

RIDLEY_NOINLINE inline void start_next_cell(state& s, char const* at) {
    term_view const* const cell = fresh_blank(s, blank_origin::collection);
    emit(s, s.statement.now.subject, &rdf_rest, cell, at);
    s.statement.now.subject = cell;
}

template <>
struct effect<tag::object> {
    static constexpr bool needs_term = true;

    template <any_session Session>
    RIDLEY_INLINE static bool finish(Session s, char const* start, char const* at) {
        if constexpr (has_production<typename Session::dialect, tag::collection>)
            if (s->statement.now.predicate == &rdf_first && !s->statement.now.object->is_default_graph())
                [[unlikely]]
                start_next_cell(*s, start);
        s->statement.now.object = s->statement.now.term;
        emit<s.observed>(*s, s->statement.now.subject, s->statement.now.predicate, s->statement.now.term, start);
        return user_accepts(s, start, at);
    }
};

/// The term that was read before a predicate-object list becomes the subject of the list's triples.
template <>
struct effect<tag::predicate_object_list> {
    static constexpr bool out_of_line = true;

    template <any_session Session>
    RIDLEY_INLINE static term_view const* enter(Session s, char const* /*at*/) {
        // A term of earlier text must not become the subject. `object` then reports that the subject is missing.
        if constexpr (!is_built_in<typename Session::dialect>)
            if (s->statement.now.term == s->statement.earlier_term)
                return s->statement.now.subject = &no_term;
        return s->statement.now.subject = s->statement.now.term;
    }
    RIDLEY_INLINE static bool leave(any_session auto /*s*/, registers const& /*outer*/,
                                    term_view const* /*subject*/, char const* /*start*/) {
        return true;
    }
};

/// The base of the effects of bracketed productions, such as `[ ... ]`. The text inside the brackets sets its own
/// subject, predicate and object. Afterwards `resume` restores those of the outer triple, and makes the value of
/// the brackets the current term.
struct brackets {
    static constexpr bool makes_term = true;
    static constexpr bool nests = true;

    RIDLEY_INLINE static term_view const* enter(any_session auto /*s*/, char const* /*at*/) { return nullptr; }

    RIDLEY_INLINE static bool resume(state& s, registers const& outer, term_view const* term) noexcept {
        s.statement.now = {term, outer.subject, outer.predicate, outer.object};
        return true;
    }
};

template <>
struct effect<tag::blank_node_property_list> : brackets {
    static term_view const* enter(any_session auto s, char const* /*at*/) {
        return s->statement.now.term = fresh_blank(*s, blank_origin::brackets);
    }
    static bool leave(any_session auto s, registers const& outer, term_view const* node, char const* /*start*/) {
        return resume(*s, outer, node);
    }
};

template <>
struct effect<tag::collection> : brackets {
    static term_view const* enter(any_session auto s, char const* /*at*/) {
        s->statement.now = {&no_term, fresh_blank(*s, blank_origin::collection), &rdf_first, &no_term};
        return s->statement.now.subject;
    }
    static bool leave(any_session auto s, registers const& outer, term_view const* head, char const* start) {
        if (s->statement.now.object->is_default_graph())
            return resume(*s, outer, &rdf_nil);
        emit(*s, s->statement.now.subject, &rdf_rest, &rdf_nil, start);
        return resume(*s, outer, head);
    }
};

template <>
struct effect<tag::triple_term> : brackets {
    static bool leave(any_session auto s, registers const& outer, term_view const* /*none*/,
                      char const* /*start*/) {
        return resume(*s, outer, current_triple(*s));
    }
};

/// Whether the current triple has a reifier. After an object has been read, the current term is that object until a
/// reifier replaces it.
inline bool has_reifier(state const& s) noexcept { return s.statement.now.term != s.statement.now.object; }

RIDLEY_NOINLINE inline void reify(state& s, char const* at) {
    if (!has_reifier(s) || s.statement.now.term->is_default_graph())
        s.statement.now.term = fresh_blank(s, blank_origin::reifier);
    emit(s, s.statement.now.term, &rdf_reifies, current_triple(s), at);
}

template <>
struct effect<tag::reifier> {
    static constexpr bool out_of_line = true;

    static term_view const* enter(any_session auto s, char const* /*at*/) {
        return s->statement.now.term = &no_term; // A '~' without a name leaves the term empty.
    }
    static bool leave(any_session auto s, registers const& /*outer*/, term_view const* /*none*/,
                      char const* start) {
        reify(*s, start);
        return true;
    }
};

template <>
struct effect<tag::reified_triple> : brackets {
    static bool leave(any_session auto s, registers const& outer, term_view const* /*none*/, char const* start) {
        if (!has_reifier(*s))
            reify(*s, start);
        return resume(*s, outer, s->statement.now.term);
    }
};

template <>
struct effect<tag::annotation_block> : brackets {
    static constexpr bool makes_term = false;

    static term_view const* enter(any_session auto s, char const* at) {
        if (!has_reifier(*s))
            reify(*s, at);
        return nullptr;
    }
    static bool leave(any_session auto s, registers const& outer, term_view const* /*none*/,
                      char const* /*start*/) {
        return resume(*s, outer, outer.object);
    }
};

/// In N-Quads the graph label comes after the triple. This effect moves the quads that the statement already has
/// into that graph.
template <>
struct effect<tag::graph_label> {
    static constexpr bool needs_term = true;

    RIDLEY_INLINE static bool finish(any_session auto s, char const* start, char const* at) {
        for (output_entry& entry : s->output.of_statement())
            if (entry.is_quad())
                entry.graph = s->statement.now.term;
        return user_accepts(s, start, at);
    }
};

template <>
struct effect<tag::type_keyword> {
    static constexpr bool makes_term = true;

    RIDLEY_INLINE static bool finish(any_session auto s, char const* /*start*/, char const* /*at*/) {
        s->statement.now.term = &rdf_type;
        return true;
    }
};

template <>
struct effect<tag::anon> {
    static constexpr bool makes_term = true;
    static constexpr bool out_of_line = true;

    static bool finish(any_session auto s, char const* /*start*/, char const* /*at*/) {
        s->statement.now.term = fresh_blank(*s, blank_origin::empty_brackets);
        return true;
    }
};

template <>
struct effect<tag::boolean_literal> {
    static constexpr bool makes_term = true;
    static constexpr bool out_of_line = true;

    static bool finish(any_session auto s, char const* start, char const* at) {
        s->statement.now.term = s->output.hold(term_view::literal(s->token(start, at), vocabulary::xsd_boolean));
        return true;
    }
};

/// Checks that the datatype of the literal between `start` and `at` is not reserved for language tags.
template <any_session Session>
RIDLEY_COLD bool check_datatype(Session s, std::string_view datatype, char const* start, char const* at) {
    if (datatype != vocabulary::rdf_lang_string && datatype != vocabulary::rdf_dir_lang_string)
        return true;
    std::string_view const literal = s->token(start, at);
    return s.repairing() ? s->settings.repairs->reserved_datatype(*s, literal)
                         : handle_reserved_datatype<Session::faults>(*s, literal);
}

/// If the body of `rdf_literal` ends with an IRI, that IRI is the datatype. This effect combines it with the string
/// that came before it.
template <>
struct effect<tag::rdf_literal> {
    static constexpr bool needs_term = true;

    RIDLEY_INLINE static bool finish(any_session auto s, char const* start, char const* at) {
        if (!s->statement.now.term->is_iri())
            return true;
        std::string_view const datatype = s->statement.now.term->value();
        s->statement.now.term =
            s->output.hold(term_access::typed(s->statement.last_string().value(), *s->statement.now.term));
        bool const suspect = datatype.size() == vocabulary::rdf_lang_string.size() ||
                             datatype.size() == vocabulary::rdf_dir_lang_string.size();
        return (!suspect || check_datatype(s.without_dialect(), datatype, start, at)) &&
               (!s.checking() || s->settings.checks->lexical_form(*s, start, at));
    }
};

RIDLEY_NOINLINE inline void add_directive(state& s, event::kind what) {
    statement_context const& context = s.statement.context;
    if (context.on_directive != nullptr) [[unlikely]]
        context.on_directive(s, what);
    if (!context.has_local_scope) {
        event& directive = s.output.add(what);
        directive.name = s.statement.prefix_name();
        directive.term = s.statement.now.term;
    }
    s.statement.set_prefix_name({}); // A later directive that reads no name must not find this one.
}

template <event::kind Kind>
struct adds_directive {
    static constexpr bool needs_term = true;

    static bool finish(any_session auto s, char const* /*start*/, char const* /*at*/) {
        add_directive(*s, Kind);
        return true;
    }
};

/// Limits the growth of a long base IRI. Resolving a relative base copies the previous base, so a document that
/// made the base longer and longer would take quadratic time. A long base is allowed if it has not grown, or if the
/// directive itself is at least a quarter as long as the result.
template <bool Explains>
RIDLEY_COLD bool check_long_base(state& s, std::size_t limit, char const* start, char const* at) {
    std::size_t const size = s.statement.now.term->value().size();
    std::string_view const directive = s.token(start, at);
    return size <= s.scope.base.text().size() || size / 4 <= directive.size() ||
           s.failure.abort<Explains>({diagnostic_code::relative_iri,
                                      directive,
                                      {"relative bases have added up to more than the limit of ", number(limit),
                                       " bytes; write an absolute one"}});
}

struct sets_base {
    static constexpr bool needs_term = true;

    static bool finish(any_session auto s, char const* start, char const* at) {
        constexpr std::size_t longest = 16384;
        return (s->statement.now.term->value().size() <= longest ||
                check_long_base<s.explains>(*s, longest, start, at)) &&
               adds_directive<event::kind::base>::finish(s, start, at);
    }
};

template <>
struct effect<tag::prefix_id> : adds_directive<event::kind::prefix> {};
template <>
struct effect<tag::sparql_prefix> : adds_directive<event::kind::prefix> {};
template <>
struct effect<tag::base> : sets_base {};
template <>
struct effect<tag::sparql_base> : sets_base {};
template <>
struct effect<tag::version> : adds_directive<event::kind::version> {};
template <>
struct effect<tag::sparql_version> : adds_directive<event::kind::version> {};

/// The effect of a production that only needs to be compiled as one function, and not inlined. Such a production is
/// rare, or it is large and used in several places.
struct not_inlined {
    static constexpr bool out_of_line = true;
};

template <>
struct effect<tag::directive> : not_inlined {
    static constexpr bool is_cold = true;
};
template <>
struct effect<tag::numeric_literal> : not_inlined {};

} // namespace ridley::detail
