#pragma once

// Numbers the terms of a dataset that is held for sorting.

#include <ridley/core/model/arena.hpp>
#include <ridley/extras/sort/large_vector.hpp>
#include <ridley/extras/write/seeded_hash.hpp>

#include <span>
#include <unordered_map>

namespace ridley::detail::sorting {

/// 0 is the default graph.
using term_number = std::uint32_t;
inline constexpr term_number no_number = ~term_number{0};

/// Unlike `interned`, it takes triple terms apart, can be renumbered, and trades speed for half the memory.
/// Language tags become lower-case, since their case is no part of a dataset.
class term_table {
public:
    using parts = std::array<term_number, 3>;

    term_table() {
        shapes_.resize(triple_shape + 1);
        shapes_[iri_shape] = keep(term_view::iri(""));
        shapes_[blank_shape] = keep(term_view::blank_node(""));
        records_.push_back(store_record(0, ""));
    }

    term_number size() const noexcept { return static_cast<term_number>(records_.size()); }

    /// A term as it is looked up.
    struct key {
        std::uint32_t shape = 0; // 0 for the default graph.
        std::uint32_t hash = 0;
        std::string_view text{};
    };

    /// Adding takes three steps, so that the cache misses of many terms can overlap: this one, `probable_number`
    /// and `add`. The key's text is put in `memory`.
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

    /// The number that a term probably has, or 0.
    term_number probable_number(key const& wanted) const noexcept {
        for (std::size_t index = wanted.hash;; ++index)
            if (slot const& place = slots_[index & (slots_.size() - 1)];
                place.number == 0 || place.hash == wanted.hash)
                return place.number;
    }

    /// Throws std::length_error past the limits of 32 bits. Not after `close`.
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

    /// A term is reached in two hops. These start the first, and some time later the second. GCC drops a call
    /// to a function that only prefetches, unless it is inlined.
    RIDLEY_INLINE void prefetch_pointer(term_number number) const noexcept {
        __builtin_prefetch(&records_[number]);
    }
    RIDLEY_INLINE void prefetch_text(term_number number) const noexcept {
        __builtin_prefetch(records_[number]);
        __builtin_prefetch(records_[number] + 7); // It may end in the next line of the cache.
    }

    /// For a loop over all the terms.
    RIDLEY_INLINE void prefetch_after(term_number number) const noexcept {
        prefetch_text(std::min(number + 32, size() - 1));
    }

    /// Frees the memory that only `add` needs.
    void close() noexcept { slots_ = large_vector<slot>(); }

    /// Gives a number another term, which may have one already.
    void replace(term_number number, term_view const& term) {
        records_[number] = store_record(shape_of(term), term.value());
    }

    /// Gives each term a new number, from 0 to `count`. Equal terms may get the same, and triple terms get the
    /// last.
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

    /// Not for a triple term.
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
    /// Its text follows it.
    struct record {
        std::uint32_t shape; // All of the term but its value.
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
            throw std::length_error("ridley: too many terms to sort, or one that is too long");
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

    std::uint64_t seed_ = hash_seed();
    arena memory_;
    large_vector<record*> records_;
    large_vector<slot> slots_ = large_vector<slot>(64);
    std::vector<term> shapes_;
    std::unordered_map<term_view, std::uint32_t, seeded_hash> shape_numbers_;
    std::uint32_t last_shape_ = 0;
};

} // namespace ridley::detail::sorting
