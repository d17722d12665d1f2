// Three of N3's shorthands: `=`, `=>` and `is ... of`.
#include <ridley/turtle.hpp>

#include <iostream>

using namespace ridley::grammar;
using ridley::term_view;

constexpr rule<struct inverseObjects> inverse_objects;
constexpr rule<struct verbAndObjects> verb_and_objects;

void same_as(builder& build) { build.set_term(term_view::iri("http://www.w3.org/2002/07/owl#sameAs")); }
void implies(builder& build) { build.set_term(term_view::iri("http://www.w3.org/2000/10/swap/log#implies")); }
void state_inverse(builder& build) { build.emit(build.term(), build.predicate(), build.subject()); }

struct notation3 {
    static constexpr auto rules = derive<ridley::turtle_11>(
        extend(verb, "=>"_t[implies] | "="_t[same_as]),
        define(inverse_objects, "is"_word >> verb >> "of"_word >> term_of(object)[state_inverse] % ","_t),
        define(verb_and_objects, inverse_objects | (verb >> object_list)),
        replace(predicate_object_list, verb_and_objects >> *(";"_t >> -verb_and_objects)));
};

int main() {
    auto const result = ridley::parse<notation3>(
        R"(@prefix : <http://example.org/> .
           :rain => :wet ; = :drizzle .
           :herring is :eats of :puffin, [ a :Seal ] .)",
        [](ridley::quad_view const& quad) { std::cout << quad << '\n'; });
    return result ? 0 : 1;
}
