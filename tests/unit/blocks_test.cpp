// Tests the features for dialects whose structure differs from Turtle's, such as blocks, graphs used as terms, and
// actions at the end of the document.

#include "helpers.hpp"

#include "../../examples/dialects/notation3.hpp"
#include "../../examples/dialects/sparql_update.hpp"

#include <ridley/extras/fuzz/checks.hpp>

#include <boost/spirit/home/x3/char.hpp>

namespace blocks_test {

using namespace ridley::grammar;
using namespace test;
using example::n3::notation3;
using example::update::sparql_update;
using ridley::term_view;

using names = std::vector<std::string>;

/// A dialect state that counts how often it is copied. A state can be large, so the tests check that it is not
/// copied.
struct name_list {
    static inline int copies = 0;
    names all;

    name_list() = default;
    name_list(name_list const& other) : all(other.all) { ++copies; }
    name_list& operator=(name_list const&) = default;
    ~name_list() = default;
};

void add_name(builder& build) {
    build.edit_state<name_list>([](name_list& known) { known.all.pop_back(); })
        .all.emplace_back(build.term().value());
}

void emit_names(builder& build) {
    std::vector<term_view> items;
    for (std::string const& name : build.state<name_list>().all)
        items.push_back(term_view::literal(name));
    if (!items.empty())
        build.emit(build.iri("a:all"), build.iri("a:are"), build.list(items));
}

void refuse_thirteen_names(builder& build) {
    if (build.state<name_list>().all.size() == 13)
        build.error("thirteen names");
}

std::atomic<int> stateless_runs = 0;
void use_name(builder& build) { stateless_runs += build.state<name_list>().all.empty() ? 1 : 0; }

void keep_text(builder& build, std::string_view text) { build.set_term(term_view::literal(text)); }

constexpr rule<struct section> section;

struct blocks {
    static constexpr auto rules = derive<ridley::trig>(
        extend(statement,
               "DATA"_word >> "{"_t >> *(("GRAPH"_word >> iri >> wrapped_graph) | triples_block) >> "}"_t),
        define(section, ("IN"_word >> iri >> graph_steps("{"_t, section | triples_block, "}"_t)) |
                            block_steps("BEGIN"_word, section | directive | (triples >> "."_t), "END"_word)),
        extend(statement, section | ("TRY"_word >> ((section >> "!"_t) | (section >> "?"_t)))),
        extend(statement, "NAME"_word >> ((varname_token[add_name] >> "!"_t) | (varname_token >> "?"_t))),
        extend(statement,
               block_steps("NAMED"_word >> varname_token[add_name] >> "{"_t, iri[use_name] >> "."_t, "}"_t)),
        extend(literal, boost::spirit::x3::lexeme['`' >> *~boost::spirit::x3::char_('`') >> '`'][keep_text]),
        at_document_end(emit_names), at_document_end(refuse_thirteen_names));
};

template <class Dialect>
bool passes_checks_and_means(std::string const& text, std::string_view expected) {
    ridley::fuzz::check<Dialect>(text);
    return is_same_dataset<Dialect>(text, expected);
}

TEST_CASE("a graph within a longer statement holds what is between its braces", "[blocks]") {
    CHECK(passes_checks_and_means<blocks>("DATA { GRAPH :g { :a :b :c } :x :y :z }", ":g { :a :b :c } :x :y :z ."));
    CHECK(passes_checks_and_means<blocks>("DATA { GRAPH :g {} GRAPH :h { :a :b [] . :d :e [] } } :x :y :z .",
                                          ":h { :a :b [] . :d :e [] } :x :y :z ."));
    CHECK(passes_checks_and_means<blocks>("TRY IN :g { IN :h { :a :b 1 } :a :b 2 } ? :a :b 3 .",
                                          ":h { :a :b 1 } :g { :a :b 2 } :a :b 3 ."));
    CHECK_FALSE(accepts<blocks>("DATA { GRAPH :g { :a :b :c }"));
    CHECK(read<blocks>("DATA { GRAPH :g {} }")
              .calls.starts_with("statement  \ngraph a:g \nend of graph  \nend of statement"));
}

TEST_CASE("a directive in a block that is read whole means what it does in one that streams", "[blocks]") {
    for (std::string const block :
         {"BEGIN PREFIX : <b:> :s :p :o . END", "TRY BEGIN PREFIX : <b:> :s :p :o . END ?"})
        CHECK(outcome<blocks>(block + " :s :p :o .") == "<b:s> <b:p> <b:o> . <b:s> <b:p> <b:o> .");
    CHECK(outcome<blocks>("TRY BEGIN PREFIX : <b:> END .\n:s :p :o .", short_names(true))
              .starts_with("<a:s> <a:p> <a:o> ."));
}

TEST_CASE("hints and error recovery use the dialect's own grammar", "[blocks]") {
    ridley::options const keep_going = short_names(true);
    std::string const kept = "<a:s> <a:p> <a:o> . ";
    CHECK(outcome<blocks>("BEGIN\n  :s no:p 0\nEND\n:s :p :o .", keep_going) == kept + "error:undeclared-prefix");
    // The trial parse that diagnoses the error must not add the name `x` a second time.
    CHECK(read<blocks>(":s :p 0\nNAME x !\n", keep_going).quads.size() == 3);
    CHECK(outcome<notation3>("{\n:a :b ] .\n:a :b :c .\n}\n=>\n{\n:a :b :c .\n} .\n:s :p :o .", keep_going) ==
          kept + "error:unexpected-token");
    CHECK(outcome<notation3>("?x :b ?y ;\n\n:s :p :o .", keep_going) == kept + "error:wrong-separator");
    CHECK(outcome<blocks>(":s no:p `a .\n:s :p 0 .\n` .\n:s :p :o .", keep_going) ==
          kept + "error:undeclared-prefix");
}

TEST_CASE("blocks nest and stream", "[blocks]") {
    CHECK(passes_checks_and_means<blocks>("IN :g { :a :b 1 . IN :h { BEGIN :a :b 2 . END } :a :b 3 } :a :b 4 .",
                                          ":g { :a :b 1, 3 } :h { :a :b 2 } :a :b 4 ."));
    ridley::options small = short_names();
    small.limits.max_statement_bytes = 2000;
    std::string const text = "BEGIN IN :g {\n" + repeat(":a :b 1 .\nIN :h {\n:a :b 2 .\n}\n", 500) + "}\n";
    CHECK(read<blocks>(text + "END", small).quads.size() == 1000);

    transcript threaded;
    threaded.close(ridley::parse_parallel<blocks>(text, threaded, short_names(), {3, 200}));
    CHECK((threaded == read<blocks>(text)));
}

TEST_CASE("a block's body never runs without the state from its opening", "[blocks]") {
    std::string const text = "NAMED a {\n" + repeat(":s .\n", 500) + "}";
    ridley::counter sink;
    stateless_runs = 0;
    CHECK(ridley::parse_parallel<blocks>(text, sink, short_names(), {2, 100}));
    CHECK(stateless_runs == 0);
}

TEST_CASE("the innermost block that is left open is an error", "[blocks]") {
    auto const error = [](std::string const& text) {
        CHECK_FALSE(accepts<blocks>(text));
        return to_string(read<blocks>(text).diagnostics.at(0));
    };
    CHECK(error("IN :g {\n IN :h { :a :b 1 }") ==
          "1:7: error: this graph is not closed: expected '}' before the end of the input [unclosed-graph]");
    CHECK(error("IN :g {\n BEGIN BEGIN END")
              .starts_with("2:2: error: this block is not closed: expected 'END' before"));
    CHECK(error(repeat("BEGIN ", 2000)).ends_with("[nesting-too-deep]"));
    CHECK(error("TRY " + repeat("BEGIN ", 2000)).ends_with("[nesting-too-deep]"));
}

TEST_CASE("actions at the end of the document emit and fail", "[blocks]") {
    CHECK(
        passes_checks_and_means<blocks>("NAME a ! NAME b ? NAME \u00E9 ! # the end", ":all :are ('a' '\u00E9') ."));
    CHECK(outcome<blocks>("").empty());
    CHECK(to_string(read<blocks>(repeat("NAME a !\n", 13)).diagnostics.at(0)) ==
          "14:1: error: thirteen names [custom]");
    CHECK(read<blocks>(repeat("NAME a !\n", 13)).quads.empty());
    CHECK(outcome<blocks>("NAME a ! oops") == "error:unexpected-token");
    CHECK(outcome<blocks>("NAME a-b !") == "error:unexpected-token");
}

TEST_CASE("a state that undoes its own edits is never copied", "[blocks]") {
    name_list::copies = 0;
    CHECK(read<blocks>(repeat("NAME a ! NAME b ?\n", 100)).quads.size() == 201);
    CHECK(name_list::copies == 0);
}

TEST_CASE("a graph as a term has its own labels, prefixes and base", "[blocks]") {
    CHECK(passes_checks_and_means<notation3>(
        "_:x :says { _:x :p { _:x :q _:x } . _:x :r 1 }, { _:x :s 2 } .",
        "_:x :says _:f, _:h . _:f { _:y :p _:g ; :r 1 } _:g { _:z :q _:z } _:h { _:w :s 2 }"));
    CHECK(passes_checks_and_means<notation3>(
        "BASE <b:/> { PREFIX : <c:> PREFIX n: <d:> BASE <e/> :s n:p <o> } :p <o> .",
        "_:f { <c:s> <d:p> <b:/e/o> } _:f :p <b:/o> ."));
    CHECK(outcome<notation3>("{ PREFIX n: <d:> } :p n:o .") == "error:undeclared-prefix");
    CHECK(outcome<notation3>("{ PREFIX : <d:> ] .\n}.\n:s :p :o .", short_names(true))
              .starts_with("<a:s> <a:p> <a:o> ."));
    CHECK(read<notation3>("{ PREFIX n: <d:> } :p :o .").calls.find("prefix n") == std::string::npos);
    CHECK(outcome<notation3>(repeat("{ ", 5000)) == "error:nesting-too-deep");
    CHECK(accepts<notation3>(repeat("{ :s :p ", 100) + "1" + repeat(" }", 100) + " ."));
}

TEST_CASE("writers can be configured for custom terms and generalised triples", "[blocks][writers]") {
    std::string const text = "@prefix : <a:> . 1 [ :p ?a\\.b ] ?\u00E9 ; :q { ?x 'p' ( ?y ) } .";
    ridley::writer_options const complete{.generalised = true, .spell_custom = example::n3::spell_variable};
    std::string lines;
    CHECK(ridley::parse<notation3>("?x 'p' ?y\\. .", ridley::nquads_writer(lines, complete)));
    CHECK(lines == "?x \"p\" ?y\\. .\n");

    std::string const flat = text.substr(0, text.find(';')) + '.';
    std::string nested;
    CHECK(ridley::parse<notation3>(flat, ridley::turtle_writer(nested, complete)));
    CHECK(ridley::fuzz::isomorphic(read<notation3>(nested).quads, read<notation3>(flat).quads));

    auto const unprintable = [](term_view const&) { return std::string("?\n"); };
    for (ridley::writer_options const& lacking :
         {ridley::writer_options{.generalised = true},
          {.spell_custom = complete.spell_custom},
          {.generalised = true, .spell_custom = unprintable},
          {.ascii_only = true, .generalised = true, .spell_custom = complete.spell_custom}})
        CHECK_THROWS_AS(ridley::parse<notation3>(text, ridley::trig_writer(nested, lacking)), ridley::write_error);
}

TEST_CASE("an update's operations are kept apart", "[blocks]") {
    CHECK(passes_checks_and_means<sparql_update>(
        "insert data { :a :b [] GRAPH :g { :a :b 1 } . :a :b 2 } ; PREFIX x: <b:> DELETE DATA { x:a :b 3 }",
        ":a :b [], 2 . :g { :a :b 1 } <b:a> :b 3 ."));
    for (char const* const bad : {"INSERT DATA {} INSERT DATA {}", "INSERT DATA { GRAPH :g {}", ":a :b :c .",
                                  "DELETE DATA { GRAPH :g { :a :b [] } }", "INSERT DATA { :a :b 1 :a :b 2 }"})
        CHECK_FALSE(accepts<sparql_update>(bad));
    CHECK(read<sparql_update>("INSERT DATA {\n:a :b ] .\nGRAPH :g { :a ] }\n:a :b 1 }", short_names(true))
              .quads.size() == 1);
}

TEMPLATE_TEST_CASE("the generator reaches all of a dialect, and its documents pass the checks", "[blocks]", blocks,
                   notation3, sparql_update) {
    CHECK(ridley::fuzz::never_generated<TestType>() == names());
    for (std::uint64_t seed = 0; seed < 30; ++seed) {
        std::string const document = ridley::fuzz::generate<TestType>(seed);
        CAPTURE(document);
        CHECK_NOTHROW(ridley::fuzz::check<TestType>(document));
        CHECK_NOTHROW(ridley::fuzz::check<TestType>(document.substr(0, document.size() / 2)));
    }
}

} // namespace blocks_test
