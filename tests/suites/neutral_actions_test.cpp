// An action that changes nothing must not change the result, whichever production of a built-in dialect it is on.

#include "w3c.hpp"

namespace neutral_actions_test {

using namespace ridley::grammar;
using namespace test;

/// The index of the production whose action does something. An index past the last production means all of them.
std::size_t chosen = 0;

/// Sets every register to the value that it has. The term is passed as a copy that owns its text.
struct set_the_same {
    std::size_t index;
    std::size_t productions;

    void operator()(builder& build) const {
        if (chosen != index && chosen < productions)
            return;
        ridley::term const copy = keep(build.term());
        build.set_term(copy);
        build.set_subject(build.subject());
        build.set_predicate(build.predicate());
        build.set_object(build.object());
    }
};

template <class Base, class Tag>
struct add_action {
    template <class Body>
    constexpr auto operator()(Body const& old) const {
        return old[set_the_same{ridley::detail::index_of<Base, Tag>, ridley::detail::rules_of<Base>::size}];
    }
};

template <class Base, class... Tags>
constexpr auto with_actions(boost::hana::basic_tuple<rule<Tags>...> const& /*names*/) {
    return derive<Base>(wrap(rule<Tags>{}, add_action<Base, Tags>{})...);
}

/// Every production has an action. One dialect for each production would take too long to compile.
template <class Base>
struct wrapped {
    static constexpr auto rules = with_actions<Base>(ridley::detail::names_of<Base>{});
};

template <class Base>
void compare(std::string const& text, ridley::options const& settings) {
    transcript const expected = read<Base>(text, settings);
    for (chosen = 0; chosen <= ridley::detail::rules_of<Base>::size; ++chosen) {
        transcript const parsed = read<wrapped<Base>>(text, settings);
        if (!(parsed == expected))
            FAIL_CHECK("production " << chosen << " gives " << summary(parsed).substr(0, 300));
    }
}

TEST_CASE("an action that changes nothing gives the same result on the W3C suites", "[neutral-actions]") {
    std::optional<fs::path> const clone = find_suite("RIDLEY_RDF_TESTS", "w3c");
    if (!clone)
        return;
    std::size_t count = 0;
    for (char const* const version : {"rdf11", "rdf12"}) {
        for (manifest_entry const& each : w3c_suite(*clone, version)) {
            CAPTURE(each.action);
            std::string const text = contents(*clone / each.action);
            ridley::options const settings{.base = std::string(w3c_root) + each.action};
            // TriG and N-Quads have all the productions of Turtle and N-Triples.
            if (each.is("NTriples") || each.is("NQuads"))
                compare<ridley::nquads>(text, settings);
            else
                compare<ridley::trig>(text, settings);
            ++count;
        }
    }
    CHECK(count >= 1127);
}

} // namespace neutral_actions_test
