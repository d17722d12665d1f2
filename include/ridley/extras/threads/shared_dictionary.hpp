#pragma once

// Lets worker threads whose sinks run concurrently share one `interned`. The terms get the same ids as in a parse
// on one thread.

#include <ridley/extras/threads/hashed_quads.hpp>

#include <shared_mutex>

namespace ridley::detail {

/// A reader-writer lock for an `interned`. While this object exists, the member functions of that `interned`,
/// except `store`, acquire the lock.
class shared_dictionary final : public dictionary_lock {
public:
    explicit shared_dictionary(interned& terms) noexcept : terms_(terms) { interned_access::set_lock(terms, this); }
    shared_dictionary(shared_dictionary const&) = delete;
    shared_dictionary& operator=(shared_dictionary const&) = delete;
    ~shared_dictionary() { interned_access::set_lock(terms_, nullptr); }

    void acquire(access how) override { how == access::read ? mutex_.lock_shared() : mutex_.lock(); }
    void release(access how) noexcept override { how == access::read ? mutex_.unlock_shared() : mutex_.unlock(); }

    interned const& terms() const noexcept { return terms_; }

    id_quad store(quad_view const& quad) {
        dictionary_guard const guard(this, access::write);
        return terms_.store(quad);
    }

    void store(std::span<output_entry const> entries, hashed_quads& hashes, std::vector<id_quad>& ids) {
        dictionary_guard const guard(this, access::write);
        for (output_entry const& item : entries)
            if (item.is_quad())
                ids.push_back(hashes.store_next(item.quad(), terms_));
    }

private:
    interned& terms_;
    std::shared_mutex mutex_;
};

/// A worker thread's storage policy for a shared `interned`. `confirm`, which the workers call in document order,
/// interns all quads of a piece of input at once. `store` later returns the saved ids one by one, without locking.
/// For a quad that `confirm` has not seen, `store` takes the lock and interns it.
class alignas(64) shared_interning_storage {
public:
    explicit shared_interning_storage(shared_dictionary& dictionary) noexcept
        : dictionary_(&dictionary), hashed_(dictionary.terms()) {}

    void hash(std::span<output_entry const> entries) { hashed_.assign(entries); }

    void confirm(std::span<output_entry const> entries) {
        ids_.clear();
        next_ = 0;
        dictionary_->store(entries, hashed_, ids_);
    }

    id_quad store(quad_view const& quad) { return next_ < ids_.size() ? ids_[next_++] : dictionary_->store(quad); }

private:
    shared_dictionary* dictionary_;
    hashed_quads hashed_;
    std::vector<id_quad> ids_;
    std::size_t next_ = 0;
};

} // namespace ridley::detail
