#pragma once

// The storage that keeps each distinct term once, and gives out ids.

#include <ridley/core/model/arena.hpp>
#include <ridley/core/model/quad.hpp>

#include <optional>

namespace ridley {

/// A term's number in an `interned`: dense, in order of first appearance, with 0 for the default graph.
enum class term_id : std::uint32_t { default_graph = 0 };

/// A quad as numbers, which mean something only to their `interned`.
using id_quad = basic_quad<term_id>;

namespace detail {

/// Keeps threads apart while they share an `interned`. It is abstract so that only they pay for <shared_mutex>.
struct dictionary_lock {
    enum class access : std::uint8_t { read, write };

    virtual void acquire(access how) = 0;
    virtual void release(access how) noexcept = 0;

protected:
    ~dictionary_lock() = default;
};

/// Holds a dictionary's lock, if it has one.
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

/// Stores each distinct term once; the sink receives an id_quad.
///
///     ridley::interned terms;
///     ridley::parse<ridley::turtle>(text, [&](ridley::id_quad quad) { use(terms[quad.object]); }, {}, terms);
///
/// One object can serve many documents. Its views last as long as it does, also across a move. Terms that differ
/// only in the case of a language tag are one term, spelt as first seen. Threads may share it only for reading,
/// or through `parse_per_worker`, whose sinks may call every member but `store`.
class interned {
public:
    /// Interns the four terms.
    id_quad store(quad_view const& quad) {
        // The object is rarely the one before. Its slot is fetched while the others are looked up.
        std::uint32_t const hash = hash_of(quad.object, seed_);
        prefetch(hash);
        previous_ = {intern(quad.subject, previous_.subject), intern(quad.predicate, previous_.predicate),
                     intern_hashed(quad.object, hash), intern(quad.graph, previous_.graph)};
        return previous_;
    }

    /// Throws std::length_error at 2^31 terms.
    term_id intern(term_view const& term) {
        detail::dictionary_guard const guard(lock_, detail::dictionary_lock::access::write);
        return look_up(term);
    }

    /// Empty if the term is not there.
    std::optional<term_id> find(term_view const& term) const {
        detail::dictionary_guard const guard = read_lock();
        term_id const id{slots_.empty() ? 0 : slots_[probe(term, hash_of(term, seed_))] & mask()};
        return id != term_id::default_graph || term.is_default_graph() ? std::optional(id) : std::nullopt;
    }

    /// Throws std::out_of_range for an id that is not from here.
    term_view operator[](term_id id) const& {
        detail::dictionary_guard const guard = read_lock();
        return id == term_id::default_graph ? term_view{} : terms_.at(static_cast<std::size_t>(id) - 1);
    }

    quad_view operator[](id_quad const& quad) const& {
        return {(*this)[quad.subject], (*this)[quad.predicate], (*this)[quad.object], (*this)[quad.graph]};
    }

    term_view operator[](term_id) const&& = delete;
    quad_view operator[](id_quad const&) const&& = delete;

    /// The number of terms, which is also the highest id.
    std::size_t size() const noexcept {
        detail::dictionary_guard const guard = read_lock();
        return terms_.size();
    }

private:
    friend detail::interned_access;

    detail::dictionary_guard read_lock() const { return {lock_, detail::dictionary_lock::access::read}; }

    RIDLEY_NOINLINE term_id look_up(term_view const& term) { return intern_hashed(term, hash_of(term, seed_)); }

    // A table is kept sparse, and grows in long strides, until its memory matters.
    static constexpr std::size_t large = std::size_t{1} << 20;
    static constexpr std::size_t capacity_for(std::size_t slots) noexcept {
        return slots <= large ? slots / 4 : slots / 2;
    }

    RIDLEY_INLINE static std::uint32_t hash_of(term_view const& term, std::uint64_t seed) noexcept {
        return static_cast<std::uint32_t>(detail::hash_term(term, seed));
    }

    std::uint32_t mask() const noexcept { return static_cast<std::uint32_t>(slots_.size() - 1); }

    RIDLEY_INLINE void prefetch(std::uint32_t hash) const noexcept {
        __builtin_prefetch(slots_.data() + (slots_.empty() ? 0 : hash & mask()));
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

    // Neighbouring quads share most of their terms, and a comparison is cheaper than a look-up.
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
            char* out = text_.allocate(detail::footprint(term));
            terms_.push_back(detail::clone(term, out));
            return;
        }
        // Literals share the few datatypes and languages that came last.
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
            suffixes_ = {}; // After a move they would be another object's.
        if (terms_.size() >> 31 != 0)
            throw std::length_error("ridley: too many distinct terms for 32-bit ids");
        std::size_t const size = std::max<std::size_t>(slots_.size() * (slots_.size() < large ? 4 : 2), 256);
        terms_.reserve(capacity_for(size));
        hashes_.reserve(capacity_for(size));
        slots_ = std::vector<std::uint32_t>(size);
        std::uint32_t id = 0;
        for (std::uint32_t const hash : hashes_) {
            std::uint32_t index = hash & mask();
            while (slots_[index] != 0)
                index = (index + 1) & mask();
            slots_[index] = (hash & ~mask()) | ++id;
        }
    }

    std::uint64_t seed_ = detail::hash_seed();
    std::vector<term_view> terms_;
    std::vector<std::uint32_t> hashes_;
    std::vector<std::uint32_t> slots_; // An id, and in the bits that no id needs yet, those of its hash.
    detail::arena text_;
    std::array<std::string_view, 32> suffixes_;
    id_quad previous_;
    detail::dictionary_lock* lock_ = nullptr; // While workers share it.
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
