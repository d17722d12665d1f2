#pragma once

// INSERT DATA and DELETE DATA of SPARQL Update. The quads of an operation stream, between two events.

#include <ridley/grammar.hpp>
#include <ridley/trig.hpp>

#include <boost/spirit/home/x3/auxiliary/eoi.hpp>

namespace example::update {

using namespace ridley::grammar;

enum class operation { none, insert_data, delete_data }; // `none` is sent after each of the others.

inline constexpr rule<struct Prologue> prologue;
inline constexpr rule<struct InsertData> insert_data;
inline constexpr rule<struct DeleteData> delete_data;
inline constexpr rule<struct QuadData> quad_data;
inline constexpr rule<struct Quads> quads;
inline constexpr rule<struct QuadsNotTriples> quads_not_triples;

template <operation Next>
void begin(builder& build) {
    build.send(build.edit_state<operation>() = Next);
}

inline void refuse_deleted_blank_node(builder& build) {
    if (build.state<operation>() == operation::delete_data &&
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
        wrap(object,              [](auto old) { return old[refuse_deleted_blank_node]; }));
};
// clang-format on

} // namespace example::update
