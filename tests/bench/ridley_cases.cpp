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
void add_parse(document const& input, std::string const& what) {
    // A file with a term that is not pedantically right has no time for that policy.
    if (ridley::parse<Dialect, Policies...>(input.text, toucher{}, {.base = base}) || sizeof...(Policies) == 0)
        add_case(input, what, [&input, settings = ridley::options{.base = input.path.empty() ? "" : base}] {
            require(ridley::parse<Dialect, Policies...>(input.text, toucher{}, settings));
        });
}

template <class Dialect>
void add_dialect(document const& input) {
    add_parse<Dialect>(input, "ridley");
    add_parse<Dialect, ridley::lenient>(input, "lenient");
    add_parse<Dialect, ridley::pedantic>(input, "pedantic");
    add_parse<Dialect, ridley::interned>(input, "interned");
    if (std::is_same_v<Dialect, ridley::turtle>)
        add_parse<example::triple_patterns>(input, "patterns");
    if (input.path.empty())
        return;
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

/// One large text at a time.
std::string const& large_text(document const& input) {
    static std::pair<document const*, std::string> latest;
    if (latest.first != &input)
        latest = {&input, repeated(input, 500'000'000)};
    return latest.second;
}

template <class Dialect, class Sink>
void add_thread_pair(document const& input, std::string const& what) {
    add_case(
        input, what + " on 1",
        [&input] { require(ridley::parse<Dialect>(large_text(input), Sink{}, {.base = base})); }, true);
    add_case(
        input, what + " on 2",
        [&input] {
            std::array<Sink, 2> sinks;
            require(ridley::parse_per_worker<Dialect>(large_text(input), std::span(sinks), {.base = base}));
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
    with_dialect(input, [&]<class Dialect>(std::type_identity<Dialect>) { add_dialect<Dialect>(input); });
}

void add_threads(document const& input) {
    with_dialect(input, [&]<class Dialect>(std::type_identity<Dialect>) {
        add_thread_pair<Dialect, toucher>(input, "counting");
        add_thread_pair<Dialect, converter>(input, "converting");
    });
}

} // namespace bench
