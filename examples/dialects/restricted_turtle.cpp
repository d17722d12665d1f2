// A restricted Turtle for untrusted uploads. It has no syntax that makes a blank node, it rejects changes of the
// base, and it is parsed with a low limit on the size of a statement.
#include <ridley/turtle.hpp>

#include <iostream>

using namespace ridley::grammar;

constexpr auto no_blank_nodes = bundle(remove(blank_node), remove(blank_node_property_list), remove(collection));

// `remove` would also reject the base directives, but an action can give an error message that explains why.
void refuse_base(builder& build) { build.error("uploads may not change the base"); }
constexpr auto refused = [](auto old) { return old[refuse_base]; };
constexpr auto no_base = bundle(wrap(base, refused), wrap(sparql_base, refused));

struct restricted_turtle {
    static constexpr auto rules = derive<ridley::turtle_11>(no_blank_nodes, no_base);
};

int main() {
    ridley::options const settings{.base = "http://example.org/", .limits = {.max_statement_bytes = 65536}};
    for (char const* const upload :
         {"<puffin> <eats> <herring> .", "<puffin> <eats> [] .", "BASE <http://elsewhere/>"}) {
        auto const result = ridley::parse<restricted_turtle>(
            upload, [](ridley::quad_view const& quad) { std::cout << quad << '\n'; }, settings);
        if (!result)
            std::cout << result.error() << '\n';
    }
}
