#include "../../examples/dialects/select_query.hpp"
#include "../properties.hpp"

#include <ridley/extras/fuzz/finding.hpp>

/// Parses the input twice: as a whole query, and as the pattern between a query's braces. The mutator generates
/// Turtle, which is close to the syntax of such a pattern.
void fuzzing::check_select_query(std::string_view input) {
    using ridley::fuzz::require;
    for (std::string const& text : {std::string(input), "PREFIX : <a:> SELECT ?x { " + std::string(input) + " }"}) {
        example::query::selection query;
        ridley::result const result = parse_query(text, query, {.base = "a:/"});
        if (!result) {
            require(result.error_count() == 1 && result.error().span.end <= text.size(),
                    "one error lies inside the input");
            require(ridley::detail::is_utf8(render(result.error())), "a diagnostic is safe to print");
            continue;
        }
        require(!query.variables.empty(), "a query selects something");
        for (auto const& [subject, predicate, object] : query.patterns)
            for (ridley::term const* const each : {&subject, &predicate, &object})
                require(!each->is_default_graph() && ridley::detail::is_utf8(each->value()),
                        "terms arrive finished");
    }
}
