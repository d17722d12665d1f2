#pragma once

// Computes the position of each term in sorted order. Terms are ordered by kind, and then as `<=>` orders them.

#include <ridley/extras/sort/term_table.hpp>

namespace ridley::detail::sorting {

/// Sorts the terms of a table and gives each a rank. IRIs share long prefixes, and comparing two terms directly
/// costs two cache misses. So the terms are sorted by a key of seven bytes, taken from the place where they start
/// to differ. Each group of terms with equal keys is then sorted by its next bytes.
class term_ranking {
public:
    // `ranks` holds the rank for each term number. Equal terms have the same rank, and `count` is the number of
    // distinct ranks.
    large_vector<term_number> ranks;
    term_number count = 0;
    std::array<term_number, 6> starts{}; // For each `term_kind`, the first rank of a term of that kind.

    explicit term_ranking(term_table const& terms) : ranks(terms.size()), terms_(terms) {
        std::vector<term_kind> kinds(terms.size());
        for (term_number number = 0; number != terms.size(); ++number) {
            terms.prefetch_after(number);
            kinds[number] = terms.kind(number);
        }
        large_vector<entry> entries;
        entries.reserve(terms.size());
        for (term_kind const kind : {term_kind::default_graph, term_kind::iri, term_kind::blank_node,
                                     term_kind::literal, term_kind::custom, term_kind::triple}) {
            starts[static_cast<std::size_t>(kind)] = count;
            entries.clear();
            for (term_number number = 0; number != terms.size(); ++number)
                if (kinds[number] == kind)
                    entries.push_back({0, number});
            kind == term_kind::triple ? rank_by_comparing(entries) : rank_by_text(entries);
        }
    }

private:
    struct entry {
        std::uint64_t key = 0;
        term_number number = 0;
    };

    /// A range of terms whose values are known to have the same first `common_size` bytes.
    struct group {
        std::span<entry> entries;
        std::size_t common_size;
    };

    static constexpr std::size_t key_bytes = 7;
    static constexpr std::size_t prefetch_distance =
        16; // A term is prefetched this many entries before it is read.

    /// Returns the sort key of a text. The high seven bytes are the first bytes of the text, padded with zeros. The
    /// low byte is the length of the text, or 0xFF if the text is longer than seven bytes.
    static std::uint64_t key_of(std::string_view rest) noexcept {
        if (rest.size() > key_bytes)
            return __builtin_bswap64(load(rest.data())) | 0xFF;
        return (rest.empty() ? 0 : __builtin_bswap64(load_short(rest.data(), rest.size()))) | rest.size();
    }

    /// Ranks terms of one kind. It uses an explicit stack, because long values would make a recursion too deep.
    void rank_by_text(std::span<entry> all) {
        for (std::vector<group> stack{{all, 0}}; !stack.empty();) {
            auto& [rest, common_size] = stack.back();
            if (rest.empty()) {
                stack.pop_back();
                continue;
            }
            auto const differs = [key = rest.front().key](entry const& each) { return each.key != key; };
            std::span<entry> const same(rest.begin(), std::find_if(rest.begin(), rest.end(), differs));
            rest = rest.subspan(same.size());
            // Compare the terms directly if there are few, or if their values have ended. In the second case they
            // can differ only in datatype or language.
            if (same.size() <= 2 || (common_size != 0 && (same.front().key & 0xFF) <= key_bytes))
                rank_by_comparing(same);
            else
                stack.push_back(sort_by_next_bytes({same, common_size}));
        }
    }

    /// Calls `visit` with each entry of a group, and with the part of its value that follows the common bytes.
    template <std::invocable<entry&, std::string_view> Visit>
    void for_each_suffix(group const& some, Visit const& visit) const {
        std::span<entry> const entries = some.entries;
        for (std::size_t i = 0; i != entries.size() + 2 * prefetch_distance; ++i) {
            if (i < entries.size())
                terms_.prefetch_pointer(entries[i].number);
            if (i >= prefetch_distance && i - prefetch_distance < entries.size())
                terms_.prefetch_text(entries[i - prefetch_distance].number);
            if (i >= 2 * prefetch_distance)
                visit(entries[i - 2 * prefetch_distance],
                      terms_.value(entries[i - 2 * prefetch_distance].number).substr(some.common_size));
        }
    }

    /// Sorts a group by the next seven bytes of its values, after skipping any longer prefix that all of them
    /// share. In the group that is returned, `common_size` holds for each run of entries with the same key.
    group sort_by_next_bytes(group some) const {
        std::string_view shared = terms_.value(some.entries.front().number).substr(some.common_size);
        for_each_suffix(some, [&shared](entry& each, std::string_view rest) {
            each.key = key_of(rest);
            if (!rest.starts_with(shared))
                shared = {shared.begin(),
                          std::mismatch(shared.begin(), shared.end(), rest.begin(), rest.end()).first};
        });
        if (shared.size() > 2) {
            some.common_size += shared.size();
            for_each_suffix(some, [](entry& each, std::string_view rest) { each.key = key_of(rest); });
        }
        branchless_sort(some.entries.begin(), some.entries.end(),
                        [](entry const& a, entry const& b) { return a.key < b.key; });
        return {some.entries, some.common_size + key_bytes};
    }

    /// Sorts terms by comparing them in full, and gives them the next ranks.
    void rank_by_comparing(std::span<entry> some) {
        if (some.size() > 1)
            std::sort(some.begin(), some.end(),
                      [this](entry const& a, entry const& b) { return compare(a.number, b.number) < 0; });
        for (std::size_t i = 0; i != some.size(); ++i) {
            count += i == 0 || compare(some[i - 1].number, some[i].number) != 0 ? 1U : 0U;
            ranks[some[i].number] = count - 1;
        }
    }

    /// Compares two terms of the same kind. Triple terms are ranked last, so they can be compared by the ranks of
    /// their parts.
    int compare(term_number a, term_number b) const {
        if (!terms_.is_triple(a))
            return compare_terms(terms_[a], terms_[b]);
        term_table::parts const left = terms_.parts_of(a);
        term_table::parts const right = terms_.parts_of(b);
        for (std::size_t i = 0; i != left.size(); ++i) {
            if (left[i] == right[i])
                continue;
            if (terms_.is_triple(left[i]) != terms_.is_triple(right[i]))
                return terms_.is_triple(left[i]) ? 1 : -1;
            if (int const order = terms_.is_triple(left[i])          ? compare(left[i], right[i])
                                  : ranks[left[i]] < ranks[right[i]] ? -1
                                                                     : int{ranks[left[i]] > ranks[right[i]]};
                order != 0)
                return order;
        }
        return 0;
    }

    term_table const& terms_;
};

} // namespace ridley::detail::sorting
