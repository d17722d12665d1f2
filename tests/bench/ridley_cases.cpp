#include "../../examples/dialects/triple_patterns.hpp"
#include "bench.hpp"

#include <ridley/any_syntax.hpp>
#include <ridley/file.hpp>
#include <ridley/parallel.hpp>
#include <ridley/writers.hpp>

#include <benchmark/benchmark.h>

namespace bench {
namespace {

/// Reads the size and the first byte of every term, as the sink for serd does.
struct alignas(64) toucher {
    std::uint64_t sum = 0;

    void operator()(ridley::quad_view const& quad) {
        sum += of(quad.subject) + of(quad.predicate) + of(quad.object) + of(quad.graph);
    }
    void operator()(ridley::id_quad const& quad) {
        sum += static_cast<std::uint64_t>(quad.subject) + static_cast<std::uint64_t>(quad.object);
    }
    void on_diagnostic(ridley::diagnostic const& report) { sum += report.line; }
    void on_end() const { benchmark::DoNotOptimize(sum); }

    static std::uint64_t of(ridley::term_view const& term) {
        return term.value().empty() ? 0 : term.value().size() + static_cast<unsigned char>(term.value().front());
    }
};

/// Makes N-Quads on each worker and lets them go, as a conversion to /dev/null does.
struct alignas(64) converter : ridley::nquads_writer {
    converter() : nquads_writer([](std::string_view bytes) { benchmark::DoNotOptimize(bytes); }) {}
};

void require(ridley::result const& outcome) {
    if (!outcome)
        throw std::runtime_error(to_string(outcome.error()));
}

template <class Dialect, class... Policies>
auto parsing(document const& input) {
    // The small document has no base, and does not pay for checking one.
    return [&input, settings = ridley::options{.base = input.path.empty() ? "" : base}] {
        require(ridley::parse<Dialect, Policies...>(input.text, toucher{}, settings));
    };
}

template <class Dialect, class Policy>
void add_parse(document const& input, std::string const& what) {
    // A file with a term that is not pedantically right has no time for that policy.
    if (ridley::parse<Dialect, Policy>(input.text, toucher{}, {.base = base}))
        add_case(input, what, parsing<Dialect, Policy>(input));
}

template <class Dialect>
void add_strict(document const& input) {
    auto const work = parsing<Dialect>(input);
    add_case(input, "ridley", work);
    if (input.text.size() > 100'000) // Or it would time cold caches.
        add_case_with_fresh_memory(input, "fresh memory", work);
#ifdef RIDLEY_HAS_WIDE_VECTORS
    for (auto const& [name, bits] : {std::pair{"AVX2", 256U}, {"SSE2", 128U}})
        add_case(input, name, [work, bits = bits] {
            unsigned const widest = std::exchange(ridley::detail::widest_vector_bits, bits);
            work();
            ridley::detail::widest_vector_bits = widest;
        });
#endif
}

/// The text with a bad statement, which `lenient` can repair, at the first end of one after so many lines.
std::string dirtied(std::string_view text, std::size_t good_lines) {
    std::string dirty;
    for (std::size_t lines = 1; !text.empty(); ++lines) {
        std::string_view const line = text.substr(0, std::min(text.find('\n'), text.size() - 1) + 1);
        text.remove_prefix(line.size());
        dirty += line;
        if (lines >= good_lines && line.ends_with(" .\n")) {
            dirty += "<http://example.org/s> <http://example.org/p> <http://example.org/a space> .\n";
            lines = 0;
        }
    }
    return dirty;
}

template <class Dialect>
void add_other_ways(document const& input) {
    add_parse<Dialect, ridley::lenient>(input, "lenient");
    add_parse<Dialect, ridley::pedantic>(input, "pedantic");
    add_parse<Dialect, ridley::interned>(input, "interned");
    if (std::is_same_v<Dialect, ridley::turtle>)
        add_parse<example::triple_patterns, ridley::strict>(input, "patterns");
    if (input.path.empty())
        return;
    if (input.text.find(" .\n") != std::string::npos)
        add_case(input, "dirty", [text = dirtied(input.text, 9)] {
            ridley::parse<Dialect>(text, toucher{}, {.base = base, .keep_going = true});
        });
    add_case(input, "ten times", [text = repeated(input, 10 * input.text.size())] {
        require(ridley::parse<Dialect>(text, toucher{}, {.base = base}));
    });
    add_case(input, "file", [&input] { require(ridley::parse<Dialect>(ridley::file(input.path), toucher{})); });
    add_case(input, "reading", [&input] {
        std::vector<char> block(65536);
        for (ridley::file in(input.path); in.read(block) != 0;) {
        }
    });
}

enum class state_of_text { clean, dirty };

/// One large text at a time.
std::string const& large_text(document const& input, state_of_text state) {
    static std::pair<document const*, state_of_text> latest;
    static std::string text;
    if (std::exchange(latest, {&input, state}) != std::pair(&input, state)) {
        text = repeated(input, 500'000'000);
        if (state == state_of_text::dirty)
            text = dirtied(text, 1000);
    }
    return text;
}

template <class Dialect, class Sink, class... Policies>
void add_thread_pair(document const& input, std::string const& what, state_of_text state = state_of_text::clean) {
    ridley::options const settings{.base = base, .keep_going = state == state_of_text::dirty};
    auto const check = [state](ridley::result const& outcome) {
        if (state == state_of_text::clean)
            require(outcome);
    };
    add_case(
        input, what + " on 1",
        [=, &input] { check(ridley::parse<Dialect, Policies...>(large_text(input, state), Sink{}, settings)); },
        true);
    add_case(
        input, what + " on 2",
        [=, &input] {
            std::array<Sink, 2> sinks;
            check(ridley::parse_per_worker<Dialect, Policies...>(large_text(input, state), std::span(sinks),
                                                                 settings));
        },
        true);
}

template <class Function>
void with_dialect(document const& input, Function const& function) {
    switch (input.syntax) {
    case ridley::syntax::ntriples: return function(std::type_identity<ridley::ntriples>{});
    case ridley::syntax::nquads: return function(std::type_identity<ridley::nquads>{});
    case ridley::syntax::turtle: return function(std::type_identity<ridley::turtle>{});
    default: return function(std::type_identity<ridley::trig>{});
    }
}

} // namespace

void add_ridley(document const& input) {
    with_dialect(input, [&]<class Dialect>(std::type_identity<Dialect>) { add_strict<Dialect>(input); });
}

void add_variants(document const& input) {
    with_dialect(input, [&]<class Dialect>(std::type_identity<Dialect>) { add_other_ways<Dialect>(input); });
}

void add_threads(document const& input) {
    with_dialect(input, [&]<class Dialect>(std::type_identity<Dialect>) {
        add_thread_pair<Dialect, toucher>(input, "counting");
        add_thread_pair<Dialect, converter>(input, "converting");
        add_thread_pair<Dialect, toucher, ridley::interned>(input, "interning");
        if (input.text.find(" .\n") == std::string::npos)
            return;
        add_thread_pair<Dialect, toucher, ridley::lenient>(input, "repairing", state_of_text::dirty);
        add_thread_pair<Dialect, toucher>(input, "skipping", state_of_text::dirty);
    });
}

} // namespace bench
