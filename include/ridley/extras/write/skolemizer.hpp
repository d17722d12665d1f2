#pragma once

// Replaces blank nodes by Skolem IRIs, as described in section 3.5 of RDF Concepts.

#include <ridley/core/diagnostic/message.hpp>
#include <ridley/core/model/arena.hpp>
#include <ridley/core/model/iri.hpp>
#include <ridley/core/model/quad.hpp>

namespace ridley::detail {

/// Replaces each blank node by an IRI that consists of a fixed prefix and the node's percent-encoded label. The
/// views that `apply` returns are valid until the next call to `apply`.
class skolemizer {
public:
    /// An empty base turns skolemizing off. If the base names only a host, as `https://example.org` does, the path
    /// `/.well-known/genid/` is appended.
    RIDLEY_COLD explicit skolemizer(std::string_view base) : iri_prefix_(base) {
        if (base.empty())
            return;
        if (!is_absolute_iriref(base))
            throw_exception<std::invalid_argument>(
                to_text({"cannot skolemize under ", quote(base), ": it is not an absolute IRI"}));
        iri_parts const parts(base);
        if (!is_one_of(base.back(), "/#:=?"))
            iri_prefix_ += parts.path.starts_with('/') || parts.path.empty() ? '/' : ':';
        if (!parts.authority.empty() && parts.path.size() <= 1 && parts.query.empty() && parts.fragment.empty())
            iri_prefix_ += ".well-known/genid/";
    }

    bool is_on() const noexcept { return !iri_prefix_.empty(); }

    RIDLEY_NOINLINE quad_view apply(quad_view const& quad) {
        text_.reset();
        return {replaced(quad.subject), replaced(quad.predicate), replaced(quad.object), replaced(quad.graph)};
    }

    term_view apply(term_view const& term) {
        text_.reset();
        return replaced(term);
    }

private:
    RIDLEY_NOINLINE term_view replaced(term_view const& term) {
        if (term.is_triple()) {
            triple_view const& inner = term.triple();
            return term_view::triple_term(*new (text_.allocate(sizeof inner)) triple_view{
                replaced(inner.subject), replaced(inner.predicate), replaced(inner.object)});
        }
        if (!term.is_blank_node())
            return term;
        char* const start = text_.allocate(iri_prefix_.size() + 3 * term.value().size());
        char* const label = copy(iri_prefix_, start);
        char* out = label;
        for (char const c : term.value())
            if (is_letter(c) || is_digit(c) || c == '-' || c == '_' || (c == '.' && out != label))
                *out++ = c;
            else
                out = copy(percent_encoded(c), out);
        return term_view::iri(between(start, out));
    }

    std::string iri_prefix_;
    arena text_;
};

} // namespace ridley::detail
