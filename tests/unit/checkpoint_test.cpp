// Tests that the parser's state can be saved and restored. For example, an engine that starts from another engine's
// checkpoint must continue exactly as the other engine would have.

#include "helpers.hpp"

using namespace ridley;
using namespace test;

// The built-in dialects must be known to have only '#' comments. Otherwise error recovery would run the grammar on
// every token that it skips.
static_assert(detail::has_plain_comments<ntriples> && detail::has_plain_comments<trig>);

TEST_CASE("a document can change engines between any two statements", "[checkpoint]") {
    std::vector<std::string> statements{"BASE <b:/>\r", "\nBASE <c/> "};
    for (int index = 0; index < 40; ++index)
        statements.push_back("PREFIX p" + std::to_string(index) + ": <" + std::to_string(index) + "> ");
    statements.insert(statements.end(), {". ", "p0:s p39:p [] . ", "[] { ", "_:b p7:p <o> .\n", "p1:s ] . ", "} ",
                                         "\n\xC3\xA9: ] . p3:g { ", ":s :p 'a'@en . "});
    options settings = short_names(true);
    settings.blank_scope = "x";
    detail::setup const config = detail::setup_for<trig, lenient, located_transcript>(settings);

    located_transcript received;
    borrowed storage;
    detail::delivery<trig, located_transcript, borrowed> out(received, storage);
    auto document = std::make_unique<detail::input_feeder>(config, settings);
    std::string text;
    std::size_t changes = 0;
    for (std::string const& statement : statements) {
        text += statement;
        REQUIRE(out.push(*document, statement));
        if (!document->engine().has_caught_up()) // After an error, the engine waits for the rest of the line.
            continue;
        detail::checkpoint place = document->engine().take_checkpoint();
        document = std::make_unique<detail::input_feeder>(config, options{.keep_going = true});
        document->start(std::move(place));
        ++changes;
    }
    document->finish();
    out.drain(document->engine());
    received.close(document->engine().finish());

    transcript const expected = read<trig, lenient, located_transcript>(text, settings);
    CHECK(changes > 40);
    CHECK(expected.diagnostics.size() == 4);
    CHECK((static_cast<transcript const&>(received) == expected));
}

TEST_CASE("cached facts about old text are not applied to new text at the same address", "[checkpoint]") {
    options const settings{.prefixes = {{"", "a:"}, {"true", "b:"}}};
    detail::engine statements(detail::setup_for<turtle, strict, counter>(settings), settings);
    std::string text;
    for (char const* const next : {":s :p true,<a:o> .", ":s :p true:x,\"\" ."}) {
        text = next;
        statements.attach({text.data(), 0});
        statements.extend(text.data() + text.size());
        while (statements.next() <= detail::engine::outcome::output) {
        }
        CHECK(statements.has_caught_up());
        statements.detach();
    }
}

TEST_CASE("a trial parse starts with fresh records, and restores those of the failed attempt", "[checkpoint]") {
    options const settings = short_names();
    detail::setup const config = detail::setup_for<turtle, strict, transcript>(settings);
    detail::statement_parser parser(config.settings, 1U << 20);
    std::string_view const text = "<a:s> # one\n<a:p> # two\n] .";
    parser.input().attach(text.data(), false);
    parser.input().extend(detail::end_of(text), true, 0);
    parser.update_end();
    char const* const failure = parser.classify(parser.attempt()).at;
    REQUIRE(failure == text.data() + text.find(']'));
    parser.list_expected_at(failure);

    std::string const other = "<a:s>" + repeat(" # other\n", 20) + "<a:p> <a:o> .";
    detail::attempt_result const trial = parser.parse_other_text(other, true, detail::statement_parser::level::top);
    CHECK(trial.is == detail::attempt_result::kind::matched);
    CHECK(trial.at == detail::end_of(other));

    detail::state const& restored = parser.current();
    CHECK(restored.input.pending() == text);
    CHECK(restored.failure.furthest() == failure);
    CHECK(restored.failure.expected() == "an object");
    CHECK(std::vector(restored.statement.comments().begin(), restored.statement.comments().end()) ==
          std::vector<std::string_view>{"# one", "# two"});

    detail::state s(config.settings, 1U << 20);
    s.statement.keep_comment(text);
    s.failure.abort({code::custom, text, {"stop"}});
    detail::saved_attempt const saved(s);
    CHECK(s.statement.comments().empty());
    CHECK_FALSE(s.statement.needs_slow_path());
    CHECK_FALSE(s.failure.is_fatal());
    CHECK(s.failure.cause() == nullptr);
}

TEST_CASE("a long name for the default graph applies again after each named graph", "[checkpoint]") {
    // The name is copied at each '}'. It does not fit the output's initial buffer, so the copy grows the buffer.
    options settings = short_names();
    settings.default_graph = "a:" + std::string(20000, 'g');
    settings.limits.max_statement_bytes = 100000;
    collector received;
    CHECK(parse<trig>(repeat(":g { :s :p 1 . } :s :p 2 .\n", 50), received, settings));
    REQUIRE(received.quads.size() == 100);
    for (std::size_t index = 1; index < received.quads.size(); index += 2)
        CHECK(received.quads[index].graph.value() == settings.default_graph);
}
