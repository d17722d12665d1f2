#pragma once

// Records the `file:` IRIs that the output contains in full, by searching the bytes that are written.

#include <ridley/terms.hpp>

#include <atomic>
#include <concepts>
#include <cstring>
#include <set>
#include <string>

namespace cli {

inline constexpr std::string_view file_scheme = "file:";

/// Calls `visit` for each IRI in a term: the term itself, a literal's datatype, or the IRIs inside a triple term.
template <std::invocable<std::string_view> Visitor>
void for_each_iri(ridley::term_view const& term, Visitor const& visit) {
    if (term.is_iri())
        visit(term.value());
    else if (term.is_literal())
        visit(term.datatype());
    else if (term.is_triple())
        for (ridley::term_view const& part : {term.triple().subject, term.triple().predicate, term.triple().object})
            for_each_iri(part, visit);
}

template <std::invocable<std::string_view> Visitor>
void for_each_iri(ridley::quad_view const& quad, Visitor const& visit) {
    for (ridley::term_view const* const term : {&quad.subject, &quad.predicate, &quad.object, &quad.graph})
        for_each_iri(*term, visit);
}

/// Only the writer knows whether it writes an IRI in full, as a relative reference, or not at all. This class
/// therefore looks at the result. To keep ordinary conversions fast, the search starts only after a sink has
/// reported a `file:` IRI with `note_iri` or `note_quad`. Any thread may call those two functions.
class file_iri_watcher {
public:
    /// Call this before each input. Quads are examined only if the input resolves IRIs against its own location.
    void start_input(bool uses_own_location) noexcept {
        examines_quads_ = uses_own_location;
        input_has_file_iri_ = false;
    }

    /// A sink calls these before it passes a quad, or the IRI of a directive, to its writer.
    [[gnu::always_inline]] void note_quad(ridley::quad_view const& quad) noexcept {
        if (examines_quads_.load(std::memory_order_relaxed) && may_have_file_iri(quad)) [[unlikely]]
            note_each_iri(quad);
    }
    void note_iri(std::string_view iri) noexcept {
        if (iri.starts_with(file_scheme)) [[unlikely]] {
            is_scanning_ = input_has_file_iri_ = true;
            examines_quads_ = false;
        }
    }

    /// Whether a `file:` IRI has been reported since `start_input`.
    bool input_has_file_iri() const noexcept { return input_has_file_iri_; }

    /// Searches the next bytes of the output. An IRI may be split between two calls.
    void scan(std::string_view bytes);

    bool has_found_any() const noexcept { return is_incomplete_ || !written_.empty(); }

    /// Whether the output contains this IRI, or an IRI that this one starts with. The second case covers prefixed
    /// names: after `@prefix f: <file:///>`, the IRI `file:///a` is written as `f:a`.
    bool has_written(std::string_view iri) const;

    /// Whether the output contains an IRI that starts with this namespace.
    bool has_written_under(std::string_view namespace_iri) const;

    /// Whether the output may contain `file:` IRIs that were not recorded. This happens if there were too many, or
    /// if the output declares an absolute `file:` base, which turns the references after it into such IRIs.
    bool is_incomplete() const noexcept { return is_incomplete_; }

private:
    /// A quick test that rejects nearly all quads. In the syntaxes that the tool reads, only the object can be a
    /// literal or a triple term.
    [[gnu::always_inline]] static bool may_have_file_iri(ridley::quad_view const& quad) noexcept {
        return starts_like_file_iri(quad.subject.value()) || starts_like_file_iri(quad.predicate.value()) ||
               starts_like_file_iri(quad.graph.value()) || quad.object.is_triple() ||
               starts_like_file_iri(quad.object.is_literal() ? quad.object.datatype() : quad.object.value());
    }
    [[gnu::always_inline]] static bool starts_like_file_iri(std::string_view text) noexcept {
        return text.size() >= 4 && std::memcmp(text.data(), "file", 4) == 0;
    }

    void note_each_iri(ridley::quad_view const& quad) noexcept;
    void record(std::string_view iri);

    std::atomic<bool> examines_quads_ = false, input_has_file_iri_ = false, is_scanning_ = false;
    std::string buffer_; // Between calls of `scan`, this holds the last bytes of the output so far.
    std::set<std::string, std::less<>> written_; // No entry starts with another entry.
    bool is_incomplete_ = false;
};

} // namespace cli
