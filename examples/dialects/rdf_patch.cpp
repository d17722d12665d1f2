// A dialect for the rows of RDF Patch. A row is an operation and not just a quad, so each row is sent to the sink
// as an event.
#include <ridley/nquads.hpp>

#include <iostream>

using namespace ridley::grammar;

struct row {
    enum { add, remove, begin, commit } action;
    ridley::quad_view quad{};
};

struct transaction {
    bool open = false;
};

void use_default_graph(builder& build) { build.set_term({}); }

template <auto Action>
void send_quad(builder& build) {
    build.send(row{Action, {build.subject(), build.predicate(), build.object(), build.term()}});
}

template <bool Opens>
void send_transaction_row(builder& build) {
    if (build.state<transaction>().open == Opens)
        return build.error(Opens ? "a transaction is open already" : "no transaction is open");
    build.edit_state<transaction>().open = Opens;
    build.send(row{Opens ? row::begin : row::commit});
}

constexpr rule<struct quadTerms> quad_terms;

struct rdf_patch {
    static constexpr auto rules = derive<ridley::nquads>(
        sends<row>,
        define(quad_terms, subject >> verb >> tt_object >> (term_of(graph_label) | (&"."_t)[use_default_graph])),
        replace(triple,
                (("A"_word >> quad_terms[send_quad<row::add>]) | ("D"_word >> quad_terms[send_quad<row::remove>]) |
                 "TX"_word[send_transaction_row<true>] | "TC"_word[send_transaction_row<false>]) >>
                    "."_t));
};

struct printer {
    void operator()(ridley::quad_view const& /*quad*/) const {}

    static void on_event(row const& next) {
        if (next.action == row::add || next.action == row::remove)
            std::cout << (next.action == row::add ? "+ " : "- ") << next.quad << '\n';
        else
            std::cout << (next.action == row::begin ? "begin\n" : "commit\n");
    }

    static void on_diagnostic(ridley::diagnostic const& report) { std::cout << report << '\n'; }
};

int main() {
    ridley::parse<rdf_patch>(R"(TX .
                                D <urn:puffin> <urn:count> "11" .
                                A <urn:puffin> <urn:count> "12" <urn:census> .
                                TC .
                                TC .)",
                             printer{});
}
