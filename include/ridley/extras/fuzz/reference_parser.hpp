#pragma once

// Ridley's own parser behind a `std::function`, so that the generator is compiled only once for all dialects.

#include <ridley/core/model/iri_syntax.hpp>
#include <ridley/core/model/language_tag.hpp>
#include <ridley/core/read/parse.hpp>

namespace ridley::detail::generation {

/// Holds what Ridley read from one document. The object serves as the sink during the parse, and `outcome` is
/// assigned afterwards.
struct reference_result {
    std::vector<quad> quads{};
    /// True if the document has a term on which correct parsers may disagree. That is an IRI or a language tag that
    /// fits the grammar but violates RFC 3987 or BCP 47, an IRI with a `.` or `..` segment, or a base with no
    /// authority.
    bool has_disputed_term = false;
    result outcome{};

    void operator()(quad_view const& statement) {
        quads.push_back(keep(statement));
        for (term_view const& each : {statement.subject, statement.predicate, statement.object, statement.graph})
            check_term(each);
    }

    void on_prefix(std::string_view /*name*/, std::string_view iri) { check_term(term_view::iri(iri)); }
    void on_base(std::string_view iri) {
        check_term(term_view::iri(iri));
        has_disputed_term = has_disputed_term || iri_parts(iri).authority.empty();
    }

private:
    void check_term(term_view const& term) {
        if (term.is_triple()) {
            for (term_view const& each : {term.triple().subject, term.triple().predicate, term.triple().object})
                check_term(each);
            return;
        }
        std::string_view const iri = term.is_iri() ? term.value() : term.datatype();
        std::string const path = '/' + std::string(iri_parts(iri).path) + '/';
        has_disputed_term = has_disputed_term || !faulty_iri_component(iri).empty() ||
                            path.find("/./") != std::string::npos || path.find("/../") != std::string::npos ||
                            (!term.language().empty() && !is_bcp47(term.language()));
    }
};

using reference_parser = std::function<reference_result(std::string_view document, std::string_view base)>;

/// Returns a function that parses documents of the dialect. `settings` is needed only for `any_syntax`, where it
/// selects the syntax.
template <dialect_policy Dialect>
reference_parser reference_for(options settings = {}) {
    return [settings = std::move(settings)](std::string_view document, std::string_view base) {
        options with_base = settings;
        with_base.base = base;
        reference_result parsed;
        parsed.outcome = parse<Dialect>(document, parsed, with_base);
        return parsed;
    };
}

} // namespace ridley::detail::generation
