// Tests the entry points that use one thread (`parse`, `reader` and the push parser), and their sources.

#include "helpers.hpp"

#include <ridley/parallel.hpp>

using namespace ridley;
using namespace test;

namespace {

std::string long_document() {
    std::string text;
    for (int i = 0; i < 3000; ++i)
        text += "# \xC3\xA9\r\n:g" + std::to_string(i) + " { :s :p '''" +
                std::string(static_cast<std::size_t>(i % 90), 'x') + "\n''', [] . :s no:p 0 }\n";
    return text;
}

template <class Input>
transcript parse_trig(Input&& from, options const& settings) {
    located_transcript received;
    received.close(parse<trig>(from, received, settings));
    return static_cast<transcript&&>(received);
}

} // namespace

TEST_CASE("every entry point gives the same output", "[reading]") {
    std::string const text = long_document();
    temporary_file const saved("ways.trig", text);
    options settings = short_names(true);
    settings.base = "a:";
    settings.source_name = "ways";
    transcript const whole = parse_trig(text, settings);
    CHECK(whole.quads.size() == 6000);
    CHECK(whole.diagnostics.back().line == 9000);
    CHECK((parse_trig(std::istringstream(text), settings) == whole));
    CHECK((parse_trig(file(saved.path()), settings) == whole));
    for (std::size_t const chunk : {7U, 1000U, 200000U})
        CHECK((push<trig, strict, located_transcript>(text, chunk, settings) == whole));

    reader<trig, owned> pulled(file(saved.path()), settings);
    std::vector<quad> quads;
    for (quad& each : pulled)
        quads.push_back(std::move(each));
    CHECK((quads == whole.quads));
    CHECK(pulled.result().error_count() == 3000);
}

TEST_CASE("a reader gives borrowed quads on demand", "[reading]") {
    std::istringstream stream(":s :p 1, 2 . :s :p 3 . bad");
    reader<turtle> quads(stream, short_names());
    auto at = quads.begin();
    CHECK(at->object.value() == "1");
    at++;
    CHECK((*at).object.value() == "2");
    CHECK(quads.result());
    CHECK(std::ranges::distance(quads.begin(), quads.end()) == 2);
    CHECK_FALSE(quads.result());
}

TEST_CASE("a pushed statement is delivered as soon as its end is certain", "[reading]") {
    for (std::size_t const size : {1U, 5000U}) {
        std::string const filler(size, 'x');
        for (std::string const& statement :
             {":s :p '" + filler + "' .", ":s :p '''" + filler + " .''', 1.5, :a.b, 7. ",
              "{ :s :p :" + filler + "}", "PREFIX x: <a:" + filler + '>', "<a:" + filler + "> {",
              '#' + filler + '\n'}) {
            CAPTURE(statement.substr(0, 12), size);
            transcript received;
            auto parser = make_push_parser<trig>(received, short_names());
            std::size_t before_last = 0;
            for (char const c : statement) {
                before_last = received.calls.size();
                parser.write({&c, 1});
            }
            CHECK(received.calls.size() > before_last);
        }
        counter lines;
        auto parser = make_push_parser<ntriples>(lines);
        for (char const c : "<a:s> <a:p> \"" + filler + "\" .\r")
            parser.write({&c, 1});
        CHECK(lines.count == 1);
    }
}

TEST_CASE("a push parser says when to stop, and cannot be used twice", "[reading]") {
    auto parser = make_push_parser<turtle>(counter{}, short_names());
    CHECK(parser.write(":s :p"));
    CHECK_FALSE(parser.write(" ] .\n"));
    CHECK_FALSE(parser.finish());
    CHECK_THROWS_AS(parser.write(""), std::logic_error);
}

TEST_CASE("a read error or a cut-off document is never success", "[reading]") {
    collector received;
    result const failed = parse<turtle>(failing_source{":s :p 1 .\n:s :p 2"}, received, short_names(true));
    CHECK(received.quads.size() == 1);
    CHECK(to_string(failed.error()) == "2:8: error: the line went dead [read-failure]");
    CHECK(parse<turtle>(failing_source{":s ] \n"}, counter{}, short_names(true)).error_count() == 2);
    for (fs::path const& path : {fs::temp_directory_path() / "no such file", fs::temp_directory_path()}) {
        CHECK(parse<turtle>(file(path), counter{}).error().code == code::read_failure);
        CHECK(parse<turtle>(std::ifstream(path), counter{}).error().code == code::read_failure);
    }
    std::string const text = ":g { :s :p [ :q '''x''' ], 1.5 }";
    for (std::size_t size = 1; size < text.size(); ++size)
        REQUIRE_FALSE(accepts<trig>(text.substr(0, size)));
}

TEST_CASE("a file gives its own IRI, name and syntax", "[reading]") {
    temporary_file const saved("a b#c.TTL", "<> <p> bad");
    result const done = parse<any_syntax>(file(saved.path()), counter{});
    CHECK(done.base().starts_with("file:///"));
    CHECK(done.base().ends_with("a%20b%23c.TTL"));
    CHECK(done.error().source == saved.path().string());
    CHECK(file_iri(u8"/x/../\u00E9").ends_with("/%C3%A9"));
}

TEST_CASE("adjoining byte ranges give each line once", "[reading]") {
    std::string const text =
        "\xEF\xBB\xBF_:a <a:p> \"1\" .\r\n\n# c\n_:a <a:p> \"\xC3\xA9\" .\nbad\r_:a <a:p> _:b .\n_:b <a:p> \"4\" .";
    temporary_file const saved("ranges.nt", text);
    collector whole;
    parse<ntriples>(file(saved.path()), whole, {.keep_going = true});
    REQUIRE(whole.quads.size() == 4);
    for (std::uint64_t size = 1; size <= text.size() + 1; ++size) {
        collector parts;
        for (std::uint64_t at = 0; at < text.size(); at += size)
            parse<ntriples>(file(saved.path(), {at, at + size}), parts, {.keep_going = true});
        REQUIRE((parts.quads == whole.quads));
        REQUIRE((parts.diagnostics == whole.diagnostics));
    }
    CHECK(parse<turtle>(file(saved.path(), {0, 9}), counter{}).error().code == code::invalid_option);
    CHECK(parse<ntriples>(file("no such file", {0, 9}), counter{}).error().code == code::read_failure);
}

TEST_CASE("positions are 64 bits wide", "[reading]") {
    std::string_view const text = "a\nbc";
    detail::locator place{text.data(), {0xFFFFFFFF, 0xFFFFFFFF, 1}};
    CHECK(place.advance(text.data() + 4) == position{0x100000003, 0x100000000, 3});
}

TEST_CASE("standard input is a source with a name and no base", "[reading]") {
    temporary_file const input("stdin.ttl", "<a:s> <a:p> <a:o> . <relative> <a:p> <a:o> .");
    int const saved = ::dup(0);
    int const opened = ::open(input.path().c_str(), O_RDONLY);
    REQUIRE(::dup2(opened, 0) == 0);
    counter received;
    result const done = parse<turtle>(file::standard_input(), received);
    ::dup2(saved, 0);
    ::close(saved);
    ::close(opened);
    CHECK(received.count == 1);
    CHECK(to_string(done.error()).starts_with("<stdin>:1:21: error: the IRI 'relative' is relative"));
}

TEST_CASE("a byte range of a file that shrinks is a failure", "[reading]") {
    temporary_file const input("shrinking.nt", repeat("<a:s> <a:p> <a:o> .\n", 10000));
    auto const shrink = [&input](quad_view const& /*quad*/) { fs::resize_file(input.path(), 0); };
    CHECK(parse<ntriples>(file(input.path(), {0, 200000}), shrink).error().code == code::read_failure);
}

TEST_CASE("a reader provides the prefixes, positions and diagnostics that a sink receives", "[reading]") {
    std::string const text =
        "PREFIX x: <b:> BASE <c:/>\n  x:s :p 1,\n 2 .\n" + repeat("bad .\n", 150) + "PREFIX y: <d:> :s :p 3 .";
    reader<turtle> quads(std::istringstream(text), short_names(true));
    std::vector<diagnostic> reports;
    quads.on_diagnostic([&reports](diagnostic const& report) { reports.push_back(report); });
    CHECK_FALSE(quads.position());
    CHECK(quads.next()->object.value() == "1");
    CHECK(quads.prefixes() == prefix_map{{"", "a:"}, {"x", "b:"}});
    CHECK(quads.base() == "c:/");
    CHECK(quads.position() == position{28, 2, 3});

    auto at = quads.begin();
    reader<turtle> moved = std::move(quads);
    CHECK((++at)->object.value() == "2");
    CHECK(reports.empty());
    CHECK(moved.next()->object.value() == "3");
    CHECK(at->object.value() == "3");
    CHECK(moved.position().value().line == 154);
    CHECK((reports == read<turtle>(text, short_names(true)).diagnostics));
    CHECK((moved.next() == nullptr && moved.next() == nullptr && at == moved.end()));
    CHECK(moved.prefixes().size() == 3);
    CHECK(moved.result().error_count() == 150);
}

TEST_CASE("readers and push parsers can share a storage", "[reading]") {
    interned terms;
    reader<turtle, interned> first(":s :p :a .", short_names(), std::ref(terms));
    reader<ntriples, interned> second("<a:a> <a:p> <a:b> .", {}, std::ref(terms));
    term_id const object = first.next()->object;
    CHECK(second.next()->subject == object);
    push_parser_for<turtle, collector<id_quad>, lenient, interned&> pushed({}, short_names(), terms);
    pushed.write(":a :p :c .");
    CHECK(pushed.finish());
    CHECK(pushed.sink().quads.at(0).subject == object);
    CHECK((&pushed.storage() == &terms && &first.storage() == &terms && terms.size() == 5));
}

TEST_CASE("byte ranges of any seekable source yield each line once", "[reading]") {
    struct slow_source {
        std::string_view text;
        std::uint64_t at = 0;

        std::uint64_t size() const { return text.size(); }
        void seek(std::uint64_t offset) { at = offset; }
        std::size_t read(std::span<char> buffer) {
            std::size_t const size = text.substr(at, 1 + at % 50).copy(buffer.data(), buffer.size());
            at += size;
            return size;
        }
        static void set_defaults(options& settings) { settings.source_name = "slow"; }
    };
    std::string const text = repeat("_:a <a:p> \"x\" .\r\n\n<a:s> <a:p> bad .\n", 40) + "_:a <a:p> _:b .";
    collector whole;
    parse<ntriples>(slow_source{text}, whole, {.keep_going = true});
    REQUIRE(whole.diagnostics.size() == 40);
    for (std::uint64_t const size : {1U, 17U, 600U, 5000U}) {
        collector parts;
        collector threaded;
        slow_source shared{text};
        for (std::uint64_t at = 0; at < text.size() + size; at += size) {
            parse<ntriples>(byte_range(slow_source{text}, {at, at + size}), parts, {.keep_going = true});
            parse_parallel<ntriples>(byte_range(shared, {at, at + size}), threaded, {.keep_going = true}, {2, 64});
        }
        CHECK((parts.quads == whole.quads && parts.diagnostics == whole.diagnostics));
        CHECK((threaded.quads == whole.quads && threaded.diagnostics == whole.diagnostics));
    }
    CHECK(parse<turtle>(byte_range(slow_source{text}, {0, 9}), counter{}).error().code == code::invalid_option);
}
