#pragma once

// The scope holds the state that earlier statements pass on to later ones, such as the prefixes and the base. A
// directive changes the scope only after the whole directive has matched.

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
    /// If this function is set, it is called to get the IRI of a prefix that is not in `prefixes`. A worker thread
    /// uses it to look up prefixes that were declared before its piece of the input.
    std::function<std::optional<std::string>(std::string_view name)> outer_prefix;
    base_iri base;
    std::string label_prefix; // This text is put before every blank node label.
    label_series series;
    open_blocks blocks;
    dialect_state action_data;

    /// Binds a prefix to a namespace IRI. The namespace is checked once here, so that the fast paths need not check
    /// each IRI that consists of this namespace and a simple local name.
    RIDLEY_NOINLINE prefix_table::binding const& declare(std::string_view name, term_view const& namespace_iri,
                                                         term_checks const* checks) {
        std::string_view const iri = namespace_iri.value();
        prefix_table::binding& prefix = prefixes.set(name, iri);
        bool const scanned = namespace_iri.is_iri() && term_access::is_scanned(namespace_iri);
        bool const needs_no_name_checks =
            (scanned || is_absolute_iriref(iri)) && (checks == nullptr || checks->allows_unchecked_names(iri));
        prefix.fast_path_size = needs_no_name_checks ? iri.size() : prefix_table::no_fast_path;
        return prefix;
    }

    /// Returns the binding of a prefix, or null if the prefix is not declared. A prefix that `outer_prefix`
    /// supplies is added to the table at once. That only caches the answer, so backtracking does not need to undo
    /// it.
    prefix_table::binding const* find_prefix(std::string_view name, term_checks const* checks) {
        if (prefix_table::binding const* const known = prefixes.find(name))
            return known;
        std::optional<std::string> const outer = outer_prefix ? outer_prefix(name) : std::nullopt;
        return outer ? &declare(name, term_view::iri(*outer), checks) : nullptr;
    }
};

} // namespace ridley::detail
