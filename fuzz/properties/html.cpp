#include "../properties.hpp"

#include <ridley/any_syntax.hpp>
#include <ridley/extras/fuzz/checks.hpp>
#include <ridley/html.hpp>

using ridley::fuzz::require;

void fuzzing::check_html(std::string_view input) {
    ridley::options const settings{.base = "http://example.org/", .keep_going = true};
    for (ridley::markup const language : {ridley::markup::html, ridley::markup::xhtml}) {
        ridley::collector collected;
        ridley::parse_html<ridley::turtle>(input, collected, settings, language);
        for (ridley::diagnostic const& report : collected.diagnostics)
            require(report.span.begin <= report.span.end && report.span.end <= input.size() &&
                        report.skipped.end <= input.size(),
                    "every span lies inside the page");
    }

    // If the input has no end tag, a script that starts just before the input is never closed, and that must be an
    // error.
    if (input.find("</") == std::string_view::npos)
        for (ridley::markup const language : {ridley::markup::html, ridley::markup::xhtml})
            require(!ridley::parse_html<ridley::turtle>("<script>" + std::string(input), ridley::counter{},
                                                        settings, language),
                    "a page that ends inside a script is an error");

    // Any Turtle document can be embedded in XHTML if `<`, `&` and carriage returns are written as character
    // references.
    ridley::collector direct;
    if (!ridley::parse<ridley::turtle>(input, direct, settings) || input.starts_with('\xFF') ||
        input.starts_with('\xFE'))
        return;
    std::string page = "<p><!-- <script type='text/turtle'>not this</script> --><script type='text/turtle'>";
    for (char const c : input)
        page += c == '<' ? "&lt;" : c == '&' ? "&#x26;" : c == '\r' ? "&#13;" : std::string(1, c);
    ridley::collector embedded;
    require(ridley::parse_html<ridley::turtle>(page + "</script></p>", embedded, settings, ridley::markup::xhtml) &&
                ridley::fuzz::isomorphic(direct.quads, embedded.quads),
            "a document in a page is the same dataset");
}
