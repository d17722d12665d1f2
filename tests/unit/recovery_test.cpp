#include "helpers.hpp"

using namespace ridley;
using namespace test;

namespace {

/// Parses `text`, by default with `keep_going`. Returns the object and the graph name of each delivered quad, and
/// then one '!' for each diagnostic. For example, "1a:g 2 !" stands for two quads and one error.
template <class Dialect>
std::string survivors(std::string const& text, options const& settings = short_names(true)) {
    outcome<Dialect>(text, settings);
    transcript const parsed = read<Dialect>(text, settings);
    std::string objects;
    for (quad const& each : parsed.quads)
        objects.append(each.object.value()).append(each.graph.value()).append(" ");
    return objects + std::string(parsed.diagnostics.size(), '!');
}

options with_limits(std::size_t depth, std::size_t bytes) {
    options settings = short_names(true);
    settings.limits = {depth, bytes};
    return settings;
}

} // namespace

TEST_CASE("a bad statement yields nothing, and no text inside it becomes a triple", "[recovery]") {
    for (std::string const bad : {":s :p 0, no:x .",
                                  ":s :p [ :q 0 ; no:x ] .",
                                  ":s no:p '''a .\n:s :p 0 .\n''' .",
                                  ":s no:p 'a . :s :p 0 . \\' . :s :p 0 . ' .",
                                  ":s no:p # . :s :p 0 .\n 0 .",
                                  ":s no:p <a:x.#'>, '', 0.5, :a.b, :a\\. .",
                                  ":s :p 'open .",
                                  ":s :p <a:open .",
                                  ":s :p [ :q 0 .",
                                  ":s :p \"two\nlines. :s :p 0 . \" .",
                                  ":s :p \"open ;\n :q \"a . :s :p 0 . b\" .",
                                  ":s :p \"open ;\n :q \"\"\"a .\n:s :p 0 .\n\"\"\" .",
                                  ":s :p \"one .\n:s :p 0 .\nthree\" .",
                                  ":s :p \"one .\n:s :p 0 .\n\\\"three\"@en ; :q \"\" .",
                                  ":s :p \u201Ca . :s :p 0 . { b\u201D .",
                                  ":s :p \u2018a . :s :p 0 . b\u2019, \u201Eopen .",
                                  ":s :p '''open .\n:s :p '''x .\n:s :p 0 .\n''' .",
                                  ":s :p '''open .\n:s :p '''\nx .\n:s :p 0 .\n''' .",
                                  ":s :p '''a\nb '''\n :q 0 .",
                                  ":s :p {x .",
                                  ":s :says {\n:s :p 0 .\n:s :p 0 {| :p '}' |} .\n:s :p 0 .\n} .",
                                  ":s :p 'open.",
                                  ":s :p '''Hello.\nBye. '''en .",
                                  ":s{:p 0 .",
                                  ":s :p 0 { :a :b |} . # c\n# d",
                                  ":s\n :p { :q 0 ] .",
                                  ":s :p {\n :s :p 0 .\n :s :p 0 .\n :s :p 0 .\n} .",
                                  "GRAPH :g {\n:s :p 0 .\n:s :p 0 .\n:s :p 0 .\n}",
                                  ":O'Brien :p 0 .",
                                  ":s :p '''x'''' .",
                                  ":s :p << :a :b >> .",
                                  ":s :p 0 {| no:x 0 |} .",
                                  ":g { :s :p 0 . :s :p 0 . }",
                                  ":s :p :a{b .",
                                  "}",
                                  ".",
                                  "PREFIX x <b:>",
                                  "@prefix x: <b:>",
                                  "@unknown :x .",
                                  "# caf\xE9 . :s :p 0 .",
                                  ":s :p 'caf\xE9' ."}) {
        CAPTURE(bad);
        CHECK(survivors<turtle>(":s :p 1 .\n" + bad + "\n:s :p 2 .") == "1 2 !");
    }
    CHECK(survivors<turtle>(":s :p 1.no:s :p <a:o>.:s :p 2 .") == "1 2 !");
    CHECK(survivors<turtle>(":s :p 0\n@prefix x: <b:> .\nx:s :p 1 .") == "1 !");
    CHECK(survivors<turtle>(":s :p 1 . :s :p '''never closed .\n:s :p 0 .") == "1 !");
}

TEST_CASE("a string that lacks its quote does not take the strings after it for its end", "[recovery]") {
    CHECK(survivors<turtle>(":s :p 'open .\n:s :p 1 .\n:s :p '.' .\n:s :p 'open .\n:s :p '2' .") == "1 . 2 !!");
    CHECK(survivors<turtle>(":s :p 'open .\n" + repeat("# far\n", 3000) + ":s :p 1 . # '") == "1 !");
}

TEST_CASE("only the bad statement, or the stray line, is lost", "[recovery]") {
    for (std::string const bad : {":s :p 0",
                                  ":s :p 0 ;",
                                  ":s :p 0 ,",
                                  ":s :p",
                                  ":s :p [ :q 0",
                                  ":s no:p 0",
                                  ":s :p '''a'' .",
                                  "check this",
                                  "<<<<<<< HEAD",
                                  "=======",
                                  ">>>>>>> it's",
                                  "// it's :s :p 0 . :s :p 0 .",
                                  "/* a\n:s :p 0 .\n*/",
                                  "<!-- a\n:s :p 0 .\n-->",
                                  ":s :p 0 ; // a . :s :p 0 .\n :q no:x .",
                                  ":s :p no:x /* .\n:s :p 0 .\n*/ .",
                                  ":s :p \"a \"b . :s :p 0 . c\" d\" .",
                                  ":s :p a . :s :p 0 . b\" .",
                                  ":s no:p [ :q 0 .\n :r 0 ] .",
                                  ":s :p \"open ; # c\n :q \"a#b\" . # d",
                                  ":s :p \"As in\n:s :p \"0\" .\n:s :p 0 .\nand so\" ."}) {
        CAPTURE(bad);
        CHECK(survivors<turtle>(":s :p 1 .\n" + bad + "\n:s :p 2 ;\n  :q 3 .") == "1 2 3 !");
        CHECK(survivors<trig>(":g {\n:s :p 1 .\n" + bad + "\n\n[] :p 2 }") == "1a:g 2a:g !");
    }
    CHECK(survivors<turtle>(":s :p 1 . /* c */ :s :p 2 .") == "1 2 !");
    CHECK(survivors<turtle>(":s :p 0\n:s :p 0\n:s :p 1 .\nbad .\nbad .") == "1 !!!");
}

TEST_CASE("a part of a bad statement is not taken for a statement", "[recovery]") {
    for (std::string const bad :
         {":s :p 0 ;\n  :q :a :b .", ":s :p 0 ;\n:q 0 ;\n:r :a :b .", ":s :p 0 ;\n:q :a :b ;\n:r 0 .",
          ":s\n:p :a :b .", ":s :p :a\n  :b\n  :c\n  :d .", ":s :p :a :b :c :d .", ":s :p 0 ,\n:a\n:q :b .",
          ":s :p 0\n[ :q 0 ] .", ":s no:p 0 ,\n\n[ :q 0 ] .", ":s no:p 0 ;\n:q :a :b .",
          ":s :says {\n:a :b :c\n:d :e :f .\n} ."}) {
        CAPTURE(bad);
        CHECK(survivors<turtle>(bad + "\n:s :p 1 .") == "1 !");
    }
    for (std::string const opening : {"no:g\n{", "GRAPH <a:my graph>\n{", ":g // note\n{", ":g =\n{", ":g ["})
        CHECK(survivors<trig>(opening + "\n  :s :p 0 .\n  :s :p 0 .\n}\n:s :p 1 .") == "1 !");
    CHECK(survivors<turtle>(":s :p '''5' .\n:s :p 0 .\nend'''\n  :q 0 .\n:s :p 1 .") == "1 !");
    CHECK(survivors<trig>(":s :p 0 ;\n:g\n{\n  :s :p 1 .\n}") == "1a:g !");
    CHECK(survivors<trig>(":g {\n  :s :p 0 {| :q 0 } .\n  :s :p 1 .\n}") == "1a:g !");
    CHECK(survivors<trig>("  :g {\n    :s :p 1 .\n  :h {\n    :s :p 2 .\n  }") == "1a:g 2a:h !");
    CHECK(survivors<turtle>(":s :p '''Use ''' here.\n:s :p 0 .\n''' .\n:s :p 1 .") == "1 !");
    CHECK(survivors<trig>(":g\n  :s :p 0 .\n  :s :p 0 .\n}\n:s :p 1 .") == "1 !");
    CHECK(survivors<trig>(":g {\n:h {\n:s :p 0 .\n}\n:s :p 1 .\n}") == "1a:g !");
    CHECK(survivors<trig>(":g {\n :s :p 1 .\nPREFIX x: <b:>\n\nx:h {\n :s :p 2\n}") == "1a:g 2b:h !");
    CHECK(survivors<trig>(":g {\n :s :p 0\n:h {\n :s :p 1 .\n}\n:s :p 2 .") == "1a:h 2 !!");
}

TEST_CASE("the skipped bytes are reported", "[recovery]") {
    CHECK(read<turtle>(":s :p 1 .  :s no:p 0 . :s :p 2 .", short_names(true)).diagnostics.at(0).skipped ==
          byte_span{11, 22});
    CHECK(read<turtle>(":s no:p 0 .").diagnostics.at(0).skipped == byte_span{});
}

TEST_CASE("reading resumes in the same graph", "[recovery]") {
    CHECK(survivors<trig>(":g { :s :p 1 . :s no:p 0 . :s :p 2 . :s no:p '}' } :s :p 3 .") == "1a:g 2a:g 3 !!");
    CHECK(survivors<trig>("no:g { :s :p 0 . :s :p 0 . } :h { :s :p 1 }") == "1a:h !");
    CHECK(survivors<trig>(":g { :s :p 0 {| no:x 0 |} . :s :p 1 . :s :p") == "1a:g !!!");
}

TEST_CASE("a graph's end is not lost with a bad statement", "[recovery]") {
    for (std::string const bad : {":s :p 'open\n}", ":s :p 'open }", ":s :p <a:open }", ":s :p {x .\n}",
                                  ":s :p '{\n}\n' .\n}", ":s :p 'a }\nb' .\n}"}) {
        CAPTURE(bad);
        CHECK(survivors<trig>(":g {\n :s :p 1 .\n " + bad + "\n:h {\n :s :p 2 .\n}\n:s :p 3 .") == "1a:g 2a:h 3 !");
    }
    CHECK(survivors<trig>(":g {\n :s :p 1 .\n:h {\n :s :p 0 .\n}\n:s :p 2 . :i { :s :p 3 }") ==
          "1a:g 0a:h 2 3a:i !");
    CHECK(survivors<trig>(":g {\n :s :p 1 .\n{\n:h {\n :s :p 0 .\n}\n:i { :s :p 2 }") == "1a:g 0a:h 2a:i !!");
    for (std::string const bad : {":s :p 0 ;\n:q { :s :p 0 } .", ":s :says {\n:s :p 0 .\n:s :p 0 .\n} ."})
        CHECK(survivors<trig>(":g {\n" + bad + "\n:s :p 1 .\n}") == "1a:g !");
    for (std::string const label : {"GRAPH my graph", ":g =", "GRAPH <a:open"})
        CHECK(survivors<trig>(label + " {\n" + repeat(":s :p 0 .\n", 2000) + "}\n:s :p 1 .") == "1 !");
    CHECK(survivors<trig>(":g {\n :h { :s :p 0 }\n :s :p 1 .\n}") == "1a:g !");
}

TEST_CASE("a line format loses exactly one line", "[recovery]") {
    for (std::string const bad : {"<a:s> <a:p> \"open .", "<a:s> <a:p> <a:open", "<a:s> <a:p> \"0\"", "<a:s>",
                                  "\"\"\"", "<a:s> <a:p> \"0\" . extra", "\xFF"})
        CHECK(survivors<nquads>("<a:s> <a:p> \"1\" .\r\n" + bad + "\r\n<a:s> <a:p> \"2\" .") == "1 2 !");
    transcript const parsed =
        read<ntriples>(repeat("<a:s> <a:p> \"1\" .\n<a:s> <a:p> \"open .\n", 5000), short_names(true));
    CHECK(parsed.quads.size() == 5000);
    CHECK(parsed.diagnostics.at(4999).line == 10000);
}

TEST_CASE("the guesses about broken text do not delay a valid pushed statement", "[recovery]") {
    // Recovery takes `:q'a` for one name, and `<-` and `<=` for operators. The '#' would then start a comment.
    for (std::string const ending : {"; :q'a # b' .", ", <-a#b> .", ", <=a#b> .", ", :a\\#b, :c\\. ."}) {
        CAPTURE(ending);
        options settings = short_names();
        settings.base = "http://example.org/";
        counter quads;
        auto parser = make_push_parser<turtle>(quads, settings);
        for (char const c : ":s :p " + repeat(":a.b, 1.5, ", 500) + ":o " + ending) {
            REQUIRE(quads.count == 0);
            parser.write({&c, 1});
        }
        CHECK(quads.count > 1000);
    }
}

TEST_CASE("nesting is limited for every kind of bracket", "[limits]") {
    for (auto const& [open, close] : std::vector<std::pair<char const*, char const*>>{
             {"[ :p ", " ]"}, {"( ", " )"}, {"<<( :s :p ", " )>>"}, {"<< :s :p ", " >>"}, {"0 {| :p ", " |}"}}) {
        auto const nested = [open = open, close = close](std::size_t depth) {
            return ":s :p " + repeat(open, depth) + '0' + repeat(close, depth) + " . ";
        };
        CAPTURE(open);
        CHECK(parse<turtle>(nested(1024), counter{}, short_names()));
        CHECK(parse<turtle>(nested(1025), counter{}, short_names()).error().code == code::nesting_too_deep);
        CHECK(survivors<turtle>(nested(3) + ":s :p 1 .", with_limits(2, 100000)) == "1 !");
    }
}

TEST_CASE("the memory of a statement is limited, expansion and pending quads included", "[limits]") {
    std::string const space = "PREFIX x: <a:" + std::string(3000, 'n') + "> ";
    for (std::string const& large :
         {":s :p '" + std::string(200000, 'a') + "' . ", ":s :p " + repeat("0,", 5000) + "0 . ",
          space + ":s :p " + repeat("x:,", 50) + "0 . "}) {
        transcript const parsed = read<turtle>(large + ":s :p 1 .", with_limits(8, 100000));
        CHECK(summary(parsed).ends_with("#integer> . error:statement-too-large"));
        CHECK(parsed.quads.size() == 1);
        CHECK((push<turtle>(large + ":s :p 1 .", 1000, with_limits(8, 100000)) == parsed));
        CHECK(read<turtle>(large).accepted);
    }
    CHECK(survivors<turtle>(":s :p 1 ." + repeat("# comment\n  ", 200) + ":s :p 2 .", with_limits(8, 500)) ==
          "1 2 ");
}

TEST_CASE("the grammar stops soon after a statement has exceeded the limit", "[limits]") {
    for (std::string const& items :
         {repeat("x:,", 30000) + "0", repeat("0; :p ", 15000) + "0", "(" + repeat("[]", 40000) + ")",
          "0" + repeat("~", 90000), "0" + repeat("{|:p 0|}", 10000)}) {
        std::string const text = ":s :p " + items + " .";
        options settings = with_limits(8, 100000);
        settings.prefixes["x"] = "a:" + std::string(3000, 'n');
        detail::setup const config = detail::setup_for<turtle, strict, counter>(settings);
        detail::statement_parser parser(config.settings, settings.limits.max_statement_bytes);
        config.parts.apply_options(parser, settings);
        parser.input().attach(text.data(), false);
        parser.input().extend(text.data() + text.size(), true, 0);
        parser.update_end();
        parser.attempt();
        CHECK(parser.current().failure.has_exceeded_limit());
        CHECK(parser.current().output.held_bytes() < 250000);
    }
}

TEST_CASE("a limit is reached at the same size however the input is cut", "[limits]") {
    std::string const text = repeat(":subject :predicate 'a'@en, _:b, <a:c>, [] ; :q (1 2) .  ", 4);
    std::size_t refused = 0;
    for (std::size_t bytes = 700; bytes < 1400; bytes += 3)
        refused += outcome<turtle>(text, with_limits(8, bytes)).ends_with("too-large") ? 1U : 0U;
    CHECK(refused > 0);
    CHECK(refused < 200);
}

TEST_CASE("relative bases add up only to a limit", "[limits]") {
    result const grown =
        parse<turtle>("BASE <a:/>\n" + repeat("@base <ab/> .\nBASE <c/../d/>\n", 80000), counter{});
    CHECK(to_string(grown.error()).starts_with("6554:1: error: relative bases have added up"));
    CHECK(grown.base().size() == 16383);
    std::string const folder = "a:/" + std::string(50000, 'x') + '/';
    CHECK(parse<turtle>("BASE <" + folder + "ab> BASE <c>", counter{}).base() == folder + 'c');
    CHECK(parse<turtle>("BASE <a:/b/>" + repeat("BASE <../c/>", 20000), counter{}).base() == "a:/c/");
}

TEST_CASE("a token that runs to the limit is reported where it opens", "[limits]") {
    std::string const lines = repeat("<a:s> <a:p> \"\\u00E9\" .\n", 20000);
    for (std::string const& open : {R"(""")" + lines, "'''" + lines, "'''" + lines.substr(0, 230000) + "''' .",
                                    '"' + repeat("a\\n", 150000), "<a:" + repeat("\\u00E9", 80000)}) {
        CAPTURE(open.substr(0, 8), open.size());
        std::string const text = ":s :p 1 .\n:s :p\n  " + open;
        transcript const parsed = read<turtle>(text, with_limits(8, 300000));
        CHECK(parsed.diagnostics.at(0).code == code::statement_too_large);
        CHECK(to_string(parsed.diagnostics[0]).starts_with("3:3: "));
        CHECK(parsed.quads.size() == 1);
        CHECK((push<turtle>(text, 777, with_limits(8, 300000)) == parsed));
    }
}

TEST_CASE("a very long token is decoded as a short one is", "[limits]") {
    std::string const filler = repeat("ab", 50000);
    auto const object_of = [](std::string const& text, std::size_t bytes = 1000000) {
        transcript const parsed = read<turtle, lenient>(":s :p " + text + " .", with_limits(8, bytes));
        CHECK((push<turtle, lenient>(":s :p " + text + " .", 999, with_limits(8, bytes)) == parsed));
        term const& object = parsed.quads.at(0).object;
        return std::string(object.value()).append(object.language()) + std::string(parsed.diagnostics.size(), '!');
    };
    CHECK((object_of("'\\n" + filler + "\\u0041'") == '\n' + filler + 'A'));
    CHECK((object_of("'\xE9" + filler + "\xE9'") == "\u00E9" + filler + "\u00E9!"));
    CHECK((object_of("<a:" + filler + "\\u0041>") == "a:" + filler + 'A'));
    CHECK((object_of(":" + filler + "\\-.b") == "a:" + filler + "-.b"));
    CHECK((object_of("_:" + filler + ".b") == filler + ".b"));
    CHECK((object_of("''@a_" + filler) == "a-" + filler + '!'));
    // A string that needs no decoding is not copied, so it fits a limit that is only a little above its size.
    CHECK((object_of("'''" + filler + "'x'''", 110000) == filler + "'x"));
}

TEST_CASE("a long string is skipped whole, whatever its last lines are", "[recovery]") {
    for (std::string const end : {"", "\n", "\\'''\n", "''\n\n  \n", "\\\\", "a ;\r\n\r\n", "\n:s :p 0 .\n}"}) {
        CAPTURE(end);
        CHECK(survivors<trig>(":g { :s no:p '''" + repeat(":s :p 0 . ' '' \\'''\n", 9) + end +
                              "''' .\n:s :p 1 }") == "1a:g !");
    }
}
