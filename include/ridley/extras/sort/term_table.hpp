#pragma once

// Stores each distinct term of the dataset that is being sorted, and gives it a number.

#include <ridley/core/model/arena.hpp>
#include <ridley/extras/sort/large_vector.hpp>
#include <ridley/extras/write/seeded_hash.hpp>

#include <span>
#include <unordered_map>

namespace ridley::detail::sorting {

/// Identifies a term in a `term_table`. The number 0 stands for the default graph.
using term_number = std::uint32_t;
inline constexpr term_number no_number = ~term_number{0};

/// A dictionary from terms to numbers. Unlike `interned`, it stores a triple term as the numbers of its three
/// parts, it can be renumbered, and it gives up some speed to use half the memory. It converts language tags to
/// lower case, because their case is not part of a dataset.
///
/// A term is stored as its value and a "shape". The shape is a number for everything else: the term's kind, and its
/// datatype, or its language tag and direction. Many terms share one shape.
class term_table {
public:
    /// The numbers of the subject, predicate and object of a triple term.
    using parts = std::array<term_number, 3>;

    term_table() {
        shapes_.resize(triple_shape + 1);
        shapes_[iri_shape] = keep(term_view::iri(""));
        shapes_[blank_shape] = keep(term_view::blank_node(""));
        records_.push_back(store_record(0, ""));
    }

    term_number size() const noexcept { return static_cast<term_number>(records_.size()); }

    /// A term in the form in which the hash table looks it up.
    struct key {
        std::uint32_t shape = 0; // The shape 0 stands for the default graph.
        std::uint32_t hash = 0;
        std::string_view text{};
    };

    /// Computes the key of a term, and copies the key's text into `memory`. Adding a term takes three steps:
    /// `prepare`, `probable_number` and `add`. A caller runs each step for many terms in turn, so that their cache
    /// misses overlap.
    key prepare(term_view const& term, arena& memory) {
        if (term.is_default_graph())
            return {};
        parts inner{};
        if (term.is_triple())
            inner = {add(prepare(term.triple().subject, memory)), add(prepare(term.triple().predicate, memory)),
                     add(prepare(term.triple().object, memory))};
        std::string_view const text =
            term.is_triple() ? std::string_view(reinterpret_cast<char const*>(inner.data()), sizeof inner)
                             : term.value();
        std::uint32_t const shape = term.is_triple() ? triple_shape : shape_of(term);
        auto const hash = static_cast<std::uint32_t>(hash_bytes(text, shape, seed_));
        __builtin_prefetch(&slots_[hash & (slots_.size() - 1)]);
        char* const start = memory.allocate(text.size());
        return {shape, hash, between(start, copy(text, start))};
    }

    /// Returns the number of a stored term with the same hash, or 0 if there is none. The text is not compared, so
    /// the result is only good for prefetching.
    term_number probable_number(key const& wanted) const noexcept {
        for (std::size_t index = wanted.hash;; ++index)
            if (slot const& place = slots_[index & (slots_.size() - 1)];
                place.number == 0 || place.hash == wanted.hash)
                return place.number;
    }

    /// Returns the number of a term, and stores the term if it is new. It throws `std::length_error` if the number
    /// of terms or the size of the text is too large for 32 bits. It must not be called after `close`.
    term_number add(key const& wanted) {
        if (wanted.shape == 0)
            return 0;
        if (size() > slots_.size() / 8 * 5)
            grow();
        for (std::size_t index = wanted.hash;; ++index) {
            slot& place = slots_[index & (slots_.size() - 1)];
            if (place.number == 0) {
                records_.push_back(store_record(wanted.shape, wanted.text));
                place = {wanted.hash, size() - 1};
                return place.number;
            }
            if (place.hash == wanted.hash && records_[place.number]->shape == wanted.shape &&
                same_bytes(value(place.number), wanted.text))
                return place.number;
        }
    }

    /// Reading a term takes two memory accesses: the pointer to its record, and the record. Call `prefetch_pointer`
    /// first, and `prefetch_text` some time later. Both must be inlined, because GCC removes a call to a function
    /// that only prefetches.
    RIDLEY_INLINE void prefetch_pointer(term_number number) const noexcept {
        __builtin_prefetch(&records_[number]);
    }
    RIDLEY_INLINE void prefetch_text(term_number number) const noexcept {
        __builtin_prefetch(records_[number]);
        __builtin_prefetch(records_[number] + 7); // The text may extend into the next cache line.
    }

    /// In a loop over all term numbers, this prefetches the term that will be needed 32 iterations later.
    RIDLEY_INLINE void prefetch_after(term_number number) const noexcept {
        prefetch_text(std::min(number + 32, size() - 1));
    }

    /// Frees the hash table, which is only needed for adding terms.
    void close() noexcept { slots_ = large_vector<slot>(); }

    /// Makes `number` stand for a different term. Another number may already stand for the same term.
    void replace(term_number number, term_view const& term) {
        records_[number] = store_record(shape_of(term), term.value());
    }

    /// Changes the number of each term from `old` to `numbers[old]`, which must be less than `count`. Equal terms
    /// may get the same number. The triple terms, and no other terms, must get numbers from `first_triple` on.
    void renumber(std::span<term_number const> numbers, term_number first_triple, term_number count) {
        large_vector<record*> moved(count);
        for (term_number old = 0; old != size(); ++old) {
            if (numbers[old] >= first_triple) {
                parts inner = parts_of(old);
                for (term_number& part : inner)
                    part = numbers[part];
                std::memcpy(records_[old] + 1, inner.data(), sizeof inner);
            }
            moved[numbers[old]] = records_[old];
        }
        records_ = std::move(moved);
    }

    bool is_triple(term_number number) const noexcept { return records_[number]->shape == triple_shape; }
    bool is_blank_node(term_number number) const noexcept { return records_[number]->shape == blank_shape; }

    term_kind kind(term_number number) const noexcept {
        return is_triple(number) ? term_kind::triple : shapes_[records_[number]->shape].kind();
    }

    /// `value` and `operator[]` must not be called for a triple term. Use `parts_of` for those.
    std::string_view value(term_number number) const noexcept { return records_[number]->text(); }
    term_view operator[](term_number number) const noexcept {
        return term_access::with_value(shapes_[records_[number]->shape], value(number));
    }

    parts parts_of(term_number triple) const noexcept {
        parts inner;
        std::memcpy(inner.data(), records_[triple] + 1, sizeof inner);
        return inner;
    }

private:
    /// The header of a stored term. The `size` bytes of the term's value follow it directly in memory.
    struct record {
        std::uint32_t shape; // An index into `shapes_`.
        std::uint32_t size;

        std::string_view text() const noexcept { return {reinterpret_cast<char const*>(this + 1), size}; }
    };

    struct slot {
        std::uint32_t hash = 0;
        term_number number = 0;
    };

    static constexpr std::uint32_t iri_shape = 1, blank_shape = 2, triple_shape = 3;

    std::uint32_t shape_of(term_view const& term) {
        if (term.is_iri() || term.is_blank_node())
            return term.is_iri() ? iri_shape : blank_shape;
        term_view const shape = term_access::with_value(term, "");
        if (shapes_[last_shape_] != shape)
            last_shape_ = look_up_shape(shape);
        return last_shape_;
    }

    std::uint32_t look_up_shape(term_view const& shape) {
        if (auto const found = shape_numbers_.find(shape); found != shape_numbers_.end())
            return found->second;
        std::string tag(shape.language());
        std::transform(tag.begin(), tag.end(), tag.begin(), to_lower);
        shapes_.push_back(keep(tag.empty() ? shape : term_view::language_literal("", tag, shape.direction())));
        return shape_numbers_[shapes_.back()] = static_cast<std::uint32_t>(shapes_.size() - 1);
    }

    record* store_record(std::uint32_t shape, std::string_view text) {
        if (std::uint64_t{text.size()} >> 32 != 0 || size() >> 31 != 0)
            throw_exception<std::length_error>("ridley: too many terms to sort, or one that is too long");
        char* const start = memory_.allocate(sizeof(record) + text.size());
        copy(text, start + sizeof(record));
        return new (start) record{shape, static_cast<std::uint32_t>(text.size())};
    }

    void grow() {
        large_vector<slot> larger(2 * slots_.size());
        for (slot const& taken : slots_) {
            std::size_t index = taken.hash;
            while (taken.number != 0 && larger[index & (larger.size() - 1)].number != 0)
                ++index;
            if (taken.number != 0)
                larger[index & (larger.size() - 1)] = taken;
        }
        slots_ = std::move(larger);
    }

    std::uint64_t seed_ = random_hash_seed();
    arena memory_;
    large_vector<record*> records_;
    large_vector<slot> slots_ = large_vector<slot>(64);
    std::vector<term> shapes_; // For each shape, a term of that shape with an empty value.
    std::unordered_map<term_view, std::uint32_t, seeded_hash> shape_numbers_;
    std::uint32_t last_shape_ = 0; // The result of the last lookup, which the next literal often shares.
};

} // namespace ridley::detail::sorting
