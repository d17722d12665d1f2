// The shared library of the test. It fills containers that the main program then searches.
#include "library.hpp"

void const* library::address_of_static() { return &ridley::vocabulary::xsd_string; }

std::size_t library::hash_of(ridley::quad_view const& quad) { return std::hash<ridley::quad_view>{}(quad); }

std::unordered_set<ridley::term> library::make_set(std::span<ridley::term_view const> terms) {
    std::unordered_set<ridley::term> set;
    for (ridley::term_view const& term : terms)
        set.emplace(term);
    return set;
}

ridley::interned library::make_interned(std::span<ridley::term_view const> terms) {
    ridley::interned dictionary;
    for (ridley::term_view const& term : terms)
        dictionary.intern(term);
    return dictionary;
}

ridley::detail::prefix_table library::make_prefixes(std::span<std::string const> names) {
    ridley::detail::prefix_table table;
    for (std::string const& name : names)
        table.set(name, "a:" + name);
    return table;
}

namespace {
/// The main program has a different type with the same name.
struct private_state {
    int value = 0;
};
} // namespace

void library::count_object(ridley::grammar::builder& build) {
    build.edit_state<private_state>().value = 1;
    ++build.edit_state<tally>().objects;
    build.send(build.state<tally>());
}

void library::make_large_literal(ridley::grammar::builder& build) {
    std::string const text(1000000, 'a');
    build.set_term(ridley::term_view::literal(text));
}
