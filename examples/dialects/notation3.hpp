#pragma once

// A dialect for Notation3. The productions follow the grammar of the W3C Community Group, so that the two can be
// compared. A formula `{ ... }` becomes a blank node, which names the graph that holds the formula's triples. A
// variable `?x` becomes a custom term of the kind "variable".

#include <ridley/grammar.hpp>
#include <ridley/turtle.hpp>

namespace example::n3 {

using namespace ridley::grammar;
using ridley::term_view;

inline constexpr rule<struct n3Statement> n3_statement;
inline constexpr rule<struct n3Directive> n3_directive;
inline constexpr rule<struct sparqlDirective> sparql_directive;
inline constexpr rule<struct verbObjectList> verb_object_list;
inline constexpr rule<struct inverseVerb> inverse_verb;
inline constexpr rule<struct pathExpression> expression;
inline constexpr rule<struct pathItem> path_item;
inline constexpr rule<struct iriPropertyList> iri_property_list;
inline constexpr rule<struct formula> formula;
inline constexpr rule<struct formulaContent> formula_content;
inline constexpr rule<struct quickVar> quick_var;

inline void same_as(builder& build) { build.set_term(term_view::iri("http://www.w3.org/2002/07/owl#sameAs")); }
inline void implies(builder& build) {
    build.set_term(term_view::iri("http://www.w3.org/2000/10/swap/log#implies"));
}
inline void is_implied_by(builder& build) {
    build.set_term(term_view::iri("http://www.w3.org/2000/10/swap/log#isImpliedBy"));
}

inline void make_true(builder& build) {
    build.set_term(term_view::literal("true", ridley::vocabulary::xsd_boolean));
}
inline void make_variable(builder& build) { build.set_term(term_view::custom("variable", build.term().value())); }
inline void make_document_iri(builder& build) {
    build.set_term(build.iri('#' + std::string(build.term().value())));
}
inline void make_document_namespace(builder& build) { build.set_term(build.iri("#")); }
inline void term_to_subject(builder& build) { build.set_subject(build.term()); }
inline void subject_to_term(builder& build) { build.set_term(build.subject()); }
inline void emit_inverse(builder& build) { build.emit(build.term(), build.predicate(), build.subject()); }

/// Handles one step of a path. `a!p` stands for a new blank node `x` with the triple `a p x`, and `a^p` stands for
/// a new blank node `x` with the triple `x p a`.
template <bool Forward>
void follow_path(builder& build) {
    term_view const node = build.fresh_blank_node();
    Forward ? build.emit(build.subject(), build.term(), node) : build.emit(node, build.term(), build.subject());
    build.set_term(node);
}

// clang-format off
struct notation3 {
    static constexpr auto rules = derive<ridley::turtle_11>(
        replace(statement,             (n3_statement >> "."_t) | sparql_directive),
        define(n3_statement,           n3_directive | triples),
        define(n3_directive,           prefix_id | base),
        define(sparql_directive,       sparql_base | sparql_prefix),
        replace(prefix_id,             "@prefix"_word >> pname_ns >> iriref),
        replace(base,                  "@base"_word >> iriref),
        replace(triples,               subject >> -predicate_object_list),
        replace(predicate_object_list, verb_object_list >> *(";"_t >> -verb_object_list)),
        define(verb_object_list,       (verb >> object_list) | (inverse_verb >> term_of(object)[emit_inverse] % ","_t)),
        replace(verb,                  predicate | type_keyword | ("has"_word >> expression)
                                     | "=>"_t[implies] | "<="_t[is_implied_by] | "="_t[same_as]),
        define(inverse_verb,           ("is"_word >> predicate >> "of"_word) | ("<-"_t >> predicate)),
        replace(subject,               expression),
        replace(predicate,             expression),
        replace(object,                expression),
        define(expression,             nested(path_item >> *(("!"_t[term_to_subject] >> path_item[follow_path<true>])
                                                           | ("^"_t[term_to_subject] >> path_item[follow_path<false>])))),
        define(path_item,              iri | blank_node | quick_var | collection | iri_property_list
                                     | blank_node_property_list | literal | formula),
        define(iri_property_list,      nested("["_t >> "id"_word >> iri >> predicate_object_list[subject_to_term] >> "]"_t)),
        define(formula,                ("{"_t >> "}"_t)[make_true] | graph_as_term("{"_t >> formula_content >> "}"_t)),
        define(formula_content,        +((n3_statement >> ("."_t | &"}"_t)) | sparql_directive)),
        define(quick_var,              "?"_t >> unspaced >> pn_local_token[make_variable]),
        // If the empty prefix ':' has not been declared, it stands for <#>.
        extend(prefixed_name,          (":"_t >> unspaced >> pn_local_token[make_document_iri]) | ":"_t[make_document_namespace]));
};
// clang-format on

/// Returns a variable as text for the writers. It escapes each character that may be special in a local name.
inline std::string spell_variable(term_view const& variable) {
    std::string text = "?";
    for (char const c : variable.value())
        text.append(std::string_view("~.-!$&'()*+,;=/?#@%").find(c) != std::string_view::npos ? "\\" : "") += c;
    return text;
}

} // namespace example::n3
