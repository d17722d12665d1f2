#include "../properties.hpp"

#include <ridley/any_syntax.hpp>
#include <ridley/extras/fuzz/finding.hpp>
#include <ridley/file.hpp>
#include <ridley/terms.hpp>

#include <cmath>
#include <sstream>

using ridley::fuzz::require;

namespace {

template <class Number>
void check_value(ridley::term_view const& literal) {
    std::optional<Number> const value = ridley::value_as<Number>(literal);
    std::optional<Number> const again = value ? ridley::value_as<Number>(ridley::literal_of(*value)) : value;
    require(again == value || (again && std::isnan(static_cast<double>(*again))),
            "a value makes a literal of that value");
}

/// Uses the word as the lexical form of a literal of each XSD type. If `pedantic` refuses the literal, `value_as`
/// must return no value for it.
void check_lexical_forms(std::string_view word) {
    for (std::string const type : {"boolean",
                                   "decimal",
                                   "integer",
                                   "byte",
                                   "unsignedLong",
                                   "positiveInteger",
                                   "float",
                                   "double",
                                   "date",
                                   "time",
                                   "dateTime",
                                   "dateTimeStamp",
                                   "gYear",
                                   "gYearMonth",
                                   "gMonthDay",
                                   "gDay",
                                   "gMonth",
                                   "duration",
                                   "dayTimeDuration",
                                   "yearMonthDuration",
                                   "hexBinary",
                                   "base64Binary"}) {
        std::string const datatype = "http://www.w3.org/2001/XMLSchema#" + type;
        ridley::term_view const literal = ridley::term_view::literal(word, datatype);
        bool const has_value = ridley::value_as<double>(literal) || ridley::value_as<bool>(literal);
        require(ridley::parse<ridley::ntriples, ridley::pedantic>("<a:> <a:> " + to_string(literal) + '.',
                                                                  ridley::counter()) ||
                    !has_value,
                "only a valid lexical form has a value");
        check_value<bool>(literal);
        check_value<int>(literal);
        check_value<std::uint64_t>(literal);
        check_value<double>(literal);
    }
}

void check_names(std::string const& word) {
    ridley::prefix_map const prefixes{{"", "a:"}, {"x", "a:b"}};
    std::optional<std::string> const name = ridley::shorten_iri("a:" + word, prefixes);
    require(!name || ridley::expand_name(*name, prefixes) == "a:" + word,
            "a name expands to the IRI that it shortens");
    if (std::optional<std::string> const iri = ridley::expand_name(':' + word, prefixes)) {
        ridley::collector all;
        require(ridley::parse<ridley::turtle>(": : :" + word + " .", all, {.prefixes = prefixes}) &&
                    all.quads.at(0).object.value() == *iri,
                "a name expands as Turtle reads it");
    }
    if (std::optional<std::filesystem::path> const path = ridley::file_path("file:///" + word))
        require(ridley::file_path(ridley::file_iri(*path)).has_value(), "the IRI of a path has a path");
}

void check_order(ridley::quad const& a, ridley::quad const& b) {
    require((a == b) == std::is_eq(a <=> b) && (a < b) == (b > a) &&
                (a != b || std::hash<ridley::quad>()(a) == std::hash<ridley::quad>()(b)),
            "order, equality and hashes agree");
    std::ostringstream printed;
    printed << a;
    require(printed.str() == to_string(a), "a quad prints as its text");
}

} // namespace

void fuzzing::check_terms(std::string_view input) {
    std::string const word(input.substr(0, input.find('\n')));
    check_lexical_forms(word);
    check_names(word);
    ridley::collector all;
    ridley::parse<ridley::turtle>(input, all, {.base = "a:/", .keep_going = true});
    for (std::size_t i = 0; i != all.quads.size(); ++i)
        check_order(all.quads[i], all.quads[i / 2]);
}
