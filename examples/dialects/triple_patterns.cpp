#include "triple_patterns.hpp"

#include <iostream>

int main() {
    auto const result = ridley::parse<example::triple_patterns>(
        R"(PREFIX : <http://example.org/>
           ?bird :eats ?fish ; ?property 47 .
           "puffin" :names ?bird .)",
        [](ridley::quad_view const& pattern) { std::cout << pattern << '\n'; });
    return result ? 0 : 1;
}
