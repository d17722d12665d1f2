#pragma once

// Checks the caller's options, and makes of them the scope that a document starts in.

#include <ridley/core/diagnostic/message.hpp>
#include <ridley/core/engine/options.hpp>
#include <ridley/core/model/iri_syntax.hpp>
#include <ridley/core/state/scope.hpp>

namespace ridley::detail {

/// Returns what is wrong with the options, or an empty string.
RIDLEY_COLD inline std::string fill_opening_scope(scope& initial, options const& given, term_checks const* checks) {
    if (!given.base.empty() && !is_absolute_iriref(given.base))
        return to_text({"the base ", quote(given.base), " is not a valid absolute IRI"});
    if (!given.default_graph.empty() && !is_absolute_iriref(given.default_graph))
        return to_text({"the graph name ", quote(given.default_graph), " is not a valid absolute IRI"});
    initial.base.assign(given.base);
    for (auto const& [name, iri] : given.prefixes) {
        if (!is_name(name, is_pn_chars_base))
            return to_text(
                {quote(name), " is not a prefix name", name.ends_with(':') ? "; give it without the colon" : ""});
        if (!has_only_iri_characters(iri) || (given.base.empty() && !has_scheme(iri)))
            return to_text({"the IRI of the prefix ", quote(name), " is not a valid absolute IRI"});
        byte_block const resolved(given.base.size() + iri.size() + 1);
        std::string_view const namespace_iri =
            has_scheme(iri) ? iri : between(resolved.data(), resolve_into(given.base, iri, resolved.data()));
        initial.declare(name, term_view::iri(namespace_iri), checks);
    }
    // With '_' kept out of scopes, no scope and label can spell another pair.
    if (!consists_of<any_of<letters, digits>>(given.blank_scope))
        return to_text({"the blank node scope ", quote(given.blank_scope), " may have only letters and digits"});
    if (!given.blank_scope.empty())
        append(initial.label_prefix, {given.blank_scope, "_"});
    return {};
}

} // namespace ridley::detail
