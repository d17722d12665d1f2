#pragma once

// Works out the place of each term in order: by kind, and then as `<=>` has it.

#include <ridley/extras/sort/term_table.hpp>

namespace ridley::detail::sorting {

/// IRIs share long starts, and comparing two misses the cache twice. So terms are sorted by a few bytes at a time,
/// from where they start to differ.
class term_ranking {
public:
    large_vector<term_number> ranks; // By number. Equal terms share one.
    term_number count = 0;
    std::array<term_number, 6> starts{}; // The first rank of each `term_kind`.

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

    /// Terms whose values agree in the first `common_size` bytes.
    struct group {
        std::span<entry> entries;
        std::size_t common_size;
    };

    static constexpr std::size_t key_bytes = 7;
    static constexpr std::size_t prefetch_distance = 16; // How far ahead terms are fetched.

    /// The next bytes, and then how many there are, as far as that can be told.
    static std::uint64_t key_of(std::string_view rest) noexcept {
        if (rest.size() > key_bytes)
            return __builtin_bswap64(load(rest.data())) | 0xFF;
        return (rest.empty() ? 0 : __builtin_bswap64(load_short(rest.data(), rest.size()))) | rest.size();
    }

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
            if (same.size() <= 2 || (common_size != 0 && (same.front().key & 0xFF) <= key_bytes))
                rank_by_comparing(same);
            else
                stack.push_back(sort_by_next_bytes({same, common_size}));
        }
    }

    /// Calls a function with each entry, and its value from the first byte that is not known.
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

    void rank_by_comparing(std::span<entry> some) {
        if (some.size() > 1)
            std::sort(some.begin(), some.end(),
                      [this](entry const& a, entry const& b) { return compare(a.number, b.number) < 0; });
        for (std::size_t i = 0; i != some.size(); ++i) {
            count += i == 0 || compare(some[i - 1].number, some[i].number) != 0 ? 1U : 0U;
            ranks[some[i].number] = count - 1;
        }
    }

    /// Triple terms come after all others, whose ranks they use.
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
