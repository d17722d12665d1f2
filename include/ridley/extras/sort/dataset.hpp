#pragma once

// A dataset as rows of numbers, and the comments that go with them.

#include <ridley/extras/sort/ranking.hpp>

namespace ridley::detail::sorting {

using row = basic_quad<term_number>;

/// A comment, and a quad of the statement that it belongs to.
struct remark {
    std::string text;
    std::size_t index = 0; // Of the row, as it was added.
    row about{};           // The row, once all are there.
};

class dataset {
    // The terms of the quads that are still to become rows.
    static constexpr std::size_t batch = 64;
    std::vector<term_table::key> waiting_;
    arena waiting_text_;

public:
    term_table terms;
    large_list<row> rows;
    std::vector<remark> remarks;

    // The terms that Turtle has forms for.
    term_number type = number_of(vocabulary::rdf_type);
    term_number first = number_of(vocabulary::rdf_first);
    term_number rest = number_of(vocabulary::rdf_rest);
    term_number nil = number_of(vocabulary::rdf_nil);
    term_number reifies = number_of(vocabulary::rdf_reifies);

    bool empty() const noexcept { return rows.empty() && waiting_.empty(); }

    /// Gives the index that the quad's row has after `take_in`, which has to come before all else.
    std::size_t add(quad_view const& quad, term_view const& graph) {
        if (waiting_.size() == 4 * batch)
            take_in();
        waiting_.insert(waiting_.end(),
                        {terms.prepare(quad.subject, waiting_text_), terms.prepare(quad.predicate, waiting_text_),
                         terms.prepare(quad.object, waiting_text_), terms.prepare(graph, waiting_text_)});
        return rows.size() + waiting_.size() / 4 - 1;
    }

    void take_in() {
        std::array<term_number, 4 * batch> guesses{};
        for (std::size_t i = 0; i != waiting_.size(); ++i)
            terms.prefetch_place(guesses[i] = terms.guess(waiting_[i]));
        for (term_number const guess : guesses)
            terms.prefetch_text(guess);
        for (auto key = waiting_.begin(); key != waiting_.end(); key += 4)
            rows.push_back({terms.add(key[0]), terms.add(key[1]), terms.add(key[2]), terms.add(key[3])});
        waiting_.clear();
        waiting_text_.reset();
    }

    /// For a loop over the rows that reads their terms.
    RIDLEY_INLINE void prefetch_after(row const& it) const noexcept {
        constexpr std::ptrdiff_t lead = 12;
        if (rows.data() + rows.size() - &it <= 2 * lead)
            return;
        terms.prefetch_place((&it)[2 * lead].subject);
        terms.prefetch_place((&it)[2 * lead].object);
        terms.prefetch_text((&it)[lead].subject);
        terms.prefetch_text((&it)[lead].object);
    }

    /// Renumbers the terms in their order, sorts the rows, and drops duplicates.
    void sort() {
        terms.close();
        renumber(ranking(terms));
        drop_duplicates();
    }

    /// It sorts the rows by the numbers that they have.
    void drop_duplicates() {
        sort_quickly(rows.begin(), rows.end(), [this](row const& a, row const& b) { return precedes(a, b); });
        rows.erase(std::unique(rows.begin(), rows.end()), rows.end());
    }

    /// By graph, subject, predicate and object.
    bool precedes(row const& a, row const& b) const noexcept {
        auto const rest_of = [this](row const& it) { return std::uint64_t{predicate_key(it)} << 32 | it.object; };
        return subject_key(a) < subject_key(b) + (rest_of(a) < rest_of(b) ? 1U : 0U); // Without a branch.
    }

    static std::uint64_t subject_key(row const& it) noexcept { return std::uint64_t{it.graph} << 32 | it.subject; }
    term_number predicate_key(row const& it) const noexcept { return it.predicate == type ? 0 : it.predicate; }

    /// These four are for after `sort`, which gives each kind a range of numbers.
    term_number first_of(term_kind kind) const noexcept { return starts_[static_cast<std::size_t>(kind)]; }
    bool is_triple(term_number term) const noexcept { return term >= first_of(term_kind::triple); }

    std::size_t triple_depth(term_number term) const noexcept {
        if (!is_triple(term))
            return 0;
        term_table::parts const parts = terms.parts_of(term);
        return 1 + std::max(triple_depth(parts.front()), triple_depth(parts.back()));
    }

    bool is_reification(row const& it) const noexcept { return it.predicate == reifies && is_triple(it.object); }

    /// The quad that a reification would be an annotation of.
    row reified_by(row const& it) const noexcept {
        auto const [subject, predicate, object] = terms.parts_of(it.object);
        return {subject, predicate, object, it.graph};
    }

private:
    term_number number_of(std::string_view iri) {
        return terms.add(terms.prepare(term_view::iri(iri), waiting_text_));
    }

    void renumber(ranking const& order) {
        starts_ = order.starts;
        terms.renumber(order.ranks, first_of(term_kind::triple), order.count);
        auto const ranked = [&ranks = order.ranks](row const& old) {
            return row{ranks[old.subject], ranks[old.predicate], ranks[old.object], ranks[old.graph]};
        };
        std::transform(rows.begin(), rows.end(), rows.begin(), ranked);
        for (remark& each : remarks)
            each.about = ranked(each.about);
        for (term_number* const known : {&type, &first, &rest, &nil, &reifies})
            *known = order.ranks[*known];
    }

    decltype(ranking::starts) starts_{};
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
