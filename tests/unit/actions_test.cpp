// Tests the semantic actions of a user's dialect: what they can read and change, and how they fail.

#include "helpers.hpp"

#include <ridley/extras/fuzz/checks.hpp>
#include <ridley/grammar.hpp>
#include <ridley/parallel.hpp>

#include <boost/spirit/home/x3.hpp>

namespace actions_test {

namespace x3 = boost::spirit::x3;
using namespace ridley::grammar;
using namespace test;
using ridley::term_view;

void emit_inverse(builder& build) {
    term_view const subject = build.subject();
    build.set_subject(build.object());
    build.set_predicate(build.iri("a:inverse"));
    build.set_object(subject);
    build.emit(build.subject(), build.predicate(), build.object());
}
void take_first_byte(builder& build, std::string_view text) {
    build.set_term(term_view::literal(text.substr(1, 1)));
}
void quote_bad_iri(builder& build) {
    ridley::triple_view const triple{build.subject(), build.predicate(), term_view::iri("a:#x#y")};
    build.set_term(term_view::triple_term(triple));
}
void refuse(builder& build) { build.error("not here"); }
void throw_error(builder& /*build*/) { throw std::domain_error("from an action"); }
bool is_even(builder& /*build*/, std::string_view digits) { return (digits.back() - '0') % 2 == 0; }

auto const pair_of_digits = x3::rule<struct PairOfDigits>{"pair"} = x3::repeat(2)[x3::digit];

struct with_actions {
    static inline auto const rules = derive<ridley::ntriples>(
        extend(statement, ("both"_word >> triple)[emit_inverse] | "no"_word[refuse] | "boom"_word[throw_error] |
                              x3::lexeme['=' >> pair_of_digits[is_even]] |
                              (x3::repeat(1, 3)['a'] >> x3::repeat(2, x3::inf)['b'])),
        extend(object, x3::lexeme['$' >> +(x3::char_ - ' ')][take_first_byte] | "?"_t[quote_bad_iri]));
};

void refuse_empty_line(builder& build, std::string_view text) {
    if (text.empty())
        build.error("an empty line");
}
void warn_of_line_end(builder& build) { build.warn("a line end"); }

struct no_empty_lines {
    static constexpr auto rules =
        derive<ridley::ntriples_11>(replace(statement, (-triple)[refuse_empty_line] >> end_of_line));
};

/// Each statement of this dialect is a line feed. Other dialects skip a line feed after a statement as white space,
/// and that must not happen here.
struct line_ends {
    static constexpr auto rules =
        derive<empty_dialect>(define(statement, "\n"_t[warn_of_line_end]), define(white_space, space_within_line),
                              define(comment, "#"_t >> rest_of_line));
};

struct no_literals {
    static constexpr ridley::switches enabled{};
    static std::optional<std::string> check(term_view const& term) {
        return term.is_literal() ? std::optional<std::string>("no literals") : std::nullopt;
    }
};

TEST_CASE("an action reads and sets the parts of the triple", "[toolkit]") {
    CHECK(outcome<with_actions>("both <a:s> <a:p> <a:o> .") == "<a:s> <a:p> <a:o> . <a:o> <a:inverse> <a:s> .");
}

TEST_CASE("an action can reject its text, with or without an error message", "[toolkit]") {
    CHECK(to_string(read<with_actions>(" no").diagnostics.at(0)) == "1:2: error: not here [custom]");
    CHECK(accepts<with_actions>("=42"));
    CHECK_FALSE(accepts<with_actions>("=43"));
    CHECK_FALSE(accepts<with_actions>("=\xC3\xA9"));
}

TEST_CASE("an action's terms are checked for valid UTF-8 and by the strictness", "[toolkit]") {
    CHECK(outcome<with_actions>("<a:s> <a:p> $e .") == "<a:s> <a:p> \"e\" .");
    CHECK(outcome<with_actions>("<a:s> <a:p> $\xC3\xA9 .") == "error:invalid-encoding");
    CHECK(outcome<with_actions, no_literals>("<a:s> <a:p> $e .") == "error:custom");
    CHECK(accepts<with_actions>("<a:s> <a:p> ? ."));
    CHECK(outcome<with_actions, ridley::pedantic>("<a:s> <a:p> ? .") == "error:invalid-iri");
}

TEST_CASE("an action's exception passes through, after the statements before it", "[toolkit][parallel]") {
    std::string const lines = repeat("<a:s> <a:p> <a:o> .\n", 500);
    ridley::counter sink;
    CHECK_THROWS_AS(ridley::parse_parallel<with_actions>(lines + "boom\n" + lines, sink, {}, {2, 300}),
                    std::domain_error);
    CHECK(sink.count == 500);
}

TEST_CASE("reading moves on from a statement that is empty", "[toolkit][recovery]") {
    std::string const good = "<a:s> <a:p> <a:o> .";
    CHECK(outcome<no_empty_lines>("\n", short_names(true)) == "error:custom");
    CHECK(read<no_empty_lines>(" \n", short_names(true)).diagnostics.at(0).skipped == ridley::byte_span{1, 2});
    for (char const* const end : {"\n", "\r\n", "\r"}) {
        std::string text;
        for (char const* const line : {good.c_str(), "", "<a:s> <a:p> <a:o> . ;", " ", good.c_str()})
            text.append(line).append(end);
        CHECK(outcome<no_empty_lines>(text, short_names(true)) ==
              (good + ' ').append(good).append(" error:custom error:turtle-syntax error:custom"));
        ridley::fuzz::check<no_empty_lines>(text);
    }
    std::string const lines = repeat(good + "\r\n", 500) + "\r\n";
    CHECK(ridley::parse_parallel<no_empty_lines>(lines, ridley::counter{}, {}, {2, 300}).error().line == 501);
    CHECK(outcome<line_ends>("\n\n") == "warning:custom warning:custom");
}

void emit_forever(builder& build) {
    for (;;)
        build.add(build.fresh_blank_node(), build.iri("a:p"), term_view::literal("o"));
}

constexpr auto needs_text = [](auto& context) { REQUIRE_FALSE(builder_of(context).term().value().empty()); };

constexpr auto emit_forever_in_x3_style = [](auto& context) {
    builder build = builder_of(context);
    emit_forever(build);
};

struct flooding {
    static inline auto const rules = derive<ridley::ntriples_11>(extend(
        statement,
        "!"_t[emit_forever] | x3::lexeme["?"_t[emit_forever]] | x3::lit('*')[emit_forever_in_x3_style] |
            ("@"_t >> quoted_string[needs_text]) |
            ("%"_t >> x3::skip(x3::space)[*(!("."_t | x3::eoi) >> (literal | *(x3::char_ - '.')))] >> "."_t)));
};

TEST_CASE("the size limit interrupts actions and stock parsers", "[toolkit]") {
    ridley::options const limited{.keep_going = true, .limits = {.max_statement_bytes = 150000}};
    for (std::string const& start : std::vector<std::string>{"!", "?", "*", "@\"" + repeat("a\\n", 40000) + '"',
                                                             "%" + repeat("\"\"", 9000) + "a ."})
        CHECK(outcome<flooding>(start + "\n<a:s> <a:p> <a:o> .\n", limited) ==
              "<a:s> <a:p> <a:o> . error:statement-too-large");
}

TEST_CASE("the fuzzing checks end a parse that has stalled", "[toolkit]") {
    ridley::detail::stall_detecting<transcript> sink("\n");
    auto const stall = [&sink] {
        for (int round = 0; round < 100; ++round)
            sink.on_diagnostic({});
    };
    CHECK_THROWS_AS(stall(), ridley::fuzz::finding);
}

TEST_CASE("an X3 rule and a counted repetition are printed in full", "[toolkit]") {
    std::string const text = ebnf<with_actions>();
    CAPTURE(text);
    CHECK(text.find("'=' [0-9] [0-9] | 'a' 'a'? 'a'? 'b' 'b' 'b'*\n") != std::string::npos);
}

} // namespace actions_test
