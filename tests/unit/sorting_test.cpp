#include "../../fuzz/properties.hpp"
#include "helpers.hpp"

#include <ridley/extras/fuzz/random_source.hpp>
#include <ridley/sorted_writer.hpp>

using namespace ridley;
using namespace test;

namespace {

std::string const declarations = "PREFIX : <a:> PREFIX rdf: <http://www.w3.org/1999/02/22-rdf-syntax-ns#> ";

std::string sorted_whole(std::string const& text, writer_options const& settings = {}, syntax to = syntax::trig) {
    std::string out;
    sorted_writer writer(out, to, settings);
    REQUIRE(parse<trig>(text, writer));
    writer.finish();
    return out;
}

/// Runs the rewriting properties on a TriG text, sorts the text, and returns the output without its prefix
/// declarations.
std::string sorted(std::string const& text, writer_options const& settings = {}) {
    for (std::uint64_t seed = 0; seed != 4; ++seed)
        CHECK_NOTHROW(fuzzing::check_rewriting_of(declarations + text, "a:", seed));
    std::string const out = sorted_whole(declarations + text, settings);
    return out.substr(out.find("\n\n") + 2);
}

/// Counts the lines of `text` that do not occur in `other`.
std::size_t lines_not_in(std::string const& other, std::string const& text) {
    std::istringstream lines(text);
    std::size_t count = 0;
    for (std::string line; std::getline(lines, line);)
        count += other.find(line + '\n') == std::string::npos ? 1U : 0U;
    return count;
}

} // namespace

TEST_CASE("sorting groups subjects, and drops duplicates and unused prefixes", "[sorting]") {
    CHECK(sorted_whole(declarations +
                       "PREFIX x: <b:> :g { :s :p 1 } :t :p 'x'@EN . :s :q 2, 1 . :t :p 'x'@en . :s a :T .") ==
          "@prefix : <a:> .\n\n:s a :T ;\n\t:q 1,\n\t\t2 .\n\n:t :p \"x\"@en .\n\n:g {\n\t:s :p 1 .\n}\n");
    CHECK(sorted_whole("<a:t> <a:p> 'x' . <a:s> <a:p> _:b .", {}, syntax::ntriples) ==
          "<a:s> <a:p> _:b .\n<a:t> <a:p> \"x\" .\n");
    CHECK(sorted_whole(declarations).empty());
}

TEST_CASE("a prefix is declared exactly if the sorted output uses it", "[sorting]") {
    auto const declares = [](std::string const& name, std::string const& text,
                             writer_options const& settings = {}) {
        std::string const out =
            sorted_whole(declarations + "PREFIX xsd: <http://www.w3.org/2001/XMLSchema#> " + text, settings);
        CHECK(out.find("<http", out.find("\n\n")) == std::string::npos);
        return out.find("@prefix " + name + ':') != std::string::npos;
    };
    for (std::string const text : {":s a :T .", "() :p () .", ":s :p (1 2) .", "(1) :p 2 .", ":s :p 1 ~ :r .",
                                   "<< :s a :T >> :p << :s :p 1 >> .", ":s :p () {| :q 1 |} ."})
        CHECK_FALSE(declares("rdf", text));
    for (std::string const text :
         {"rdf:type :p 1 .", ":s rdf:nil 1 .", "rdf:nil { :s :p 1 }", ":s :p <<( :s :p rdf:nil )>> .",
          ":s :p 1 ~ rdf:nil .", ":s rdf:first 1 .", ":s :p [ rdf:rest () ] .", "(1) :p rdf:first .",
          "<< :s :p 1 ~ :r >> .", ":s :p [ rdf:reifies 1 ] .", ":s :p 'x'^^rdf:type ."})
        CHECK(declares("rdf", text));
    CHECK(declares("rdf", ":s :p (1) .", {.skolem_base = "a:"}));
    CHECK_FALSE(declares("xsd", ":s :p 1, 1.5, 1e0, true, 'x' ."));
    CHECK(declares("xsd", ":s :p 'one'^^xsd:integer ."));
}

TEST_CASE("sorted terms are in the order of <=>", "[sorting]") {
    std::string text = declarations;
    detail::random_source random(1);
    for (int i = 0; i != 3000; ++i) {
        std::string value = repeat("shared start ", random.below(3));
        for (std::size_t size = random.below(12); size != 0; --size)
            value += random.pick<std::string>({"a", "a", "a", "b", "\\u0000", "\xC3\xA9"});
        text += ":s :p '" + value + random.pick<std::string>({"' .", "'@en .", "'@de--ltr .", "'^^:t ."});
    }
    std::vector<quad> expected = read<trig>(text).quads;
    std::sort(expected.begin(), expected.end());
    expected.erase(std::unique(expected.begin(), expected.end()), expected.end());
    CHECK((read<nquads>(sorted_whole(text, {}, syntax::nquads)).quads == expected));
}

TEST_CASE("brackets are rebuilt from plain quads, and ordered by content", "[sorting]") {
    CHECK(sorted(":s :p _:a, _:b, _:c, 1 . _:a :v 2 . _:b :v 1 .") ==
          ":s :p 1,\n\t\t[],\n\t\t[ :v 1 ],\n\t\t[ :v 2 ] .\n");
    CHECK(sorted("_:b rdf:rest () ; rdf:first 2 . _:a rdf:first 1 ; rdf:rest _:b . :s :p _:a .") ==
          ":s :p ( 1 2 ) .\n");
    CHECK(sorted("_:a rdf:first 1 ; rdf:rest () ; :p 2 . _:z :q 1 .") == "[] :q 1 .\n\n( 1 ) :p 2 .\n");
    CHECK(sorted("_:r :by :me ; rdf:reifies <<( :s :p _:o )>> . :s :p _:o . _:o :v 1 . :n rdf:reifies <<( :s :p "
                 "_:o )>> .") == ":s :p [ :v 1 ] {| :by :me |} ~ :n .\n");
    CHECK(sorted("_:r rdf:reifies <<( _:i :p _:e )>> ; :q 1 . _:i rdf:reifies <<( :a :b :c )>> .") ==
          "<< << :a :b :c >> :p [] >> :q 1 .\n");
}

TEST_CASE("shared nodes, cycles and broken lists keep their labels", "[sorting]") {
    CHECK(sorted(":s :p _:x . :t :p _:x .") == ":s :p _:x .\n\n:t :p _:x .\n");
    CHECK(sorted("_:b :p _:a . _:a :p _:b, _:c .") == "_:a :p _:b,\n\t\t[] .\n\n_:b :p _:a .\n");
    CHECK(sorted(":s :p _:l . _:l rdf:first 1 ; rdf:rest :o .") ==
          ":s :p _:l .\n\n_:l rdf:first 1 ;\n\trdf:rest :o .\n");
    CHECK(sorted(":s :p _:x . :g { _:x :p 1 }") == ":s :p _:x .\n\n:g {\n\t_:x :p 1 .\n}\n");
    CHECK(sorted(":s :p <<( _:x :p 1 )>> . _:x :p 2 .") == ":s :p <<( _:x :p 1 )>> .\n\n_:x :p 2 .\n");
}

TEST_CASE("a generated label is replaced by one that follows from the data", "[sorting]") {
    // Users have such labels in their files, so this value must never change.
    CHECK(sorted("[] { :s :p 1 }") == "_:b5bc46a560374 {\n\t:s :p 1 .\n}\n");
    CHECK(sorted("_:x_g-7-1 { :s :p 1 }").starts_with("_:x_b"));
    CHECK(sorted("[] { :s :p 1 } _:b5bc46a560374 { :s :p 1 }").size() == 2 * sorted("[] { :s :p 1 }").size() + 1);

    // The two lists differ only far from their heads, and the other two statements do not differ at all. The labels
    // must still be the same for every order of the statements.
    std::vector<std::string> statements{":s :p (0 0 0 0 0 0 0 0 0 0 0 1) .", ":s :p (0 0 0 0 0 0 0 0 0 0 0 2) .",
                                        ":s :p [ :q [], [] ] .", ":s :p [ :q [] , [] ] ."};
    std::sort(statements.begin(), statements.end());
    auto const as_lines = [&] {
        return sorted_whole(std::accumulate(statements.begin(), statements.end(), declarations), {},
                            syntax::ntriples);
    };
    for (std::string const first = as_lines(); std::next_permutation(statements.begin(), statements.end());)
        CHECK(as_lines() == first);
}

TEST_CASE("one more triple changes a line or two", "[sorting]") {
    std::string const text =
        ":s a :T ; :p " + repeat(":object, ", 3) + "1, 2, 3, [ :a 1 ; :b 2 ], [ :a 2 ; :b 1 ] . [] { :s :p 1 }";
    std::string const before = sorted(text);
    for (std::string const added : {":a :p 1 .", ":s :p 0 .", ":s :p 9 .", ":s :z 0 .", ":s a :A .", ":s :p [] ."})
        CHECK(lines_not_in(before, sorted(added + text)) <= 2);
}

TEST_CASE("long chains and lists are sorted without recursion", "[sorting]") {
    std::string chain =
        declarations + ":s :p _:g-0-0 . :t :p (" + repeat("0 ", 5000) + "), (" + repeat("0 ", 5001) + ") .";
    for (int i = 0; i != 5000; ++i)
        chain += "_:g-0-" + std::to_string(i) + " :p _:g-0-" + std::to_string(i + 1) + " .\n";
    std::string const once = sorted_whole(chain);
    CHECK(read<trig>(once).quads.size() == read<trig>(chain).quads.size());
    CHECK((sorted_whole(once) == once));
}

TEST_CASE("triple terms count towards the depth of sorted output", "[sorting]") {
    auto const triple_term = [](std::size_t depth) {
        return repeat("<<( :s :p ", depth) + '0' + repeat(" )>>", depth);
    };
    // Each form describes `_:b`, and X stands for a triple term. The number is the depth of the deepest triple term
    // with which no node needs a label.
    for (auto const& [form, deepest] : std::vector<std::pair<std::string, std::size_t>>{
             {"_:b :p X .", 1022},
             {"_:b rdf:first 1 ; rdf:rest _:c . _:c rdf:first X ; rdf:rest () .", 1022},
             {"_:b rdf:reifies X .", 1023},
             {"_:b :p 1 ~ _:r . _:r :p X .", 1021},
             {"_:b rdf:reifies <<( _:r :p 1 )>> . _:r rdf:reifies X .", 1022}})
        for (std::size_t depth = deepest; depth <= limits{}.max_depth; ++depth) {
            CAPTURE(form, depth);
            std::string const text = declarations + ":s :p _:a . _:a :p _:b . " +
                                     std::string(form).replace(form.find('X'), 1, triple_term(depth));
            std::string const once = sorted_whole(text);
            CHECK((once.find("_:") == std::string::npos) == (depth == deepest));
            CHECK((sorted_whole(once) == once));
            CHECK(fuzz::isomorphic(read<trig>(text).quads, read<trig>(once).quads));
        }
}

TEST_CASE("sorted comments go with their statements", "[sorting]") {
    CHECK(sorted("_:b :p 1 . # one\n_:a :p 1 . # two", {.keep_comments = true}) ==
          "# one\n[] :p 1 .\n\n# two\n[] :p 1 .\n");
    CHECK(
        sorted_whole(
            "# licence\nPREFIX : <a:>\n# t\n:t :p [ # inner\n :q 1 ] .\n:s :p 1 . # s\n:g { # g\n:s :p 1 }\n# end",
            {.keep_comments = true}) == "# licence\n\n@prefix : <a:> .\n\n# s\n:s :p 1 .\n\n# t\n# inner\n:t :p [ "
                                        ":q 1 ] .\n\n:g {\n\t# g\n\t:s :p 1 .\n}\n\n# end\n");
}

TEST_CASE("a sorted writer refuses at once, and holds documents until it is finished", "[sorting]") {
    std::string out;
    CHECK_THROWS_AS(sorted_writer(out, syntax::turtle_2008), std::invalid_argument);
    CHECK_THROWS_AS(sorted_writer(out, syntax::turtle, {.indent = "x"}), std::invalid_argument);
    {
        sorted_writer writer(out, syntax::turtle);
        CHECK_THROWS_AS(parse<trig>(":g { :s :p 1 }", writer, short_names()), write_error);
        parse<trig, owned>(":t :p 1 .", writer, short_names());
        parse<trig>(":s :p 1 .", writer, short_names());
        CHECK(out.empty());
    }
    CHECK(out == "<a:s> <a:p> 1 .\n\n<a:t> <a:p> 1 .\n");
}
