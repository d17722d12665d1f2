#include "select_query.hpp"

#include <iostream>

int main() {
    for (char const* const text :
         {"PREFIX : <http://example.org/>\n"
          "SELECT ?oiseau WHERE { ?oiseau a :Puffin . ?oiseau :âge 12.5 . ?é :eats 'fish'@en }",
          "SELECT ?x WHERE { ?x bird:eats ?y }", "SELECT ?x WHERE { ?x ?y }"}) {
        example::query::selection query;
        if (ridley::result const result = parse_query(text, query); !result) {
            std::cout << render(result.error());
            continue;
        }
        for (ridley::term const& variable : query.variables)
            std::cout << "select " << variable << '\n';
        for (auto const& [subject, predicate, object] : query.patterns)
            std::cout << "where " << subject << ' ' << predicate << ' ' << object << '\n';
    }
}
