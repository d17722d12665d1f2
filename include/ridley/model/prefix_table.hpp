#pragma once

#include <ridley/scan/words.hpp>

#include <algorithm>
#include <map>
#include <span>
#include <string>
#include <vector>

namespace ridley {

/// Prefix names, without their colon, and their namespace IRIs.
using prefix_map = std::map<std::string, std::string, std::less<>>;

namespace detail {

/// A short prefix name with its colon, as two words; for a long one, a hash that no short one equals.
struct prefix_key {
    static constexpr std::size_t longest_name = 15;

    std::uint64_t head = 0;
    std::uint64_t tail = 0;

    RIDLEY_NOINLINE static prefix_key of(std::string_view name) noexcept {
        std::size_t const size = name.size();
        if (size > longest_name) {
            std::uint64_t hash = size;
            for (std::size_t at = 0; at < size; at += 8)
                hash = mix(hash + hash_seed(), load(name.data() + std::min(at, size - 8)) ^ hash_seed());
            return {~std::uint64_t{0}, hash};
        }
        std::uint64_t const colon = std::uint64_t{':'} << 8 * (size % 8);
        if (size < 8)
            return {load_short(name.data(), size) | colon, 0};
        return {load(name.data()), load_short(name.data() + 8, size - 8) | colon};
    }

    /// The same without a branch, for a short name that has its colon and 16 readable bytes.
    RIDLEY_INLINE static prefix_key in_place(char const* name, std::size_t size) noexcept {
        constexpr char const* ones =
            "\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0";
        char const* const mask = ones + longest_name - size;
        return {load(name) & load(mask), load(name + 8) & load(mask + 8)};
    }

    RIDLEY_INLINE bool operator==(prefix_key const& other) const noexcept {
        return head == other.head && tail == other.tail;
    }
};

/// The prefixes in force, laid out for one probe and one block copy per prefixed name.
class prefix_table {
public:
    static constexpr std::size_t short_iri = 96;
    static constexpr std::size_t not_plain = short_iri + 1;

    struct entry {
        alignas(16) std::array<char, short_iri> iri_in_place; // At its end.
        prefix_key key;
        std::size_t iri_size = 0;
        // The same, if the IRI is short and passes every check when letters and digits are appended.
        std::size_t plain_size = not_plain;
        std::string text; // The name, and after it an IRI that is not short.
        std::size_t name_size;

        // Clearing the IRI's place slows small documents.
        entry(prefix_key const& own, std::string_view name) : key(own), text(name), name_size(name.size()) {}

        std::string_view name() const noexcept { return {text.data(), name_size}; }
        std::string_view iri() const noexcept {
            return {iri_size <= short_iri ? iri_in_place.data() + short_iri - iri_size : text.data() + name_size,
                    iri_size};
        }
    };

    /// The first entry with this key, which for a short name is the only one.
    RIDLEY_INLINE entry const* find(prefix_key const& key) const noexcept {
        for (entry const* const* slot = first_slot_ + home(key);; ++slot)
            if (*slot == nullptr || (*slot)->key == key) [[likely]]
                return *slot;
    }

    RIDLEY_NOINLINE entry const* find(std::string_view name) const noexcept {
        return first_slot_[slot_of(prefix_key::of(name), name)];
    }

    RIDLEY_NOINLINE entry& set(std::string_view name, std::string_view iri) {
        // A sparse table keeps the second probe, a mispredicted branch, rare.
        if (entries_.size() * (sparseness + 1) >= slots_.size())
            grow();
        prefix_key const key = prefix_key::of(name);
        entry*& target = slots_[slot_of(key, name)];
        if (target == nullptr)
            target = &entries_.emplace_back(key, name);
        if (iri.size() <= short_iri)
            copy(iri, target->iri_in_place.data() + short_iri - iri.size());
        else
            target->text.replace(name.size(), std::string::npos, iri);
        target->iri_size = iri.size();
        return *target;
    }

    std::vector<entry> const& entries() const noexcept { return entries_; }
    std::vector<entry> release() noexcept {
        slots_ = {};
        first_slot_ = no_slots.data();
        shift_ = no_slots_shift;
        return std::move(entries_);
    }

    void clear() noexcept {
        entries_.clear();
        std::fill(slots_.begin(), slots_.end(), nullptr);
    }

    prefix_table() = default;
    prefix_table(prefix_table const&) = delete;
    prefix_table& operator=(prefix_table const&) = delete;
    ~prefix_table() = default;

private:
    static constexpr std::size_t sparseness = 8;
    static constexpr unsigned first_bits = 5;
    static constexpr std::array<entry const*, 2> no_slots{};
    static constexpr unsigned no_slots_shift = 63;

    RIDLEY_INLINE std::size_t home(prefix_key const& key) const noexcept {
        return static_cast<std::size_t>((key.head * head_seed_ + key.tail * tail_seed_) >> shift_);
    }

    std::size_t slot_of(prefix_key const& key, std::string_view name) const noexcept {
        for (std::size_t slot = home(key);; ++slot) {
            entry const* const known = first_slot_[slot];
            if (known == nullptr ||
                (known->key == key && (name.size() <= prefix_key::longest_name || known->name() == name)))
                return slot;
        }
    }

    // There is a spare slot at the end for every entry, so that a probe never has to wrap around.
    RIDLEY_NOINLINE void grow() {
        unsigned const shift = slots_.empty() ? 64 - first_bits : shift_ - 1;
        std::size_t const room = (std::size_t{1} << (64 - shift)) / sparseness;
        std::vector<entry*> larger(slots_.empty() ? 0 : room * (sparseness + 1));
        entries_.reserve(room);
        many_slots_.swap(larger);
        slots_ = many_slots_.empty() ? std::span<entry*>(few_slots_) : std::span<entry*>(many_slots_);
        std::fill(slots_.begin(), slots_.end(), nullptr);
        first_slot_ = slots_.data();
        shift_ = shift;
        for (entry& known : entries_)
            slots_[slot_of(known.key, known.name())] = &known;
    }

    entry const* const* first_slot_ = no_slots.data();
    std::uint64_t head_seed_ = mix(hash_seed(), 0) | 1;
    std::uint64_t tail_seed_ = mix(hash_seed(), 1) | 1;
    unsigned shift_ = no_slots_shift;
    std::span<entry*> slots_;
    std::vector<entry> entries_;
    std::vector<entry*> many_slots_;
    std::array<entry*, (1U << first_bits) / sparseness*(sparseness + 1)> few_slots_; // Cleared when first used.
};

} // namespace detail
} // namespace ridley
