#pragma once

// What Ridley makes of a document, behind a pointer, so that generating is compiled once for all dialects.

#include <ridley/core/model/iri_syntax.hpp>
#include <ridley/core/model/language_tag.hpp>
#include <ridley/core/read/parse.hpp>

namespace ridley::detail::generation {

/// A sink, and then the outcome.
struct reading {
    std::vector<quad> quads{};
    /// Whether it has an IRI or a language tag that fits only the grammar, or that parsers resolve differently.
    bool has_disputed_term = false;
    result outcome{};

    void operator()(quad_view const& stated) {
        quads.push_back(keep(stated));
        for (term_view const& each : {stated.subject, stated.predicate, stated.object, stated.graph})
            note(each);
    }

    void on_prefix(std::string_view /*name*/, std::string_view iri) { note(term_view::iri(iri)); }
    void on_base(std::string_view iri) {
        note(term_view::iri(iri));
        has_disputed_term = has_disputed_term || iri_parts(iri).authority.empty();
    }

private:
    void note(term_view const& it) {
        if (it.is_triple()) {
            for (term_view const& each : {it.triple().subject, it.triple().predicate, it.triple().object})
                note(each);
            return;
        }
        std::string_view const iri = it.is_iri() ? it.value() : it.datatype();
        std::string const path = '/' + std::string(iri_parts(iri).path) + '/';
        has_disputed_term = has_disputed_term || !faulty_iri_component(iri).empty() ||
                            path.find("/./") != std::string::npos || path.find("/../") != std::string::npos ||
                            (!it.language().empty() && !is_bcp47(it.language()));
    }
};

using reference_parser = std::function<reading(std::string_view document, std::string_view base)>;

/// `settings` are for `any_syntax`.
template <dialect_policy Dialect>
reference_parser reference_for(options settings = {}) {
    return [settings = std::move(settings)](std::string_view document, std::string_view base) {
        options with_base = settings;
        with_base.base = base;
        reading made;
        made.outcome = parse<Dialect>(document, made, with_base);
        return made;
    };
}

} // namespace ridley::detail::generation
