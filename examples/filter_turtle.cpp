// Copies Turtle from standard input with its prefixes, and drops triples whose text is tagged as not English.
#include <ridley/adaptors.hpp>
#include <ridley/file.hpp>
#include <ridley/turtle.hpp>
#include <ridley/writers.hpp>

#include <iostream>

bool is_for_english(ridley::quad_view const& quad) {
    std::string_view const tag = quad.object.language();
    return tag.empty() || tag.substr(0, tag.find('-')) == "en";
}

int main() {
    auto const result = ridley::parse<ridley::turtle>(
        ridley::file::standard_input(), ridley::filtered(is_for_english, ridley::turtle_writer(std::cout)));
    if (!result)
        std::cerr << ridley::render(result.error());
    return result ? 0 : 1;
}
