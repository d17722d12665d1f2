#pragma once

// Stores a dataset as rows of term numbers, together with the comments that belong to those rows.

#include <ridley/extras/sort/term_ranking.hpp>

namespace ridley::detail::sorting {

/// A quad whose four terms are given by their numbers in a `term_table`.
using row = basic_quad<term_number>;

/// A comment of the input, and one row of the statement that the comment belongs to.
struct anchored_comment {
    std::string text;
    std::size_t index = 0; // The index that the row had when it was added.
    row anchor{};          // A copy of that row, which is made just before sorting.
};

/// The terms, rows and comments that the sorted writer has been given.
class dataset {
    // Quads are converted to rows in batches, so that the cache misses of the term lookups overlap. `pending_`
    // holds four keys for each quad of the current batch.
    static constexpr std::size_t batch_size = 64;
    std::vector<term_table::key> pending_;
    arena pending_text_;

public:
    term_table terms;
    large_vector<row> rows;
    std::vector<anchored_comment> comments;

    // The numbers of the IRIs for which Turtle has special syntax. These IRIs are always in the table.
    term_number rdf_type = number_of(vocabulary::rdf_type);
    term_number rdf_first = number_of(vocabulary::rdf_first);
    term_number rdf_rest = number_of(vocabulary::rdf_rest);
    term_number rdf_nil = number_of(vocabulary::rdf_nil);
    term_number rdf_reifies = number_of(vocabulary::rdf_reifies);

    bool empty() const noexcept { return rows.empty() && pending_.empty(); }

    /// Adds a quad to the current batch, and returns the index that its row will have. Call `flush_pending` after
    /// the last quad, before using the rows or the terms.
    std::size_t add(quad_view const& quad, term_view const& graph) {
        if (pending_.size() == 4 * batch_size)
            flush_pending();
        pending_.insert(pending_.end(),
                        {terms.prepare(quad.subject, pending_text_), terms.prepare(quad.predicate, pending_text_),
                         terms.prepare(quad.object, pending_text_), terms.prepare(graph, pending_text_)});
        return rows.size() + pending_.size() / 4 - 1;
    }

    /// Looks up the terms of the current batch, and appends its quads to `rows`.
    void flush_pending() {
        std::array<term_number, 4 * batch_size> numbers{};
        for (std::size_t i = 0; i != pending_.size(); ++i)
            terms.prefetch_pointer(numbers[i] = terms.probable_number(pending_[i]));
        for (term_number const number : numbers)
            terms.prefetch_text(number);
        for (auto key = pending_.begin(); key != pending_.end(); key += 4)
            rows.push_back({terms.add(key[0]), terms.add(key[1]), terms.add(key[2]), terms.add(key[3])});
        pending_.clear();
        pending_text_.reset();
    }

    /// In a loop over `rows`, this prefetches the subjects and objects of the rows that come a little after `it`.
    RIDLEY_INLINE void prefetch_after(row const& it) const noexcept {
        constexpr std::ptrdiff_t distance = 12;
        if (rows.data() + rows.size() - &it <= 2 * distance)
            return;
        terms.prefetch_pointer((&it)[2 * distance].subject);
        terms.prefetch_pointer((&it)[2 * distance].object);
        terms.prefetch_text((&it)[distance].subject);
        terms.prefetch_text((&it)[distance].object);
    }

    /// Renumbers the terms so that their numbers are in sorted order, sorts the rows, and removes duplicate rows.
    void sort() {
        terms.close();
        renumber(term_ranking(terms));
        drop_duplicates();
    }

    /// Removes duplicate rows. As a side effect, the rows are sorted by their current term numbers.
    void drop_duplicates() {
        branchless_sort(rows.begin(), rows.end(), [this](row const& a, row const& b) { return precedes(a, b); });
        rows.erase(std::unique(rows.begin(), rows.end()), rows.end());
    }

    /// Orders rows by graph, subject, predicate and object. `rdf:type` comes before all other predicates.
    bool precedes(row const& a, row const& b) const noexcept {
        auto const rest_of = [this](row const& it) { return std::uint64_t{predicate_key(it)} << 32 | it.object; };
        // This compares both halves of the key without a branch, which `branchless_sort` needs to be fast.
        return subject_key(a) < subject_key(b) + (rest_of(a) < rest_of(b) ? 1U : 0U);
    }

    static std::uint64_t subject_key(row const& it) noexcept { return std::uint64_t{it.graph} << 32 | it.subject; }
    term_number predicate_key(row const& it) const noexcept { return it.predicate == rdf_type ? 0 : it.predicate; }

    /// Returns the lowest number that a term of this kind can have. `sort` gives each kind a range of numbers, so
    /// this function and the four below it may only be called after `sort`.
    term_number first_of(term_kind kind) const noexcept { return starts_[static_cast<std::size_t>(kind)]; }
    bool is_triple(term_number term) const noexcept { return term >= first_of(term_kind::triple); }

    /// Returns how many levels of `<<( )>>` a term has. That is 0 unless the term is a triple term.
    std::size_t triple_depth(term_number term) const noexcept {
        if (!is_triple(term))
            return 0;
        term_table::parts const parts = terms.parts_of(term);
        return 1 + std::max(triple_depth(parts.front()), triple_depth(parts.back()));
    }

    bool is_reification(row const& it) const noexcept {
        return it.predicate == rdf_reifies && is_triple(it.object);
    }

    /// For a row `r rdf:reifies <<( s p o )>>`, this returns the row `s p o` in the same graph. The dataset need
    /// not contain that row.
    row reified_by(row const& it) const noexcept {
        auto const [subject, predicate, object] = terms.parts_of(it.object);
        return {subject, predicate, object, it.graph};
    }

private:
    term_number number_of(std::string_view iri) {
        return terms.add(terms.prepare(term_view::iri(iri), pending_text_));
    }

    void renumber(term_ranking const& order) {
        starts_ = order.starts;
        terms.renumber(order.ranks, first_of(term_kind::triple), order.count);
        auto const ranked = [&ranks = order.ranks](row const& old) {
            return row{ranks[old.subject], ranks[old.predicate], ranks[old.object], ranks[old.graph]};
        };
        std::transform(rows.begin(), rows.end(), rows.begin(), ranked);
        for (anchored_comment& each : comments)
            each.anchor = ranked(each.anchor);
        for (term_number* const known : {&rdf_type, &rdf_first, &rdf_rest, &rdf_nil, &rdf_reifies})
            *known = order.ranks[*known];
    }

    decltype(term_ranking::starts) starts_{};
};

/// Splits sorted rows into runs that have the same graph and subject, and calls `visit` with each run.
template <std::invocable<std::span<row>> Visit>
void for_each_subject(std::span<row> rows, Visit const& visit) {
    for (auto first = rows.begin(); first != rows.end();) {
        std::uint64_t const key = dataset::subject_key(*first);
        auto const last =
            std::find_if(first, rows.end(), [key](row const& it) { return dataset::subject_key(it) != key; });
        visit(std::span(first, last));
        first = last;
    }
}

} // namespace ridley::detail::sorting
