// A dialect for RDF-star as the community report of 2021 defined it. Unlike in RDF 1.2, `<< s p o >>` stands for
// the triple itself, even as a subject, and an annotation describes the triple directly, without a reifier.
#include <ridley/turtle.hpp>

#include <iostream>

using namespace ridley::grammar;

constexpr rule<struct annotationOfTriple> annotation_of_triple;

void quote_current_triple(builder& build) {
    ridley::triple_view const current{build.subject(), build.predicate(), build.object()};
    build.set_term(ridley::term_view::triple_term(current));
}

struct rdf_star {
    static constexpr auto rules = derive<ridley::turtle_11>(
        // A production with a built-in name keeps its built-in behaviour. So `triple_term` makes a triple term from
        // the parts that it reads, and counts towards the limit on nesting.
        define(triple_term, "<<"_t >> tt_subject >> verb >> tt_object >> ">>"_t),
        define(tt_subject, iri | blank_node | triple_term),
        define(tt_object, iri | blank_node | literal | triple_term), extend(subject, triple_term),
        extend(object, triple_term),
        define(annotation_of_triple, "{|"_t[quote_current_triple] >> predicate_object_list >> "|}"_t),
        replace(object_list, (object >> -nested(annotation_of_triple)) % ","_t));
};

int main() {
    auto const result = ridley::parse<rdf_star>(
        R"(@prefix : <http://example.org/> .
           << :puffin :eats :krill >> :doubtedBy :survey .
           :puffin :eats :herring {| :source :notes |}, :sprat .)",
        [](ridley::quad_view const& quad) { std::cout << quad << '\n'; });
    return result ? 0 : 1;
}
