#pragma once

// Hashes the terms of a piece of input before they are interned. Hashing does not touch the shared `interned`, so
// all worker threads can do it in parallel.

#include <ridley/core/policy/interned.hpp>
#include <ridley/core/state/event.hpp>

#include <span>

namespace ridley::detail {

/// A worker thread's storage policy that sees the output of each piece of input twice before delivery. The worker
/// calls `hash` right after parsing the piece, while other workers run too. It calls `confirm` once all earlier
/// pieces have been verified. `confirm` gets an empty span if the worker's speculative output was discarded.
template <class Storage>
concept hashes_ahead = requires(Storage storage, std::span<output_entry const> entries) {
    storage.hash(entries);
    storage.confirm(entries);
};

/// Holds the hashes of the quads of one piece of input. They are computed with the seed of the `interned` that is
/// given to the constructor, so `store_next` must be called with that same object.
class hashed_quads {
public:
    explicit hashed_quads(interned const& terms) noexcept : seed_(interned_access::seed(terms)) {}

    void assign(std::span<output_entry const> entries) {
        clear();
        output_entry const* before = nullptr;
        for (output_entry const& item : entries) {
            if (!item.is_quad())
                continue;
            auto const hash = [&](term_view const* output_entry::*role) RIDLEY_INLINE_LAMBDA {
                bool const repeats =
                    before != nullptr && (before->*role == item.*role || *(before->*role) == *(item.*role));
                return repeats ? same_as_previous : interned_access::hash_of(*(item.*role), seed_);
            };
            hashes_.push_back({hash(&output_entry::subject), hash(&output_entry::predicate),
                               hash(&output_entry::object), hash(&output_entry::graph)});
            before = &item;
        }
    }

    void clear() noexcept {
        hashes_.clear();
        next_ = 0;
    }

    bool has_next() const noexcept { return next_ < hashes_.size(); }

    /// Interns `quad`, which must be the next of the quads that `assign` hashed. It returns the same ids as
    /// `interned::store` would.
    id_quad store_next(quad_view const& quad, interned& terms) {
        if (next_ + prefetch_distance < hashes_.size())
            for (std::uint64_t const hash :
                 {hashes_[next_ + prefetch_distance].subject, hashes_[next_ + prefetch_distance].object})
                interned_access::prefetch(terms, static_cast<std::uint32_t>(hash));
        auto const id = [&terms](term_view const& term, std::uint64_t hash, term_id before) RIDLEY_INLINE_LAMBDA {
            return hash == same_as_previous
                       ? before
                       : interned_access::intern(terms, term, static_cast<std::uint32_t>(hash));
        };
        basic_quad<std::uint64_t> const& hashes = hashes_[next_++];
        last_ = {id(quad.subject, hashes.subject, last_.subject),
                 id(quad.predicate, hashes.predicate, last_.predicate),
                 id(quad.object, hashes.object, last_.object), id(quad.graph, hashes.graph, last_.graph)};
        return last_;
    }

private:
    // This value replaces the hash of a term that equals the term at the same position in the previous quad.
    static constexpr std::uint64_t same_as_previous = ~std::uint64_t{0};
    static constexpr std::size_t prefetch_distance = 8;

    std::uint64_t seed_;
    std::vector<basic_quad<std::uint64_t>> hashes_;
    std::size_t next_ = 0;
    id_quad last_;
};

/// A worker thread's storage policy for parses that call the sink in document order, from one thread at a time.
/// Each quad is interned just before the sink receives it, so no lock is needed.
class alignas(64) ordered_interning_storage {
public:
    explicit ordered_interning_storage(interned& terms) noexcept : terms_(&terms), hashed_(terms) {}

    void hash(std::span<output_entry const> entries) { hashed_.assign(entries); }

    void confirm(std::span<output_entry const> entries) noexcept {
        if (entries.empty())
            hashed_.clear();
    }

    id_quad store(quad_view const& quad) {
        return hashed_.has_next() ? hashed_.store_next(quad, *terms_) : terms_->store(quad);
    }

private:
    interned* terms_;
    hashed_quads hashed_;
};

} // namespace ridley::detail
