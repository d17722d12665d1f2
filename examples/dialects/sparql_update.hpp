#pragma once

// A dialect for the INSERT DATA and DELETE DATA operations of SPARQL Update. The sink gets an event at the start of
// each operation, then the quads as they are read, and another event at the end.

#include <ridley/grammar.hpp>
#include <ridley/trig.hpp>

#include <boost/spirit/home/x3/auxiliary/eoi.hpp>

#include <map>

namespace example::update {

using namespace ridley::grammar;

enum class operation { none, insert_data, delete_data }; // `none` is sent when an operation ends.

inline constexpr rule<struct Prologue> prologue;
inline constexpr rule<struct InsertData> insert_data;
inline constexpr rule<struct DeleteData> delete_data;
inline constexpr rule<struct QuadData> quad_data;
inline constexpr rule<struct Quads> quads;
inline constexpr rule<struct QuadsNotTriples> quads_not_triples;

/// Tracks which operation of the update request is being read.
struct request {
    operation current = operation::none;
    std::size_t number = 0; // Each operation has a different number.
};

/// Maps each blank node label to the number of the operation that has used the label.
using label_uses = std::map<std::string, std::size_t, std::less<>>;

template <operation Next>
void begin(builder& build) {
    request& so_far = build.edit_state<request>();
    so_far = {Next, so_far.number + 1};
    build.send(Next);
}

/// Rejects a blank node label that an earlier operation has used. Section 19.6 of SPARQL 1.1 Query allows a label
/// in only one INSERT DATA of a request.
inline void refuse_shared_label(builder& build) {
    std::size_t const number = build.state<request>().number;
    std::string const label(build.term().value());
    auto const& uses = build.state<label_uses>();
    if (auto const known = uses.find(label); known == uses.end())
        build.edit_state<label_uses>([label](label_uses& all) { all.erase(label); }).emplace(label, number);
    else if (known->second != number)
        build.error("this blank node label is used in an earlier operation");
}

/// Makes a boolean literal in lower case, as xsd:boolean requires. The input may have `TRUE`, because section 19.8
/// of SPARQL 1.1 Query allows every keyword except `a` in any letter case.
template <bool Value>
void make_boolean(builder& build) {
    build.set_term(ridley::term_view::literal(Value ? "true" : "false", ridley::vocabulary::xsd_boolean));
}

inline void refuse_deleted_blank_node(builder& build) {
    if (build.state<request>().current == operation::delete_data &&
        (build.subject().is_blank_node() || build.term().is_blank_node()))
        build.error("DELETE DATA cannot have blank nodes");
}

// clang-format off
struct sparql_update {
    static constexpr auto rules = derive<ridley::trig_11>(
        sends<operation>,
        replace(statement,        prologue | insert_data | delete_data),
        define(prologue,          sparql_base | sparql_prefix),
        define(insert_data,       ("INSERT"_any_case >> "DATA"_any_case)[begin<operation::insert_data>] >> quad_data),
        define(delete_data,       ("DELETE"_any_case >> "DATA"_any_case)[begin<operation::delete_data>] >> quad_data),
        define(quad_data,         block_steps("{"_t, quads, "}"_t[begin<operation::none>] >> (";"_t | boost::spirit::x3::eoi))),
        define(quads,             quads_not_triples | (triples >> ("."_t | &"}"_t | &"GRAPH"_any_case))),
        define(quads_not_triples, "GRAPH"_any_case >> iri >> graph_steps("{"_t, triples_block, "}"_t >> -"."_t)),
        extend(triples,           !("("_t >> ")"_t) >> collection),
        extend(literal,           "TRUE"_any_case[make_boolean<true>] | "FALSE"_any_case[make_boolean<false>]),
        wrap(blank_node_label,    [](auto old) { return old[refuse_shared_label]; }),
        wrap(object,              [](auto old) { return old[refuse_deleted_blank_node]; }));
};
// clang-format on

} // namespace example::update
