#include "helpers.hpp"

#include <ridley/parallel.hpp>

#include <set>

using namespace ridley;
using namespace test;

namespace {

/// Full of places that look like boundaries and are not.
std::string treacherous(bool with_errors) {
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
    located_transcript heard;
    heard.close(parse_parallel<trig, lenient>(from, heard, settings, how));
    return static_cast<transcript&&>(heard);
}

/// Puts its quads into a common list when its piece's turn comes.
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
        std::string const text = treacherous(with_errors);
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
    std::string const text = treacherous(true);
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
    std::string const text = treacherous(true);
    collector<id_quad> expected;
    parse<trig, interned>(text, expected, short_names(true));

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
    std::string const text = treacherous(false);
    std::array<collector<id_quad>, 2> sinks;
    std::array<interned, 2> terms;
    parse_per_worker<trig>(text, std::span(sinks), short_names(), {.piece_bytes = 900}, std::span(terms));
    std::multiset<std::string> heard;
    for (std::size_t worker = 0; worker < sinks.size(); ++worker)
        for (id_quad const& ids : sinks[worker].quads)
            heard.insert(to_string(terms[worker][ids]));
    std::multiset<std::string> expected;
    for (quad const& each : read<trig>(text).quads)
        expected.insert(to_string(each));
    CHECK((heard == expected));
    CHECK_THROWS_AS(parse_per_worker<trig>(text, std::span(sinks), {}, {}, std::span(terms).first(1)),
                    std::invalid_argument);
}

TEST_CASE("threads stop, throw and fail to read as one does", "[parallel]") {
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
        transcript heard;
        heard.close(parse_parallel<ntriples>(text, heard, short_names(true), {2, piece}));
        CHECK((heard == read<ntriples>(text, short_names(true))));
        CHECK(heard.diagnostics.at(1).line == 2403);
    }
}
