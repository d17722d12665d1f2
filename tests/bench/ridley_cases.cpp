#include "../../examples/dialects/triple_patterns.hpp"
#include "../support/on_x3.hpp"
#include "bench.hpp"

#include <ridley/any_syntax.hpp>
#include <ridley/file.hpp>
#include <ridley/parallel.hpp>
#include <ridley/writers.hpp>

#include <benchmark/benchmark.h>

namespace bench {
namespace {

/// A sink that reads the size and the first byte of every term. The sink in serd_cases.cpp does the same work.
struct alignas(64) checksum_sink {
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

/// A sink that formats quads as N-Quads and discards the bytes, like a conversion to /dev/null.
struct alignas(64) converter : ridley::nquads_writer {
    converter() : nquads_writer([](std::string_view bytes) { benchmark::DoNotOptimize(bytes); }) {}
};

void require(ridley::result const& outcome) {
    if (!outcome)
        throw std::runtime_error(to_string(outcome.error()));
}

template <class Dialect, class... Policies>
auto parsing(document const& input) {
    // Documents that exist only in memory get no base option, so that the time for the 300-byte document does not
    // include validating a base.
    return [&input, settings = ridley::options{.base = input.path.empty() ? "" : base}] {
        require(ridley::parse<Dialect, Policies...>(input.text, checksum_sink{}, settings));
    };
}

template <class Dialect, class Policy>
void add_parse(document const& input, std::string const& what) {
    // The case is left out if the policy refuses the file, as `pedantic` does when a term is invalid.
    if (ridley::parse<Dialect, Policy>(input.text, checksum_sink{}, {.base = base}))
        add_case(input, what, parsing<Dialect, Policy>(input));
}

template <class Dialect>
void add_strict(document const& input) {
    auto const work = parsing<Dialect>(input);
    add_case(input, "ridley", work);
    if (input.text.size() > 100'000) // For a smaller document, this case would mostly measure cold caches.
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

/// Returns `text` with bad statements inserted: after every `good_lines` lines, one is put at the next end of a
/// statement. Each has a space in an IRI, which `lenient` can repair.
std::string with_bad_statements(std::string_view text, std::size_t good_lines) {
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
void add_policy_and_input_cases(document const& input) {
    add_parse<Dialect, ridley::lenient>(input, "lenient");
    add_parse<Dialect, ridley::pedantic>(input, "pedantic");
    add_parse<Dialect, ridley::interned>(input, "interned");
    add_case(input, "on X3", parsing<test::on_x3<Dialect>>(input));
    if (std::is_same_v<Dialect, ridley::turtle>)
        add_parse<example::triple_patterns, ridley::strict>(input, "patterns");
    if (input.path.empty())
        return;
    if (input.text.find(" .\n") != std::string::npos)
        add_case(input, "dirty", [text = with_bad_statements(input.text, 9)] {
            ridley::parse<Dialect>(text, checksum_sink{}, {.base = base, .keep_going = true});
        });
    add_case(input, "ten times", [text = repeated(input, 10 * input.text.size())] {
        require(ridley::parse<Dialect>(text, checksum_sink{}, {.base = base}));
    });
    add_case(input, "file",
             [&input] { require(ridley::parse<Dialect>(ridley::file(input.path), checksum_sink{})); });
    add_case(input, "reading", [&input] {
        std::vector<char> block(65536);
        for (ridley::file in(input.path); in.read(block) != 0;) {
        }
    });
}

enum class text_kind { clean, dirty };

/// Returns the document repeated to 500 MB. Only the latest such text is kept in memory.
std::string const& large_text(document const& input, text_kind state) {
    static std::pair<document const*, text_kind> latest;
    static std::string text;
    if (std::exchange(latest, {&input, state}) != std::pair(&input, state)) {
        text = repeated(input, 500'000'000);
        if (state == text_kind::dirty)
            text = with_bad_statements(text, 1000);
    }
    return text;
}

template <class Dialect, class Sink, class... Policies>
void add_thread_pair(document const& input, std::string const& what, text_kind state = text_kind::clean) {
    ridley::options const settings{.base = base, .keep_going = state == text_kind::dirty};
    auto const check = [state](ridley::result const& outcome) {
        if (state == text_kind::clean)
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
    with_dialect(input,
                 [&]<class Dialect>(std::type_identity<Dialect>) { add_policy_and_input_cases<Dialect>(input); });
}

void add_threads(document const& input) {
    with_dialect(input, [&]<class Dialect>(std::type_identity<Dialect>) {
        add_thread_pair<Dialect, checksum_sink>(input, "counting");
        add_thread_pair<Dialect, converter>(input, "converting");
        add_thread_pair<Dialect, checksum_sink, ridley::interned>(input, "interning");
        if (input.text.find(" .\n") == std::string::npos)
            return;
        add_thread_pair<Dialect, checksum_sink, ridley::lenient>(input, "repairing", text_kind::dirty);
        add_thread_pair<Dialect, checksum_sink>(input, "skipping", text_kind::dirty);
    });
}

} // namespace bench
