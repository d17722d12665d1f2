// An engine that starts from another's checkpoint goes on as that one would have.

#include "helpers.hpp"

using namespace ridley;
using namespace test;

// Otherwise recovery would ask the grammar about every token that it skips.
static_assert(detail::has_plain_comments<ntriples> && detail::has_plain_comments<trig>);

TEST_CASE("a document can change engines between any two statements", "[checkpoint]") {
    std::vector<std::string> statements{"BASE <b:/>\r", "\nBASE <c/> "};
    for (int index = 0; index < 40; ++index)
        statements.push_back("PREFIX p" + std::to_string(index) + ": <" + std::to_string(index) + "> ");
    statements.insert(statements.end(), {". ", "p0:s p39:p [] . ", "[] { ", "_:b p7:p <o> .\n", "p1:s ] . ", "} ",
                                         "\n\xC3\xA9: ] . p3:g { ", ":s :p 'a'@en . "});
    options settings = short_names(true);
    settings.blank_scope = "x";
    detail::setup const how = detail::setup_for<trig, lenient, located_transcript>(settings);

    located_transcript heard;
    borrowed storage;
    detail::delivery<trig, located_transcript, borrowed> out(heard, storage);
    auto document = std::make_unique<detail::input_feeder>(how, settings);
    std::string text;
    std::size_t changes = 0;
    for (std::string const& statement : statements) {
        text += statement;
        REQUIRE(out.push(*document, statement));
        if (!document->engine().has_caught_up()) // An error waits for the end of its line.
            continue;
        detail::checkpoint place = document->engine().leave();
        document = std::make_unique<detail::input_feeder>(how, options{.keep_going = true});
        document->start(std::move(place));
        ++changes;
    }
    document->finish();
    out.drain(document->engine());
    heard.close(document->engine().finish());

    transcript const expected = read<trig, lenient, located_transcript>(text, settings);
    CHECK(changes > 40);
    CHECK(expected.diagnostics.size() == 4);
    CHECK((static_cast<transcript const&>(heard) == expected));
}

TEST_CASE("nothing is remembered of text that lay where new text lies", "[checkpoint]") {
    options const settings{.prefixes = {{"", "a:"}, {"true", "b:"}}};
    detail::engine statements(detail::setup_for<turtle, strict, counter>(settings), settings);
    std::string text;
    for (char const* const next : {":s :p true,<a:o> .", ":s :p true:x,\"\" ."}) {
        text = next;
        statements.attach({text.data(), 0});
        statements.extend(text.data() + text.size(), false);
        while (statements.next() <= detail::engine::outcome::output) {
        }
        CHECK(statements.has_caught_up());
        statements.detach();
    }
}
