// Checks that a built-in dialect gives the same verdict, quads, events and diagnostics on X3's own operators as on
// the parsers that replace them.

#include "../../tests/support/on_x3.hpp"
#include "../properties.hpp"

#include <ridley/core/model/stable_hash.hpp>
#include <ridley/extras/fuzz/finding.hpp>
#include <ridley/extras/fuzz/random_source.hpp>
#include <ridley/extras/fuzz/transcript.hpp>
#include <ridley/grammar.hpp>

namespace {

template <class Dialect, class Strictness>
ridley::detail::transcript transcript_of(std::string_view input, ridley::options const& settings) {
    ridley::detail::transcript parsed;
    parsed.close(ridley::parse<Dialect, Strictness>(input, parsed, settings));
    // X3 also enters the alternatives that cannot match the next byte, so it may list the expected tokens in
    // another order. Sorting the characters of the texts hides that order.
    for (ridley::diagnostic& report : parsed.diagnostics)
        for (std::string* const text : {&report.message, &report.expected})
            std::sort(text->begin(), text->end());
    return parsed;
}

template <class Dialect, class Strictness = ridley::strict>
void compare_builds(std::string_view input, ridley::options const& settings) {
    ridley::fuzz::require(transcript_of<Dialect, Strictness>(input, settings) ==
                              transcript_of<test::on_x3<Dialect>, Strictness>(input, settings),
                          "X3's own operators give the same result");
}

/// Compares the two builds of the dialect `Widest`, which has the most productions, and those of one other dialect.
/// The input is the seed for the choice of that dialect and of the options.
template <class Widest, class... Others>
void compare_family(std::string_view input) {
    ridley::detail::random_source random(ridley::detail::stable_mix(0, input));
    ridley::options settings{.base = "http://example.org/a/b?c", .keep_going = !random.one_in(4)};
    if (random.one_in(8))
        settings.limits = {1 + random.below(4), 100 + random.below(3000)};
    compare_builds<Widest>(input, settings);
    std::array const others{&compare_builds<Widest, ridley::lenient>, &compare_builds<Others>...};
    others[random.below(others.size())](input, settings);
}

} // namespace

void fuzzing::check_turtle_on_x3(std::string_view input) {
    using namespace ridley;
    compare_family<trig, turtle, trig_11, turtle_11, turtle_2008, turtle_2011, trig_2007, trig_2013>(input);
}

void fuzzing::check_lines_on_x3(std::string_view input) {
    using namespace ridley;
    compare_family<nquads, ntriples, nquads_11, ntriples_11, ntriples_2013>(input);
}
