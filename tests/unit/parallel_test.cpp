// Tests that parsing on several threads gives the same quads and diagnostics as parsing on one thread.

#include "helpers.hpp"

#include <ridley/parallel.hpp>

#include <set>

using namespace ridley;
using namespace test;

namespace {

/// Returns TriG in which many line ends look like the end of a statement but are inside a long string or a graph.
std::string text_with_false_boundaries(bool with_errors) {
    std::string text;
    for (int i = 0; i < 150; ++i) {
        std::string const n = std::to_string(i);
        text += i % 7 == 0    ? "@prefix x: <b:" + n + "> .\n"
                : i % 11 == 0 ? "BASE <c:/" + n + "/>\n"
                              : "# :s :p 0 .\n";
        text += "_:shared x:p <r>, [] .\r\n:s :p '''\n:s :p 0 .\n}\n@prefix x: <wrong:> .\n:s :p 0 .\n''' .\n";
        text +=
            i % 3 == 0 ? "x:g {\n" + repeat(":s :p " + n + " .\n", 12) + "}\n" : "[] {\n:s :p 1 .\n:s :p 2\n}\n";
        text += with_errors && i % 5 == 0 ? ":s no:p 0 .\nPREFIX y: <d:>\n.\n:s :p <a: > .\n" : "";
    }
    return text + (with_errors ? ":open {\n" + repeat(":s :p 0 .\n", 50) : "");
}

template <class Input>
transcript threaded(Input&& from, options const& settings, parallel_options const& how) {
    located_transcript received;
    received.close(parse_parallel<trig, lenient>(from, received, settings, how));
    return static_cast<transcript&&>(received);
}

/// A sink that appends its quads to a shared list at the end of each piece. Those calls come in document order.
struct loader : collector<> {
    std::vector<quad>* all = nullptr;
    std::set<std::thread::id> threads;

    void on_piece_end() {
        threads.insert(std::this_thread::get_id());
        std::move(quads.begin(), quads.end(), std::back_inserter(*all));
        quads.clear();
    }
};

} // namespace

TEST_CASE("threads give exactly what one thread gives", "[parallel]") {
    for (bool const with_errors : {false, true}) {
        std::string const text = text_with_false_boundaries(with_errors);
        for (bool const keep_going : {false, true}) {
            transcript const expected = read<trig, lenient, located_transcript>(text, short_names(keep_going));
            for (std::size_t const piece : {13U, 100U, 700U, 5000U, 1000000U}) {
                CAPTURE(with_errors, keep_going, piece);
                CHECK((threaded(text, short_names(keep_going), {3, piece}) == expected));
                CHECK((threaded(std::istringstream(text), short_names(keep_going), {2, piece}) == expected));
            }
        }
    }
}

TEST_CASE("a sink for each worker sees each quad once, and none from a wrong guess", "[parallel]") {
    std::string const text = text_with_false_boundaries(true);
    transcript const expected = read<trig>(text, short_names(true));
    for (std::size_t const piece : {50U, 900U}) {
        std::vector<quad> all;
        std::vector<loader> loaders(3);
        for (loader& each : loaders)
            each.all = &all;
        result const done =
            parse_per_worker<trig, owned>(text, std::span(loaders), short_names(true), {.piece_bytes = piece});
        CHECK((all == expected.quads));
        CHECK(done.error_count() == expected.diagnostics.size());
        for (loader const& each : loaders)
            CHECK(each.threads.size() <= 1);
    }
    CHECK_THROWS_AS(parse_per_worker<trig>(text, std::span<counter>()), std::invalid_argument);
}

TEST_CASE("workers that intern agree on the ids that one thread gives", "[parallel]") {
    struct id_loader {
        std::vector<id_quad>* all;
        interned* terms = nullptr;
        std::vector<id_quad> held{};
        std::size_t wrong = 0;

        void operator()(id_quad ids) {
            held.push_back(ids);
            if (terms != nullptr && (terms->find((*terms)[ids].object) != ids.object || terms->size() == 0 ||
                                     terms->intern((*terms)[ids.subject]) != ids.subject))
                ++wrong;
        }
        void on_piece_end() {
            all->insert(all->end(), held.begin(), held.end());
            held.clear();
        }
    };
    std::string const text = text_with_false_boundaries(true);
    collector<id_quad> expected;
    parse<trig, interned>(text, expected, short_names(true));

    collector<id_quad> in_order;
    parse_parallel<trig, interned>(text, in_order, short_names(true), {3, 900});
    CHECK((in_order.quads == expected.quads));

    std::vector<id_quad> all;
    std::vector<id_loader> loaders(3, {&all});
    parse_per_worker<trig, interned>(text, std::span(loaders), short_names(true), {.piece_bytes = 900});
    CHECK((std::exchange(all, {}) == expected.quads));

    interned terms;
    loaders.assign(3, {&all, &terms});
    parse_per_worker<trig>(text, std::span(loaders), short_names(true), {.piece_bytes = 900}, terms);
    CHECK((all == expected.quads));
    CHECK(loaders[0].wrong + loaders[1].wrong + loaders[2].wrong == 0);
    CHECK(terms[all.back()] == read<trig>(text, short_names(true)).quads.back());
}

TEST_CASE("each worker can have a storage of the caller's", "[parallel]") {
    std::string const text = text_with_false_boundaries(false);
    std::array<collector<id_quad>, 2> sinks;
    std::array<interned, 2> terms;
    parse_per_worker<trig>(text, std::span(sinks), short_names(), {.piece_bytes = 900}, std::span(terms));
    std::multiset<std::string> received;
    for (std::size_t worker = 0; worker < sinks.size(); ++worker)
        for (id_quad const& ids : sinks[worker].quads)
            received.insert(to_string(terms[worker][ids]));
    std::multiset<std::string> expected;
    for (quad const& each : read<trig>(text).quads)
        expected.insert(to_string(each));
    CHECK((received == expected));
    CHECK_THROWS_AS(parse_per_worker<trig>(text, std::span(sinks), {}, {}, std::span(terms).first(1)),
                    std::invalid_argument);
}

TEST_CASE("several threads stop, throw and report read errors as one thread does", "[parallel]") {
    std::string const text = repeat("<a:s> <a:p> <a:o> .\n", 2000);
    int seen = 0;
    CHECK(parse_parallel<ntriples>(
              text, [&](quad_view const&) { return ++seen == 1000 ? flow::stop : flow::proceed; }, {}, {4, 500})
              .stopped());
    CHECK(seen == 1000);
    auto const thrower = [&](quad_view const&) {
        if (--seen == 0)
            throw std::range_error("enough");
    };
    CHECK_THROWS_AS(parse_parallel<ntriples>(text, thrower, {}, {4, 500}), std::range_error);
    CHECK(parse_parallel<ntriples>(file("no such file"), counter{}).error().code == code::read_failure);
    CHECK(parse_parallel<ntriples>("", counter{}));
    CHECK(parse_parallel<ntriples>(text, counter{}, {}, {2, ~std::size_t{0}}));
}

TEST_CASE("workers repair and skip by themselves", "[parallel]") {
    // The coordinator parses a copy of the text. So a quad that points into the original input came from a worker.
    std::string const text = repeat("<a:s> <a:p> <a:o o> .\n" + repeat("<a:s> <a:p> <a:o> .\n", 9), 1000);
    std::size_t from_workers = 0;
    auto const sink = [&](quad_view const& quad) {
        char const* const place = quad.predicate.value().data();
        from_workers += std::less_equal()(text.data(), place) && std::less()(place, detail::end_of(text)) ? 1U : 0U;
    };
    CHECK(parse_parallel<turtle, lenient>(text, sink, {}, {2, 2000}).warning_count() == 1000);
    CHECK(std::exchange(from_workers, 0) > 8500);
    CHECK(parse_parallel<ntriples>(text, sink, {.keep_going = true}, {2, 2000}).error_count() == 1000);
    CHECK(from_workers > 8500);
}

TEST_CASE("a worker's diagnostics do not rest on wrong guesses", "[parallel]") {
    std::string text;
    for (int i = 0; i < 200; ++i) {
        std::string const name = "p" + std::to_string(i) + ":";
        text += detail::to_text({":s :p ", name, "early .\nPREFIX ", name, " <b:>\n"}) +
                repeat(":s :p " + name + "late .\n", 4);
        text += i % 20 == 0 ? ":s :p " + repeat("0, ", 300) + "0 .\n:s :p 'never\n" : ":s :p [\n:a :b .\n";
    }
    options settings = short_names(true);
    settings.limits.max_statement_bytes = 100000;
    transcript const expected = read<trig, lenient, located_transcript>(text, settings);
    for (std::size_t const piece : {30U, 150U, 1500U})
        CHECK((threaded(text, settings, {3, piece}) == expected));
}

TEST_CASE("a worker's own limit changes no message", "[parallel]") {
    std::string const text = repeat(":s :p " + repeat("0, ", 20) + "0 0 .\n", 300);
    options settings = short_names(true);
    for (std::size_t limit = 60000; limit < 400000; limit += 17000) {
        settings.limits.max_statement_bytes = limit;
        CHECK((threaded(text, settings, {2, 1000}) == read<trig, lenient, located_transcript>(text, settings)));
    }
}

TEST_CASE("a sink can stop threads at a diagnostic", "[parallel]") {
    struct stopping_sink : counter {
        std::atomic<int>* diagnostics_left;
        flow on_diagnostic(diagnostic const&) const {
            return --*diagnostics_left == 0 ? flow::stop : flow::proceed;
        }
    };
    std::string const text = repeat("<a:s> <a:p> <a:o> .\nbad\n", 1000);
    std::atomic<int> diagnostics_left = 700;
    std::vector<stopping_sink> sinks(3, {{}, &diagnostics_left});
    result const done =
        parse_per_worker<ntriples>(text, std::span(sinks), {.keep_going = true}, {.piece_bytes = 500});
    CHECK(done.stopped());
    CHECK(done.error_count() == 700);
    CHECK(done.diagnostics().back().line == 200);
    CHECK(sinks[0].count + sinks[1].count + sinks[2].count == 700);
}

TEST_CASE("a piece remembers that it ended after a directive", "[parallel]") {
    std::string const text = repeat("VERSION \"1.2\"\n\n\n\n.\n", 20);
    for (std::size_t piece = 16; piece < 40; ++piece)
        CHECK(parse_parallel<nquads, lenient>(text, counter{}, {}, {2, piece}).warning_count() == 20);
}

TEST_CASE("threads read a byte range", "[parallel]") {
    temporary_file const saved("threads.nq", repeat("_:s <a:p> <a:o> .\n", 200) + "bad\n");
    located_transcript one;
    located_transcript many;
    one.close(parse<nquads>(file(saved.path(), {1000, 9000}), one));
    many.close(parse_parallel<nquads>(file(saved.path(), {1000, 9000}), many, {}, {2, 100}));
    CHECK(one.diagnostics.at(0).line == 201);
    CHECK((one == many));
}

TEST_CASE("lines that threads have passed over are counted for a later diagnostic", "[parallel]") {
    std::string const clean = repeat("<a:s> <a:p> <a:o> .\r\n\n# c\r<a:s> <a:p> \"x\" .\n", 200);
    std::string const text =
        clean + "bad\n" + clean + "<a:s> <a:p> \"" + std::string(3000, 'x') + "\" .\n" + clean + "bad";
    for (std::size_t const piece : {100U, 1000U}) {
        transcript received;
        received.close(parse_parallel<ntriples>(text, received, short_names(true), {2, piece}));
        CHECK((received == read<ntriples>(text, short_names(true))));
        CHECK(received.diagnostics.at(1).line == 2403);
    }
}
