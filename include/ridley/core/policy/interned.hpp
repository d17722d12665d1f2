#pragma once

// The storage policy that keeps each distinct term once and identifies it by a number.

#include <ridley/core/model/arena.hpp>
#include <ridley/core/model/quad.hpp>

#include <optional>

namespace ridley {

/// The number of a term in an `interned`. Terms are numbered from 1 without gaps, in the order of their first
/// appearance. The number 0 is the default graph.
enum class term_id : std::uint32_t { default_graph = 0 };

/// A quad of term numbers. The numbers have a meaning only for the `interned` that produced them.
using id_quad = basic_quad<term_id>;

namespace detail {

/// The interface of the reader-writer lock that protects an `interned` while threads share it. It is abstract so
/// that only programs that use threads have to compile <shared_mutex>.
struct dictionary_lock {
    enum class access : std::uint8_t { read, write };

    virtual void acquire(access how) = 0;
    virtual void release(access how) noexcept = 0;

protected:
    ~dictionary_lock() = default;
};

/// Acquires a lock in its constructor and releases it in its destructor. It does nothing if the lock is null.
class dictionary_guard {
public:
    dictionary_guard(dictionary_lock* lock, dictionary_lock::access how) : lock_(lock), how_(how) {
        if (lock_ != nullptr)
            lock_->acquire(how_);
    }
    dictionary_guard(dictionary_guard const&) = delete;
    dictionary_guard& operator=(dictionary_guard const&) = delete;
    ~dictionary_guard() {
        if (lock_ != nullptr)
            lock_->release(how_);
    }

private:
    dictionary_lock* lock_;
    dictionary_lock::access how_;
};

struct interned_access;

} // namespace detail

/// A storage policy that stores each distinct term once. The sink receives each quad as an `id_quad`.
///
///     ridley::interned terms;
///     ridley::parse<ridley::turtle>(text, [&](ridley::id_quad quad) { use(terms[quad.object]); }, {}, terms);
///
/// One object can be used for many documents, and can be passed between shared libraries. The views that it returns
/// are valid as long as it exists, and moving it transfers them to the new object. Terms that differ only in the
/// case of a language tag count as one term, which keeps the first spelling.
///
/// Threads may share the object if they only read it. The exception is `parse_per_worker`, which locks the object,
/// so that its sinks may call every member function except `store`.
class interned {
public:
    /// Adds the four terms of the quad, unless they are already stored, and returns their ids.
    id_quad store(quad_view const& quad) {
        // Unlike the other terms, the object rarely repeats that of the previous quad, so it needs a look-up in the
        // hash table. Prefetch its slot while the subject and predicate are interned.
        std::uint32_t const hash = hash_of(quad.object, seed_);
        prefetch(hash);
        previous_ = {intern(quad.subject, previous_.subject), intern(quad.predicate, previous_.predicate),
                     intern_hashed(quad.object, hash), intern(quad.graph, previous_.graph)};
        return previous_;
    }

    /// Returns the id of `term`, and adds the term if it is new. Throws `std::length_error` when 2^31 terms are
    /// stored.
    term_id intern(term_view const& term) {
        detail::dictionary_guard const guard(lock_, detail::dictionary_lock::access::write);
        return look_up(term);
    }

    /// Returns the id of `term`, or `std::nullopt` if the term is not stored.
    std::optional<term_id> find(term_view const& term) const {
        detail::dictionary_guard const guard = read_lock();
        term_id const id{slots_.empty() ? 0 : slots_[probe(term, hash_of(term, seed_))] & mask()};
        return id != term_id::default_graph || term.is_default_graph() ? std::optional(id) : std::nullopt;
    }

    /// Returns the term or quad with the given ids. Throws `std::out_of_range` for an id that is greater than
    /// `size()`.
    term_view operator[](term_id id) const& {
        detail::dictionary_guard const guard = read_lock();
        if (static_cast<std::size_t>(id) > terms_.size())
            detail::throw_exception<std::out_of_range>("ridley: no term has this id");
        return id == term_id::default_graph ? term_view{} : terms_[static_cast<std::size_t>(id) - 1];
    }

    quad_view operator[](id_quad const& quad) const& {
        return {(*this)[quad.subject], (*this)[quad.predicate], (*this)[quad.object], (*this)[quad.graph]};
    }

    term_view operator[](term_id) const&& = delete;
    quad_view operator[](id_quad const&) const&& = delete;

    /// Returns the number of stored terms, which is also the highest id.
    std::size_t size() const noexcept {
        detail::dictionary_guard const guard = read_lock();
        return terms_.size();
    }

private:
    friend detail::interned_access;

    detail::dictionary_guard read_lock() const { return {lock_, detail::dictionary_lock::access::read}; }

    RIDLEY_NOINLINE term_id look_up(term_view const& term) { return intern_hashed(term, hash_of(term, seed_)); }

    // While the hash table is small, speed matters most: it is at most a quarter full and grows fourfold. From
    // about `large` slots on, memory matters more: it may be half full and only doubles.
    static constexpr std::size_t large = std::size_t{1} << 20;
    static constexpr std::size_t capacity_for(std::size_t slots) noexcept {
        return slots <= large ? slots / 4 : slots / 2;
    }

    RIDLEY_INLINE static std::uint32_t hash_of(term_view const& term, std::uint64_t seed) noexcept {
        return static_cast<std::uint32_t>(detail::hash_term(term, seed));
    }

    std::uint32_t mask() const noexcept { return static_cast<std::uint32_t>(slots_.size() - 1); }

    RIDLEY_INLINE void prefetch(std::uint32_t hash) const noexcept {
        __builtin_prefetch(slots_.begin() + (slots_.empty() ? 0 : hash & mask()));
    }

    RIDLEY_INLINE term_id intern_hashed(term_view const& term, std::uint32_t hash) {
        if (term.is_default_graph())
            return term_id::default_graph;
        if (terms_.size() >= capacity_for(slots_.size()))
            grow();
        std::uint32_t& slot = slots_[probe(term, hash)];
        if (slot == 0) {
            add(term);
            hashes_.push_back(hash);
            slot = (hash & ~mask()) | static_cast<std::uint32_t>(terms_.size());
        }
        return term_id{slot & mask()};
    }

    // `guess` is the id at the same position in the previous quad. Consecutive quads share most of their terms, and
    // comparing with that term is cheaper than a look-up in the hash table.
    RIDLEY_INLINE term_id intern(term_view const& term, term_id guess) {
        std::size_t const index = static_cast<std::size_t>(guess) - 1;
        if (term.is_default_graph())
            return term_id::default_graph;
        return index < terms_.size() && terms_[index] == term ? guess : look_up(term);
    }

    RIDLEY_INLINE std::string_view copy_text(std::string_view text) {
        char* const start = text_.allocate(text.size());
        return detail::between(start, detail::copy(text, start));
    }

    RIDLEY_NOINLINE void add(term_view const& term) {
        using access = detail::term_access;
        if (term.is_triple()) {
            char* out = text_.allocate(detail::clone_size(term));
            terms_.push_back(detail::clone(term, out));
            return;
        }
        // Most literals use one of a few datatypes or language tags. `suffixes_` caches recent ones, indexed by
        // their length, so that the same text is not stored again for each literal.
        std::string_view const suffix = access::suffix(term);
        std::string_view& shared = suffixes_[suffix.size() % suffixes_.size()];
        if (!suffix.empty() && !detail::same_bytes(shared, suffix))
            shared = copy_text(suffix);
        char const* const value = copy_text(term.value()).data();
        terms_.push_back(access::relocated(term, value, shared.data()));
    }

    RIDLEY_INLINE std::size_t probe(term_view const& term, std::uint32_t hash) const noexcept {
        std::uint32_t const low = mask();
        for (std::uint32_t index = hash & low;; index = (index + 1) & low) {
            std::uint32_t const slot = slots_[index];
            if (slot == 0 || ((slot ^ hash) <= low && terms_[(slot & low) - 1] == term))
                return index;
        }
    }

    RIDLEY_NOINLINE void grow() {
        if (slots_.empty())
            // If this object has been moved from, the cached views point into memory that another object now owns.
            suffixes_ = {};
        if (terms_.size() >> 31 != 0)
            detail::throw_exception<std::length_error>("ridley: too many distinct terms for 32-bit ids");
        std::size_t const size = std::max<std::size_t>(slots_.size() * (slots_.size() < large ? 4 : 2), 256);
        terms_.reserve(capacity_for(size));
        hashes_.reserve(capacity_for(size));
        slots_.assign(size, 0);
        std::uint32_t id = 0;
        for (std::uint32_t const hash : hashes_) {
            std::uint32_t index = hash & mask();
            while (slots_[index] != 0)
                index = (index + 1) & mask();
            slots_[index] = (hash & ~mask()) | ++id;
        }
    }

    // The seed stays with the table, because `random_hash_seed()` may have another value in another shared library.
    std::uint64_t seed_ = detail::random_hash_seed();
    detail::trivial_vector<term_view> terms_;
    detail::trivial_vector<std::uint32_t> hashes_;
    // The hash table. A slot is 0 if it is free. Otherwise its low bits (`mask()`) hold an id, and its other bits
    // hold the same bits of the term's hash, which rule out most other terms without comparing text.
    detail::trivial_vector<std::uint32_t> slots_;
    detail::arena text_;
    std::array<std::string_view, 32> suffixes_;
    id_quad previous_;
    detail::dictionary_lock* lock_ = nullptr; // This is null unless worker threads share the object.
};

struct detail::interned_access {
    static void set_lock(interned& terms, dictionary_lock* lock) noexcept { terms.lock_ = lock; }

    static std::uint64_t seed(interned const& terms) noexcept { return terms.seed_; }
    RIDLEY_INLINE static std::uint32_t hash_of(term_view const& term, std::uint64_t seed) noexcept {
        return interned::hash_of(term, seed);
    }
    RIDLEY_INLINE static void prefetch(interned const& terms, std::uint32_t hash) noexcept { terms.prefetch(hash); }
    RIDLEY_INLINE static term_id intern(interned& terms, term_view const& term, std::uint32_t hash) {
        return terms.intern_hashed(term, hash);
    }
};

} // namespace ridley
