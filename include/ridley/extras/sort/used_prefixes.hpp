#pragma once

// Finds the prefixes that the sorted Turtle or TriG output will use, so that only those are declared.

#include <ridley/extras/sort/nesting_plan.hpp>
#include <ridley/extras/write/abbreviator.hpp>

namespace ridley::detail::sorting {

/// Finds the terms whose own text appears in the output. That is every term of the dataset, except for five IRIs in
/// the places where `statement_layout` writes punctuation or a keyword for them: `rdf:type` as `a`, `rdf:nil` as
/// `()`, `rdf:first` and `rdf:rest` as a list, and `rdf:reifies` as `<< >>` or as an annotation.
class written_terms {
public:
    /// The dataset must be sorted. `brackets` is null if nothing is nested.
    written_terms(dataset const& data, nesting_plan* brackets) : data_(data), is_written_(data.terms.size()) {
        std::span<row const> const rows = data.rows;
        std::size_t const statement_rows = brackets != nullptr ? brackets->statements().size() : rows.size();
        for (row const& it : rows.first(statement_rows))
            add_row(it, brackets != nullptr ? brackets->form_of(it.subject) : blank_origin::label);
        // An annotation is written as its reifier alone.
        for (row const& annotation : rows.subspan(statement_rows))
            add(annotation.subject);
    }

    /// Returns false for a triple term, which is written as its parts.
    bool contains(term_number term) const { return is_written_[term]; }

private:
    void add_row(row const& it, blank_origin subject_form) {
        for (term_number const term : {it.subject, it.object})
            if (term != data_.rdf_nil)
                add(term);
        bool const is_list_link = it.predicate == data_.rdf_first || it.predicate == data_.rdf_rest;
        if (!(subject_form == blank_origin::collection && is_list_link) &&
            !(subject_form == blank_origin::reifier && it.predicate == data_.rdf_reifies))
            add_predicate(it.predicate);
        add(it.graph);
    }

    void add_predicate(term_number predicate) {
        if (predicate != data_.rdf_type)
            add(predicate);
    }

    void add(term_number term) {
        if (!data_.is_triple(term)) {
            is_written_[term] = true;
            return;
        }
        auto const [subject, predicate, object] = data_.terms.parts_of(term);
        add(subject);
        add_predicate(predicate);
        add(object);
    }

    dataset const& data_;
    std::vector<bool> is_written_; // Indexed by term number.
};

/// Returns those of `prefixes` that the output will use. It abbreviates each distinct term once, as the writer
/// will, and discards the text.
inline prefix_map used_prefixes(prefix_map const& prefixes, dataset const& data, nesting_plan* brackets,
                                bool ascii_only) {
    if (prefixes.empty())
        return {};
    abbreviator writer(null_destination(), {.ascii_only = ascii_only});
    for (auto const& [name, iri] : prefixes)
        writer.define(name, iri);
    written_terms const written(data, brackets);
    for (term_number number = 0; number != data.terms.size(); ++number) {
        data.terms.prefetch_after(number);
        if (!written.contains(number))
            continue;
        term_view const term = data.terms[number];
        if (term.is_iri())
            writer.name(term.value());
        else if (term.is_literal())
            writer.literal(term);
        writer.out.truncate(0);
    }
    return writer.used_prefixes();
}

} // namespace ridley::detail::sorting
