#include "helpers.hpp"

#include <ridley/against.hpp>
#include <ridley/extras/fuzz/generator.hpp>

using namespace ridley;
using namespace test;
using symptom = fuzz::cause::symptom;

namespace against_test {

template <class Dialect = trig>
std::optional<std::string> converted(std::string_view document) {
    std::string out;
    return parse<Dialect>(document, nquads_writer(out)) ? std::optional(out) : std::nullopt;
}

bool contains(std::string_view text, std::string_view wanted) {
    return text.find(wanted) != std::string_view::npos;
}

template <class Parser>
fuzz::cause only_cause(Parser const& parser, fuzz::against_options const& options = {.documents = 30}) {
    std::vector<fuzz::cause> const causes = fuzz::against<trig>(parser, options);
    REQUIRE(causes.size() == 1);
    return causes.front();
}

TEST_CASE("a correct parser gives no finding", "[against]") {
    CHECK(fuzz::against<trig>(converted<trig>, {.documents = 30}).empty());
    CHECK(fuzz::against<nquads>(converted<nquads>, {.documents = 30, .disputed = true}).empty());
}

TEST_CASE("a finding is reduced, and names its productions", "[against]") {
    auto const without_decimals = [](std::string_view document) {
        transcript const recorded = read<trig>(document, {});
        bool const is_refused = !recorded.accepted || contains(summary(recorded), vocabulary::xsd_decimal);
        return is_refused ? std::nullopt : std::optional(recorded.quads);
    };
    fuzz::cause const found = only_cause(without_decimals, {.documents = 20});
    CHECK(found.what == symptom::refused);
    CHECK(found.input == "<http://a/> <http://a/> .0 .\n");
    CHECK(found.expected == "<http://a/> <http://a/> \".0\"^^<http://www.w3.org/2001/XMLSchema#decimal> .\n");
    CHECK(found.productions.back() == "DECIMAL");
}

TEST_CASE("a fault with empty documents does not hide others", "[against]") {
    auto const parser = [](std::string_view document) {
        std::optional<std::string> const out = converted(document);
        return out && (out->empty() || contains(*out, "#first>")) ? std::nullopt : out;
    };
    CHECK(fuzz::against<trig>(parser, {.documents = 20}).size() == 2);
}

TEST_CASE("near misses are findings of their own, unless switched off", "[against]") {
    auto const lax = [](std::string_view document) { return std::optional(converted(document).value_or("")); };
    std::vector<fuzz::cause> const causes = fuzz::against<trig>(lax, {.documents = 30});
    REQUIRE_FALSE(causes.empty());
    for (fuzz::cause const& found : causes) {
        CHECK(found.what == symptom::accepted);
        CHECK_FALSE(parse<trig>(found.input, counter(), {.base = "a:/"}));
    }
    CHECK(fuzz::against<trig>(lax, {.documents = 30, .near_misses = false}).empty());
}

TEST_CASE("an exception is a crash, and so is the end of an isolated function", "[against]") {
    auto const throwing = [](std::string_view document) {
        return contains(document, "@") ? throw std::runtime_error("no") : converted(document);
    };
    CHECK(only_cause(throwing, {.documents = 20}).came == "exception\nno");
    auto const dying = [](std::string_view document) {
        if (contains(document, "@"))
            static_cast<void>(std::raise(SIGKILL));
        return converted(document);
    };
    CHECK(only_cause(dying, {.documents = 20, .isolated = true}).came == "signal 9\n");
}

TEST_CASE("an isolated function inherits ignored signals", "[against]") {
    auto const hanging_up = [](std::string_view document) {
        static_cast<void>(std::raise(SIGHUP));
        return converted(document);
    };
    auto const previous = std::signal(SIGHUP, SIG_IGN);
    std::vector<fuzz::cause> const causes = fuzz::against<trig>(hanging_up, {.documents = 3, .isolated = true});
    static_cast<void>(std::signal(SIGHUP, previous));
    CHECK(causes.empty());
}

TEST_CASE("generated documents have every token, and disputed forms only if asked", "[against]") {
    using namespace detail::generation;
    for (allowed_forms const allowed : {allowed_forms::undisputed, allowed_forms::all}) {
        document_generator const generator(detail::description_of<trig>(), reference_for<trig>(), allowed);
        std::set<std::string> missing;
        for (grammar_symbol const& each : generator.grammar().symbols())
            if (each.is_token() && each.text != "'\"\"\"'" && each.text != "'" + repeat("'", 4))
                missing.insert(each.text);
        std::size_t disputed = 0;
        std::size_t quads = 0;
        detail::random_source random(1);
        for (int i = 0; i != 120; ++i) {
            derivation_tree const document = generator.generate(random, 5);
            for_each_node(document, [&](derivation_tree const& node) { missing.erase(node.symbol->text); });
            quads += read<trig>(text_of(document), {}).quads.size();
            disputed += parse<trig, strictness<switches::check_iris | switches::check_language_tags>>(
                            text_of(document), counter())
                            ? 0U
                            : 1U;
        }
        CAPTURE(missing);
        CHECK(missing.empty());
        CHECK(quads > 500);
        CHECK((disputed != 0) == (allowed == allowed_forms::all));
    }
}

} // namespace against_test
