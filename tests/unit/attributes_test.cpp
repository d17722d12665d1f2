// Ridley's tokens and productions must follow X3's rules for attributes, as a plain literal does.

#include "helpers.hpp"

#include <boost/fusion/include/adapt_struct.hpp>
#include <boost/fusion/include/vector.hpp>
#include <boost/fusion/include/vector_tie.hpp>
#include <boost/spirit/home/x3.hpp>
#include <boost/variant.hpp>

#include <optional>

namespace attributes_test {

struct range {
    int low = 0, high = 0;
    friend bool operator==(range const&, range const&) = default;
};

struct query {
    int limit = 0;
    std::vector<range> ranges;
    friend bool operator==(query const&, query const&) = default;
};

struct named_lists {
    int number = 0;
    std::vector<ridley::term> subjects, objects;
};

} // namespace attributes_test

BOOST_FUSION_ADAPT_STRUCT(attributes_test::range, low, high)
BOOST_FUSION_ADAPT_STRUCT(attributes_test::query, limit, ranges)
BOOST_FUSION_ADAPT_STRUCT(attributes_test::named_lists, number, subjects, objects)

namespace attributes_test {

namespace x3 = boost::spirit::x3;
using namespace ridley::grammar;
using ridley::term;
using ridley::term_view;
using x3::int_;

template <class Attribute, class Tag = void>
constexpr x3::rule<Tag, Attribute> as{"as"};

template <class Attribute, class Parser>
std::optional<Attribute> attribute_of(std::string_view text, Parser const& parser) {
    Attribute value{};
    if (!x3::phrase_parse(text.begin(), text.end(), parser >> x3::eoi, x3::ascii::space, value))
        return std::nullopt;
    return value;
}

/// `form` makes a grammar from the parsers of a keyword, a sign and an IRI. The grammar must give the same
/// attribute with X3's literals as with Ridley's parsers, both inside an embedding and outside one.
template <class Attribute, class Form>
void check_form(std::string_view text, Attribute const& expected, Form const& form) {
    CAPTURE(text);
    auto const ours = form("LIMIT"_any_case, "="_t, iriref);
    auto rdf = ridley::embed<ridley::turtle>(text, ridley::counter{});
    CHECK((attribute_of<Attribute>(text, form(x3::lit("LIMIT"), x3::lit('='), x3::lit("<a:b>"))) == expected));
    CHECK((attribute_of<Attribute>(text, ours) == expected));
    CHECK((attribute_of<Attribute>(text, rdf[ours]) == expected));
}

TEST_CASE("tokens and productions leave the attribute of an X3 rule as a literal does", "[x3]") {
    using numbers = std::vector<int>;
    using either = boost::variant<int, range>;
    check_form("LIMIT 7", 7, [](auto word, auto, auto) { return as<int> = word >> int_; });
    check_form("<a:b> 1 = 2", range{1, 2},
               [](auto, auto sign, auto name) { return as<range> = name >> int_ >> sign >> int_; });
    check_form("1 = 2 = 3", numbers{1, 2, 3}, [](auto, auto sign, auto) { return as<numbers> = int_ % sign; });
    check_form("1 = 2 3 = 4", numbers{1, 2, 3, 4},
               [](auto, auto sign, auto) { return as<numbers> = *(int_ >> sign >> int_); });
    check_form("LIMIT 1 = 2 = 3", numbers{1, 2, 3},
               [](auto word, auto sign, auto) { return as<numbers> = word > int_ > *(sign > int_); });
    check_form("LIMIT 7", boost::optional<int>(7),
               [](auto word, auto, auto) { return as<boost::optional<int>> = -(word >> int_); });
    check_form("1 = 2", either(range{1, 2}), [](auto word, auto sign, auto) {
        return as<either> = (word >> int_) | (as<range, range> = int_ >> sign >> int_);
    });
    check_form("LIMIT 7 1 = 2 <a:b> 3 = 4", query{7, {{1, 2}, {3, 4}}}, [](auto word, auto sign, auto name) {
        return as<query> = (as<int, int> = word >> int_) >> (as<range, range> = int_ >> sign >> int_) % name;
    });
}

constexpr x3::rule<struct Limit, int> limit = "limit";
auto const limit_def = "LIMIT"_any_case >> int_;
BOOST_SPIRIT_DEFINE(limit)

TEST_CASE("a rule with tokens fills its attribute when it is defined apart, and when it has terms", "[x3]") {
    std::string_view const text = "LIMIT 7";
    auto rdf = ridley::embed<ridley::turtle>(text, ridley::counter{});
    CHECK(attribute_of<int>(text, limit) == 7);
    CHECK(attribute_of<int>(text, rdf[limit]) == 7);
    CHECK((attribute_of<term>("LOAD <a:b>", as<term> = "LOAD"_any_case >> as_term(iri)) == term_view::iri("a:b")));
}

TEST_CASE("explaining a failure does not fill the attribute again", "[x3]") {
    std::string_view const text = "<a:x> <a:y> oops";
    auto rdf = ridley::embed<ridley::turtle>(text, ridley::counter{});
    std::vector<term> terms;
    CHECK_FALSE(x3::phrase_parse(text.begin(), text.end(), rdf[*as_term(iri) >> x3::eoi], x3::ascii::space, terms));
    CHECK(terms.size() == 2);
    CHECK(rdf.finish(false).error().span.begin == 12);
}

TEST_CASE("an embedding that fills some members of a struct fills them once", "[x3]") {
    for (std::string_view const text : {"1 <a:x> <a:y> = <a:b c>", "1 <a:x> <a:y> = <a:b> oops"}) {
        auto rdf = ridley::embed<ridley::turtle, ridley::lenient>(text, ridley::counter{});
        named_lists lists;
        auto const grammar = int_ >> rdf[*as_term(iri) >> '=' >> *as_term(iri) >> x3::eoi];
        CHECK(x3::phrase_parse(text.begin(), text.end(), grammar, x3::ascii::space, lists) == text.ends_with('>'));
        CHECK(lists.subjects.size() == 2);
        CHECK(lists.objects.size() == 1);
    }
}

struct not_assignable {
    int const id = 3;
    int number = 0;
};

TEST_CASE("an embedding takes an attribute of references, and one that cannot be assigned", "[x3]") {
    std::string_view const text = "1 <a:x> oops";
    auto rdf = ridley::embed<ridley::turtle>(text, ridley::counter{});
    int number = 0;
    std::vector<term> terms;
    auto tied = boost::fusion::vector_tie(number, terms);
    CHECK_FALSE(x3::phrase_parse(text.begin(), text.end(), rdf[int_ >> *as_term(iri) >> x3::eoi], x3::blank, tied));
    CHECK((number == 1 && terms.size() == 1));

    not_assignable fixed;
    auto const store = [](auto& context) { x3::_val(context).number = x3::_attr(context); };
    CHECK(x3::phrase_parse(text.begin(), text.end(), rdf[as<not_assignable> = int_[store]], x3::blank, fixed));
    CHECK(fixed.number == 1);
}

} // namespace attributes_test
