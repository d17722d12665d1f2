// The built-in grammars give the same results on X3's own operators as on the parsers that replace them.

#include "on_x3.hpp"
#include "w3c.hpp"

namespace on_x3_test {

using namespace test;
namespace x3 = boost::spirit::x3;
namespace detail = ridley::detail;

/// Whether a parser contains one of Ridley's operators. A graph is made of parts too, but X3 has no parser for it.
template <class Parser>
struct has_ridley_operator : std::bool_constant<x3_build::has_parts<Parser>> {};

template <class Base, class Body>
struct has_ridley_operator<x3_build::x3_body<Base, Body>>
    : std::bool_constant<detail::has_part<on_x3_test::has_ridley_operator,
                                          typename x3_build::x3_body<Base, Body>::subject_type>()> {};

template <class... Parts>
struct has_ridley_operator<detail::block_node<true, Parts...>> : std::disjunction<has_ridley_operator<Parts>...> {};

template <class Dialect, class... Tags>
constexpr bool uses_ridley_operators(boost::hana::basic_tuple<detail::reference<Tags>...> const& /*names*/) {
    return (has_ridley_operator<detail::production_t<Dialect, Tags>>::value || ...);
}

/// Whether the X3 build of TriG runs a production with the X3 parser `Operator`.
template <template <class...> class Operator>
struct x3_operator {
    template <class Parser>
    struct is : std::false_type {};
    template <class... Parts>
    struct is<Operator<Parts...>> : std::true_type {};

    template <class Tag>
    static constexpr bool runs(ridley::grammar::rule<Tag> /*name*/) {
        return detail::has_part<is, detail::production_t<on_x3<ridley::trig>, Tag>>();
    }
};

static_assert(x3_operator<x3::sequence>::runs(ridley::grammar::triple_term));
static_assert(x3_operator<x3::alternative>::runs(ridley::grammar::object));
static_assert(x3_operator<x3::optional>::runs(ridley::grammar::reifier));
static_assert(x3_operator<x3::kleene>::runs(ridley::grammar::collection));
static_assert(x3_operator<x3::list>::runs(ridley::grammar::object_list));
static_assert(x3_operator<x3::and_predicate>::runs(ridley::grammar::triples_block));
static_assert(x3_operator<x3::not_predicate>::runs(ridley::grammar::version_specifier));

/// Parses a text on X3's operators, and checks that Ridley's give the same quads, events and diagnostics.
template <class Dialect>
transcript read_both_ways(std::string const& text, ridley::options const& settings) {
    static_assert(uses_ridley_operators<Dialect>(detail::names_of<Dialect>{}));
    static_assert(!uses_ridley_operators<on_x3<Dialect>>(detail::names_of<Dialect>{}));
    transcript parsed = read<on_x3<Dialect>>(text, settings);
    CAPTURE(summary(parsed).substr(0, 300));
    CHECK((parsed == read<Dialect>(text, settings)));
    CHECK((parsed == push<on_x3<Dialect>>(text, 1, settings)));
    return parsed;
}

// These are in the order N-Triples, N-Quads, Turtle, TriG.
using readers = std::array<transcript (*)(std::string const&, ridley::options const&), 4>;
constexpr readers rdf_11{read_both_ways<ridley::ntriples_11>, read_both_ways<ridley::nquads_11>,
                         read_both_ways<ridley::turtle_11>, read_both_ways<ridley::trig_11>};
constexpr readers rdf_12{read_both_ways<ridley::ntriples>, read_both_ways<ridley::nquads>,
                         read_both_ways<ridley::turtle>, read_both_ways<ridley::trig>};

void run(fs::path const& clone, manifest_entry const& each, readers const& version) {
    CAPTURE(each.action);
    auto const reader = version[each.is("NTriples") ? 0 : each.is("NQuads") ? 1 : each.is("Turtle") ? 2 : 3];
    transcript const parsed = reader(contents(clone / each.action), {.base = std::string(w3c_root) + each.action});
    CHECK(parsed.accepted != each.is("Negative"));
    if (each.is("Eval") && parsed.accepted)
        CHECK(ridley::fuzz::isomorphic(parsed.quads, read<ridley::nquads>(contents(clone / each.result)).quads));
    if (each.is("C14N")) {
        std::string written;
        ridley::nquads_writer writer(written);
        for (ridley::quad const& quad : parsed.quads)
            writer(quad);
        writer.finish();
        CHECK(written == contents(clone / each.result));
    }
}

TEST_CASE("the W3C suites pass on X3's own operators", "[on-x3]") {
    std::optional<fs::path> const clone = find_suite("RIDLEY_RDF_TESTS", "w3c");
    if (!clone)
        return;
    std::vector<manifest_entry> const older = w3c_suite(*clone, "rdf11");
    std::vector<manifest_entry> const newer = w3c_suite(*clone, "rdf12");
    CHECK(older.size() >= 826);
    CHECK(newer.size() >= 301);
    for (manifest_entry const& each : older) {
        run(*clone, each, rdf_11);
        run(*clone, each, rdf_12);
    }
    for (manifest_entry const& each : newer)
        run(*clone, each, rdf_12);
}

TEST_CASE("X3's own operators recover and keep to the limits in the same way", "[on-x3]") {
    for (char const* const folder : {"seeds", "findings"}) {
        for (fs::path const& path : files_in(fs::path(RIDLEY_SOURCE_DIR) / "fuzz" / folder)) {
            CAPTURE(path);
            for (auto const reader : rdf_12)
                reader(contents(path), {.base = "http://example.org/", .keep_going = true});
        }
    }
    ridley::options settings = short_names();
    settings.limits.max_depth = 2;
    CHECK(read_both_ways<ridley::turtle>(":s :p [ :p ( 1 ) ] .", settings).accepted);
    CHECK(summary(read_both_ways<ridley::turtle>(":s :p [ :p ( (1) ) ] .", settings)) == "error:nesting-too-deep");
}

} // namespace on_x3_test
