#pragma once

#include <ridley/scan/words.hpp>

#include <algorithm>
#include <map>
#include <string>
#include <vector>

namespace ridley {

/// Prefix names, without their colon, and their namespace IRIs.
using prefix_map = std::map<std::string, std::string, std::less<>>;

namespace detail {

/// A prefix name as two words, which are the whole of it up to 16 bytes.
struct prefix_key {
    std::uint64_t head = 0;
    std::uint64_t tail = 0;

    prefix_key() = default;

    RIDLEY_NOINLINE explicit prefix_key(std::string_view name) noexcept {
        head = load_short(name.data(), std::min<std::size_t>(name.size(), 8));
        if (name.size() > 8)
            tail = name.size() > 16 ? hash_bytes(name, 0) : load_short(name.data() + 8, name.size() - 8);
    }

    /// The same without a branch, for a name of at most 16 bytes where 16 can be read.
    RIDLEY_INLINE prefix_key(char const* name, std::size_t size) noexcept {
        static constexpr std::array<char, 32> ones{'\xFF', '\xFF', '\xFF', '\xFF', '\xFF', '\xFF', '\xFF', '\xFF',
                                                   '\xFF', '\xFF', '\xFF', '\xFF', '\xFF', '\xFF', '\xFF', '\xFF'};
        head = load(name) & load(ones.data() + 16 - size);
        tail = load(name + 8) & load(ones.data() + 24 - size);
    }
};

/// The prefixes in force, laid out for one probe and one block copy per prefixed name.
class prefix_table {
public:
    /// So many bytes can be read from the start of any namespace.
    static constexpr std::size_t readable = 64;

    struct entry {
        prefix_key key;
        std::string name;
        std::string padded_iri;
        std::size_t iri_size = 0;
        bool takes_plain_names = false; // Known to stay a valid IRI when letters and digits are appended.

        std::string_view iri() const noexcept { return {padded_iri.data(), iri_size}; }
    };

    RIDLEY_INLINE entry const* find(prefix_key const& key, std::string_view name) const noexcept {
        if (slots_.empty())
            return nullptr;
        for (std::size_t slot = home(key); slots_[slot] != 0; slot = (slot + 1) & mask_) {
            entry const& candidate = entries_[slots_[slot] - 1];
            if (candidate.key.head == key.head && candidate.key.tail == key.tail &&
                candidate.name.size() == name.size() && (name.size() <= 16 || candidate.name == name)) [[likely]]
                return &candidate;
        }
        return nullptr;
    }

    RIDLEY_NOINLINE entry const* find(std::string_view name) const noexcept { return find(prefix_key(name), name); }

    RIDLEY_NOINLINE entry& set(std::string_view name, std::string_view iri) {
        prefix_key const key(name);
        entry const* const known = find(key, name);
        entry& target = known != nullptr ? entries_[static_cast<std::size_t>(known - entries_.data())] : add(key, name);
        if (target.padded_iri.size() < std::max(iri.size(), readable))
            target.padded_iri.resize(std::max(iri.size(), readable));
        copy(iri, target.padded_iri.data());
        target.iri_size = iri.size();
        target.takes_plain_names = false;
        return target;
    }

    std::vector<entry> const& entries() const noexcept { return entries_; }

    void clear() noexcept {
        entries_.clear();
        slots_.clear();
    }

    prefix_map to_map() const {
        prefix_map map;
        for (entry const& prefix : entries_)
            map.emplace(prefix.name, prefix.iri());
        return map;
    }

private:
    RIDLEY_INLINE std::size_t home(prefix_key const& key) const noexcept {
        return static_cast<std::size_t>(mix(key.head ^ seed_, key.tail ^ seed_)) & mask_;
    }

    void place(std::size_t index) noexcept {
        std::size_t slot = home(entries_[index].key);
        while (slots_[slot] != 0)
            slot = (slot + 1) & mask_;
        slots_[slot] = static_cast<std::uint32_t>(index + 1);
    }

    entry& add(prefix_key const& key, std::string_view name) {
        // A sparse table keeps the second probe, a mispredicted branch, rare.
        if (entries_.size() * 16 >= slots_.size()) {
            slots_.assign(std::max<std::size_t>(slots_.size() * 2, 128), 0);
            mask_ = slots_.size() - 1;
            entries_.reserve(slots_.size() / 16);
            for (std::size_t index = 0; index < entries_.size(); ++index)
                place(index);
        }
        entries_.push_back({key, std::string(name), {}});
        place(entries_.size() - 1);
        return entries_.back();
    }

    std::vector<entry> entries_;
    std::vector<std::uint32_t> slots_; // An index into the entries plus one, or 0.
    std::size_t mask_ = 0;
    std::uint64_t seed_ = hash_seed();
};

} // namespace detail
} // namespace ridley
