// Checks that objects which a shared library has filled still work in the main program.
#include "library.hpp"

#include <ridley/ntriples.hpp>

#include <cstdio>

using namespace ridley;

namespace {

int failures = 0;

void check(bool holds, char const* claim) {
    if (!holds) {
        std::fprintf(stderr, "FAILED: %s\n", claim);
        ++failures;
    }
}

void check_std_hash(std::span<term_view const> terms) {
    std::unordered_set<term> const set = library::make_set(terms);
    for (term_view const& each : terms) {
        quad_view const quad{each, terms[0], each, {}};
        check(set.contains(keep(each)), "a term is found in the library's unordered_set");
        check(std::hash<quad_view>{}(quad) == library::hash_of(quad), "a quad has the same hash on both sides");
    }
}

void check_interned(std::span<term_view const> terms) {
    interned dictionary; // Assigning to this object must replace its seed too.
    dictionary = library::make_interned(terms);
    std::uint32_t id = 0;
    for (term_view const& each : terms) {
        check(dictionary.find(each) == term_id{++id}, "a term is found in the library's interned");
        check(dictionary.intern(each) == term_id{id}, "a term is not interned a second time");
    }
}

/// Worker threads hash terms before they look them up, and must use the dictionary's seed for that.
void check_hashing_on_workers(std::span<term_view const> terms) {
    interned dictionary = library::make_interned(terms);
    detail::ordered_interning_storage storage(dictionary);
    for (term_view const& each : terms) {
        detail::output_entry const entry{&each, &each, &each, {&each}};
        storage.hash({&entry, 1});
        storage.store(entry.quad());
    }
    check(dictionary.size() == terms.size(), "a worker finds the terms of the library's interned");
}

void check_prefixes(std::span<std::string const> names) {
    detail::prefix_table table;
    table = library::make_prefixes(names);
    for (std::string const& name : names) {
        auto const* const binding = table.find(name);
        check(binding != nullptr && binding->iri() == "a:" + name, "a prefix is found in the library's table");
    }
}

struct private_state {
    int value = 0;
};

void read_state(grammar::builder& build) {
    check(build.state<tally>().objects != 0, "an action finds the state that the library's action has changed");
    check(build.state<private_state>().value == 0, "types in unnamed namespaces stay different");
}

struct counting_dialect {
    static constexpr auto rules = [] {
        using namespace grammar;
        return derive<ntriples_11>(sends<tally>, extend(object, "*"_t[library::make_large_literal]),
                                   wrap(object, [](auto old) { return old[library::count_object][read_state]; }));
    }();
};

struct tally_sink {
    int objects = 0;

    void operator()(quad_view const& /*quad*/) const {}
    void on_event(tally const& now) { objects = now.objects; }
};

void check_actions() {
    tally_sink sink;
    parse<counting_dialect>("<a:s> <a:p> <a:o> .\n<a:s> <a:p> <a:o> .\n", sink);
    check(sink.objects == 2, "an event that the library sends reaches the sink");
    result const limited =
        parse<counting_dialect>("<a:s> <a:p> * .", sink, {.limits = {.max_statement_bytes = 99999}});
    check(!limited && limited.error().code == diagnostic_code::statement_too_large,
          "a limit that is exceeded in the library is reported as an error");
}

} // namespace

int main() {
    check(library::address_of_static() != &vocabulary::xsd_string, "the library has its own static variables");

    // The hash function and the prefix table treat short, medium and long texts differently.
    std::vector<std::string> texts;
    for (std::size_t const size : {1U, 9U, 15U, 16U, 64U, 200U})
        texts.emplace_back(size, 'a');
    triple_view const triple{term_view::iri("a:s"), term_view::iri("a:p"), term_view::literal("o")};
    std::vector<term_view> terms{term_view::triple_term(triple)};
    for (std::string const& text : texts)
        terms.insert(terms.end(), {term_view::iri(text), term_view::blank_node(text), term_view::literal(text),
                                   term_view::literal(text, "a:type"), term_view::language_literal(text, "en")});

    check_std_hash(terms);
    check_interned(terms);
    check_hashing_on_workers(terms);
    check_prefixes(texts);
    check_actions();
    return failures == 0 ? 0 : 1;
}
