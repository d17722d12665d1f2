#pragma once

// The hash table from prefix names to namespace IRIs, which the parser consults for every prefixed name.

#include <ridley/core/model/byte_block.hpp>
#include <ridley/core/model/reserved_vector.hpp>
#include <ridley/core/scan/hash_seed.hpp>
#include <ridley/core/scan/unicode.hpp>

#include <algorithm>
#include <map>
#include <string>

namespace ridley {

/// A map from prefix names, without their colon, to their namespace IRIs.
using prefix_map = std::map<std::string, std::string, std::less<>>;

namespace detail {

/// The key of a prefix name in the table. For a name of up to `longest_name` bytes, the two words hold the name and
/// its colon, padded with zeros. For a longer name, `tail` is a hash of the name and `head` has all bits set, which
/// no short name can produce.
struct prefix_key {
    static constexpr std::size_t longest_name = 15;

    std::uint64_t head = 0;
    std::uint64_t tail = 0;

    static prefix_key of_long(std::string_view name, std::uint64_t seed) noexcept {
        std::uint64_t hash = name.size() * std::rotl(seed, 32);
        for (std::size_t done = 0; done < name.size(); done += 8) // The last word may overlap the one before it.
            hash = folded_multiply(hash ^ load(name.data() + std::min(done, name.size() - 8)), seed);
        return {~std::uint64_t{0}, hash};
    }

    RIDLEY_NOINLINE static prefix_key of(std::string_view name, std::uint64_t seed) noexcept {
        std::size_t const size = name.size();
        if (size > longest_name)
            return of_long(name, seed);
        std::uint64_t const colon = std::uint64_t{':'} << 8 * (size % 8);
        if (size < 8)
            return {load_short(name.data(), size) | colon, 0};
        return {load(name.data()), load_short(name.data() + 8, size - 8) | colon};
    }

    /// Computes the same key as `of`, but without a branch, directly from the input text. The name must have at
    /// most `longest_name` bytes and be followed by its colon, and 16 bytes must be readable at `name`.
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

/// The prefixes that are currently declared. The layout lets the parser expand a typical prefixed name with one
/// probe of the hash table and one copy of a fixed size. A table that has been moved from is empty.
class prefix_table {
public:
    static constexpr std::size_t short_iri = 96;
    static constexpr std::size_t no_fast_path = ~std::size_t{0};

    struct binding {
        // Holds a namespace IRI of up to `short_iri` bytes, placed so that it ends at the end of the array.
        alignas(16) std::array<char, short_iri> iri_in_place;
        prefix_key key;
        std::size_t iri_size = 0;
        // This equals `iri_size` if appending letters and digits to the namespace always gives an IRI that passes
        // every check, so that the fast path need not check the result. Otherwise it is `no_fast_path`.
        std::size_t fast_path_size = no_fast_path;
        std::string text; // The prefix name, followed by the IRI if that is longer than `short_iri`.
        std::size_t name_size;

        // `iri_in_place` is left uninitialised, because clearing it measurably slows the parsing of small
        // documents.
        binding(prefix_key const& name_key, std::string_view name) : key(name_key), name_size(name.size()) {
            append_text(text, name);
        }

        std::string_view name() const noexcept { return {text.data(), name_size}; }
        std::string_view iri() const noexcept {
            return {iri_size <= short_iri ? iri_in_place.data() + short_iri - iri_size : text.data() + name_size,
                    iri_size};
        }
    };

    /// Returns the first binding with this key, or null. Use this overload only for short names, whose keys are
    /// unique. Two long names can have the same key.
    RIDLEY_INLINE binding const* find(prefix_key const& key) const noexcept {
        for (binding const* const* slot = first_slot_ + hash_slot(key);; ++slot)
            if (*slot == nullptr || (*slot)->key == key) [[likely]]
                return *slot;
    }

    RIDLEY_NOINLINE binding const* find(std::string_view name) const noexcept {
        return first_slot_[slot_of(prefix_key::of(name, head_seed_), name)];
    }

    RIDLEY_NOINLINE binding& set(std::string_view name, std::string_view iri) {
        // The table is kept mostly empty so that a second probe, which costs a mispredicted branch, is rare.
        if (bindings_.size() * (slots_per_binding + 1) >= slot_count_)
            grow();
        prefix_key const key = prefix_key::of(name, head_seed_);
        binding*& target = slots_[slot_of(key, name)];
        if (target == nullptr)
            target = &bindings_.emplace_back(key, name);
        if (iri.size() <= short_iri)
            copy(iri, target->iri_in_place.data() + short_iri - iri.size());
        else
            append_text(target->text.erase(name.size()), iri);
        target->iri_size = iri.size();
        return *target;
    }

    /// Removes the most recently added prefixes until only `count` remain. Their slots can simply be cleared,
    /// because the probe sequence of an older binding never passes through the slot of a newer one.
    void truncate(std::size_t count) noexcept {
        for (; bindings_.size() > count; bindings_.pop_back())
            slots_[slot_of(bindings_.back().key, bindings_.back().name())] = nullptr;
    }

    reserved_vector<binding> const& bindings() const noexcept { return bindings_; }
    reserved_vector<binding> release() noexcept {
        use_no_slots();
        return std::move(bindings_);
    }

    void clear() noexcept {
        bindings_.clear();
        clear_slots();
    }

    prefix_table() = default;
    prefix_table(prefix_table&& other) noexcept { *this = std::move(other); }
    ~prefix_table() = default;

    prefix_table& operator=(prefix_table&& other) noexcept {
        bindings_ = std::move(other.bindings_);
        many_slots_ = std::move(other.many_slots_);
        if (other.slot_count_ == 0) {
            use_no_slots();
            return *this;
        }
        head_seed_ = other.head_seed_;
        tail_seed_ = other.tail_seed_;
        few_slots_ = other.few_slots_;
        use_slots(other.shift_);
        other.use_no_slots();
        return *this;
    }

private:
    static constexpr std::size_t slots_per_binding = 8;
    static constexpr unsigned first_bits = 5;
    static constexpr unsigned first_shift = 64 - first_bits;
    static constexpr std::array<binding const*, 2> no_slots{};
    static constexpr unsigned no_slots_shift = 63;

    RIDLEY_INLINE std::size_t hash_slot(prefix_key const& key) const noexcept {
        return static_cast<std::size_t>((key.head * head_seed_ + key.tail * tail_seed_) >> shift_);
    }

    std::size_t slot_of(prefix_key const& key, std::string_view name) const noexcept {
        for (std::size_t slot = hash_slot(key);; ++slot) {
            binding const* const known = first_slot_[slot];
            if (known == nullptr ||
                (known->key == key && (name.size() <= prefix_key::longest_name || known->name() == name)))
                return slot;
        }
    }

    void use_no_slots() noexcept {
        slot_count_ = 0;
        first_slot_ = no_slots.data();
        shift_ = no_slots_shift;
    }

    // Returns the number of slots to allocate. After the slots that a hash can select, there is one extra slot for
    // each binding that the table can hold, so a probe never has to wrap around to the start.
    static constexpr std::size_t slots_for(unsigned shift) noexcept {
        return (std::size_t{1} << (64 - shift)) / slots_per_binding * (slots_per_binding + 1);
    }

    void use_slots(unsigned shift) noexcept {
        first_slot_ = slots_ =
            shift == first_shift ? few_slots_.data() : reinterpret_cast<binding**>(many_slots_.data());
        slot_count_ = slots_for(shift);
        shift_ = shift;
    }

    void clear_slots() noexcept {
        for (std::size_t slot = 0; slot < slot_count_; ++slot)
            slots_[slot] = nullptr;
    }

    RIDLEY_NOINLINE void grow() {
        unsigned const shift = slot_count_ == 0 ? first_shift : shift_ - 1;
        byte_block larger = shift != first_shift ? byte_block(slots_for(shift) * sizeof(void*)) : byte_block();
        bindings_.reserve(slots_for(shift) / (slots_per_binding + 1));
        many_slots_ = std::move(larger);
        if (slot_count_ == 0) {
            head_seed_ = random_hash_seed();
            tail_seed_ = mix(head_seed_, 0) | 1;
        }
        use_slots(shift);
        clear_slots();
        for (binding& known : bindings_) {
            binding** slot = slots_ + hash_slot(known.key);
            while (*slot != nullptr)
                ++slot;
            *slot = &known;
        }
    }

    binding const* const* first_slot_ = no_slots.data();
    // The random multipliers of the hash function, which `grow` sets when the first prefix is added. They are
    // stored here so that the table also works in another shared library, where `random_hash_seed()` has another
    // value.
    std::uint64_t head_seed_ = 0;
    std::uint64_t tail_seed_ = 0;
    unsigned shift_ = no_slots_shift;
    binding** slots_ = nullptr;
    std::size_t slot_count_ = 0;
    reserved_vector<binding> bindings_;
    byte_block many_slots_;
    std::array<binding*, (1U << first_bits) / slots_per_binding*(slots_per_binding + 1)>
        // The slots of a small table. They stay uninitialised until the first prefix is added.
        few_slots_;
};

inline prefix_map as_map(reserved_vector<prefix_table::binding> const& bindings) {
    prefix_map map;
    for (prefix_table::binding const& prefix : bindings)
        map.emplace(prefix.name(), prefix.iri());
    return map;
}

} // namespace detail
} // namespace ridley
