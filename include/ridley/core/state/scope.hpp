#pragma once

// The scope is what earlier statements mean for later ones. A directive changes it only once it has matched whole.

#include <ridley/core/model/base_iri.hpp>
#include <ridley/core/model/generated_label.hpp>
#include <ridley/core/model/iri.hpp>
#include <ridley/core/model/prefix_table.hpp>
#include <ridley/core/scan/scan.hpp>
#include <ridley/core/state/dialect_state.hpp>
#include <ridley/core/state/open_blocks.hpp>
#include <ridley/core/state/settings.hpp>

#include <functional>

namespace ridley::detail {

struct scope {
    prefix_table prefixes;
    /// Asked for the IRI of a prefix that is not in the table, if this scope is the inner part of a larger one.
    std::function<std::optional<std::string>(std::string_view name)> outer_prefix;
    base_iri base;
    std::string label_prefix; // Goes before every blank node label.
    label_series series;
    open_blocks blocks;
    dialect_state own;

    /// A namespace is checked here, once for all its plain names.
    RIDLEY_NOINLINE prefix_table::binding const& declare(std::string_view name, term_view const& namespace_iri,
                                                         term_checks const* checks) {
        std::string_view const iri = namespace_iri.value();
        prefix_table::binding& prefix = prefixes.set(name, iri);
        bool const scanned = namespace_iri.is_iri() && term_access::is_scanned(namespace_iri);
        bool const needs_no_name_checks =
            (scanned || is_absolute_iriref(iri)) && (checks == nullptr || checks->allows_unchecked_names(iri));
        prefix.plain_size = needs_no_name_checks ? iri.size() : prefix_table::not_plain;
        return prefix;
    }

    /// One from the outer scope is declared at once. That changes no meaning, so it is never undone.
    prefix_table::binding const* find_prefix(std::string_view name, term_checks const* checks) {
        if (prefix_table::binding const* const known = prefixes.find(name))
            return known;
        std::optional<std::string> const outer = outer_prefix ? outer_prefix(name) : std::nullopt;
        return outer ? &declare(name, term_view::iri(*outer), checks) : nullptr;
    }
};

} // namespace ridley::detail
