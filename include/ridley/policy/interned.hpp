#pragma once

#include <ridley/model/arena.hpp>
#include <ridley/model/quad.hpp>

#include <optional>

namespace ridley {

/// A term's number in an `interned`: dense, in order of first appearance, with 0 for the default graph.
enum class term_id : std::uint32_t { default_graph = 0 };

using id_quad = basic_quad<term_id>;

/// Stores each distinct term once; the sink receives an id_quad.
///
///     ridley::interned terms;
///     ridley::parse<ridley::turtle>(text, [&](ridley::id_quad quad) { use(terms[quad.object]); }, {}, terms);
///
/// One object can serve many documents. Its views last as long as it does, also across a move. Terms that differ
/// only in the case of a language tag are one term, spelt as first seen. Threads may share it only for reading.
class interned {
public:
    id_quad store(quad_view const& quad) {
        previous_ = {intern(quad.subject, previous_.subject), intern(quad.predicate, previous_.predicate),
                     intern(quad.object), intern(quad.graph, previous_.graph)};
        return previous_;
    }

    /// Throws std::length_error at 2^31 terms.
    RIDLEY_NOINLINE term_id intern(term_view const& term) {
        if (term.is_default_graph())
            return term_id::default_graph;
        if (terms_.size() * 2 >= slots_.size())
            grow();
        auto const hash = static_cast<std::uint32_t>(detail::hash_term(term));
        slot& place = slots_[probe(term, hash)];
        if (place.id == term_id::default_graph) {
            add(term);
            place = {hash, term_id{static_cast<std::uint32_t>(terms_.size())}};
        }
        return place.id;
    }

    std::optional<term_id> find(term_view const& term) const {
        term_id const id = slots_.empty()
                               ? term_id::default_graph
                               : slots_[probe(term, static_cast<std::uint32_t>(detail::hash_term(term)))].id;
        return id != term_id::default_graph || term.is_default_graph() ? std::optional(id) : std::nullopt;
    }

    /// Throws std::out_of_range for an id that is not from here.
    term_view operator[](term_id id) const& {
        return id == term_id::default_graph ? term_view{} : terms_.at(static_cast<std::size_t>(id) - 1);
    }

    quad_view operator[](id_quad const& quad) const& {
        return {(*this)[quad.subject], (*this)[quad.predicate], (*this)[quad.object], (*this)[quad.graph]};
    }

    term_view operator[](term_id) const&& = delete;
    quad_view operator[](id_quad const&) const&& = delete;

    /// The number of terms, which is also the highest id.
    std::size_t size() const noexcept { return terms_.size(); }

private:
    struct slot {
        std::uint32_t hash = 0;
        term_id id = term_id::default_graph;
    };

    // Neighbouring quads share most of their terms, and a comparison is cheaper than a look-up.
    RIDLEY_INLINE term_id intern(term_view const& term, term_id guess) {
        std::size_t const index = static_cast<std::size_t>(guess) - 1;
        if (term.is_default_graph())
            return term_id::default_graph;
        return index < terms_.size() && terms_[index] == term ? guess : intern(term);
    }

    RIDLEY_INLINE std::string_view hold(std::string_view text) {
        char* const start = text_.allocate(text.size());
        return detail::between(start, detail::copy(text, start));
    }

    RIDLEY_INLINE void add(term_view const& term) {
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
            shared = hold(suffix);
        terms_.emplace_back() = access::moved(term, hold(term.value()).data(), shared.data());
    }

    RIDLEY_INLINE std::size_t probe(term_view const& term, std::uint32_t hash) const noexcept {
        std::size_t const mask = slots_.size() - 1;
        std::size_t index = hash & mask;
        while (slots_[index].id != term_id::default_graph &&
               (slots_[index].hash != hash || terms_[static_cast<std::size_t>(slots_[index].id) - 1] != term))
            index = (index + 1) & mask;
        return index;
    }

    RIDLEY_NOINLINE void grow() {
        if (slots_.empty())
            suffixes_ = {}; // After a move they would be another object's.
        if (terms_.size() >> 31 != 0)
            throw std::length_error("ridley: too many distinct terms for 32-bit ids");
        std::vector<slot> larger(std::max<std::size_t>(slots_.size() * (slots_.size() < 1U << 20 ? 4 : 2), 256));
        for (slot const& old : slots_) {
            if (old.id == term_id::default_graph)
                continue;
            std::size_t index = old.hash & (larger.size() - 1);
            while (larger[index].id != term_id::default_graph)
                index = (index + 1) & (larger.size() - 1);
            larger[index] = old;
        }
        slots_.swap(larger);
        terms_.reserve(slots_.size() / 2);
    }

    std::vector<term_view> terms_;
    std::vector<slot> slots_;
    detail::arena text_;
    std::array<std::string_view, 32> suffixes_;
    id_quad previous_;
};

} // namespace ridley
