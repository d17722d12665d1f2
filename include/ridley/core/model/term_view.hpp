#pragma once

// Defines `term_view`, an RDF term that does not own its text, with its comparisons and its hash.

#include <ridley/core/model/throw_exception.hpp>
#include <ridley/core/model/vocabulary.hpp>
#include <ridley/core/scan/characters.hpp>
#include <ridley/core/scan/hash_seed.hpp>

#include <compare>
#include <functional>
#include <stdexcept>
#include <string>
#include <string_view>

namespace ridley {

/// The kind of a term. `custom` is for kinds of term that a user's dialect adds, such as variables.
enum class term_kind : std::uint8_t { default_graph, iri, blank_node, literal, triple, custom };

/// The base direction of a literal with a language tag.
enum class text_direction : std::uint8_t { none, ltr, rtl };

/// Records how a blank node was written in the input, so that a writer can use the same brackets. Comparisons and
/// hashes ignore it.
enum class blank_origin : std::uint8_t { label, brackets, empty_brackets, collection, reifier };

struct triple_view;

namespace detail {

/// The type of a string parameter that the function keeps a view of. It works like `std::string_view`, but a
/// temporary `std::string` does not convert to it, because the view would dangle.
struct non_temporary_text : std::string_view {
    template <std::convertible_to<std::string_view> Text>
    constexpr non_temporary_text(Text const& text) noexcept : std::string_view(text) {}
    template <class Allocator>
    non_temporary_text(std::basic_string<char, std::char_traits<char>, Allocator> const&&) = delete;
};

struct term_access;

} // namespace detail

/// An RDF term, or the default graph. It refers to text that it does not own.
///
///     if (quad.object.is_literal() && quad.object.language() == "en") use(quad.object.value());
///
/// A view that a sink receives is valid only during that call. Use `keep` to make a copy that lasts longer. No
/// member function modifies a view, so threads may share views.
class term_view {
public:
    /// Constructs the default graph.
    constexpr term_view() noexcept = default;

    /// These functions make a term of each kind. They do not validate their arguments, and the term refers to the
    /// arguments' text without copying it. Passing a temporary string does not compile.
    static constexpr term_view iri(detail::non_temporary_text iri) noexcept { return {term_kind::iri, iri, {}, 0}; }
    static constexpr term_view blank_node(detail::non_temporary_text label,
                                          blank_origin origin = blank_origin::label) noexcept {
        return {term_kind::blank_node, label, {}, static_cast<unsigned>(origin)};
    }
    static constexpr term_view literal(detail::non_temporary_text lexical_form,
                                       detail::non_temporary_text datatype = vocabulary::xsd_string) noexcept {
        return {term_kind::literal, lexical_form, datatype, 0};
    }
    static constexpr term_view language_literal(detail::non_temporary_text lexical_form,
                                                detail::non_temporary_text language,
                                                text_direction direction = text_direction::none) noexcept {
        return {term_kind::literal, lexical_form, language, tagged | static_cast<unsigned>(direction)};
    }
    static constexpr term_view triple_term(triple_view const& triple) noexcept { return term_view(&triple); }
    static term_view triple_term(triple_view const&&) = delete;

    /// Makes a term of a kind that a user's dialect adds, such as `custom("variable", "x")`.
    static constexpr term_view custom(detail::non_temporary_text kind, detail::non_temporary_text value) noexcept {
        return {term_kind::custom, value, kind, 0};
    }

    /// These functions tell which kind of term this is.
    constexpr term_kind kind() const noexcept { return static_cast<term_kind>(shape_ & 0x0F); }
    constexpr bool is_default_graph() const noexcept { return kind() == term_kind::default_graph; }
    constexpr bool is_iri() const noexcept { return kind() == term_kind::iri; }
    constexpr bool is_blank_node() const noexcept { return kind() == term_kind::blank_node; }
    constexpr bool is_literal() const noexcept { return kind() == term_kind::literal; }
    constexpr bool is_triple() const noexcept { return kind() == term_kind::triple; }

    /// Returns the text of an IRI, the label of a blank node without `_:`, or the lexical form of a literal. The
    /// result is empty for a triple term and for the default graph.
    constexpr std::string_view value() const noexcept { return {data_, size_}; }

    /// Returns the datatype IRI of a literal. Every literal has a datatype; for other terms the result is empty.
    constexpr std::string_view datatype() const noexcept {
        if (!is_tagged())
            return is_literal() ? suffix() : std::string_view{};
        return direction() == text_direction::none ? vocabulary::rdf_lang_string : vocabulary::rdf_dir_lang_string;
    }

    /// Returns the language tag as it was written, or an empty view if the term has no tag.
    constexpr std::string_view language() const noexcept { return is_tagged() ? suffix() : std::string_view{}; }

    /// Returns the base direction of a literal with a language tag, or `none` if the term has no direction.
    constexpr text_direction direction() const noexcept {
        return is_tagged() ? static_cast<text_direction>(variant() & ~tagged) : text_direction::none;
    }

    /// Returns how a blank node was written. For any other term it returns `label`.
    constexpr blank_origin origin() const noexcept {
        return is_blank_node() ? static_cast<blank_origin>(variant()) : blank_origin::label;
    }

    /// Returns the `kind` argument with which a custom term was made, or an empty view for any other term.
    constexpr std::string_view custom_kind() const noexcept {
        return kind() == term_kind::custom ? suffix() : std::string_view{};
    }

    /// Returns the triple inside a triple term. Throws `std::logic_error` if the term is not a triple term.
    constexpr triple_view const& triple() const {
        if (!is_triple())
            detail::throw_exception<std::logic_error>("ridley: triple() of a term that is not a triple term");
        return *triple_;
    }

private:
    friend detail::term_access;
    static constexpr unsigned tagged = 0x80;       // This bit of `variant()` marks a literal with a language tag.
    static constexpr std::uint64_t scanned = 0x10; // This bit of `shape_` is read by `term_access::is_scanned`.

    constexpr term_view(term_kind kind, std::string_view value, std::string_view suffix, unsigned variant) noexcept
        : data_(value.data()), size_(value.size()), suffix_(suffix.data()),
          shape_(std::uint64_t{suffix.size()} << 16 | variant << 8 | static_cast<unsigned>(kind)) {}
    constexpr explicit term_view(triple_view const* triple) noexcept
        : triple_(triple), shape_(static_cast<unsigned>(term_kind::triple)) {}

    constexpr unsigned variant() const noexcept { return shape_ >> 8 & 0xFF; }
    constexpr bool is_tagged() const noexcept { return (variant() & tagged) != 0; }
    constexpr std::string_view suffix() const noexcept { return {suffix_, static_cast<std::size_t>(shape_ >> 16)}; }

    char const* data_ = nullptr;
    std::size_t size_ = 0;
    union {
        char const* suffix_ = nullptr; // The text of the datatype, the language tag or the custom kind.
        triple_view const* triple_;
    };
    // Bits 0 to 3 hold the kind, bits 8 to 15 the variant (the direction or the blank node's origin), and the bits
    // from 16 up the length of the suffix. They share a word so that a single store writes them all.
    std::uint64_t shape_ = 0;
};

/// The subject, predicate and object of a triple term.
struct triple_view {
    term_view subject, predicate, object;
};

namespace detail {

/// Gives the library access to the representation of a `term_view`. Every term has a value and a "suffix", which is
/// its datatype, language tag or custom kind, so containers can copy all kinds of term in the same way. Do not use
/// `suffix` or `relocated` on a triple term, which stores a pointer in place of the suffix.
struct term_access {
    static constexpr std::string_view suffix(term_view const& term) noexcept { return term.suffix(); }
    static constexpr bool is_tagged(term_view const& term) noexcept { return term.is_tagged(); }
    static constexpr std::uint64_t identity(term_view const& term) noexcept {
        return term.is_blank_node() ? term.shape_ & 0xFF : term.shape_ & ~term_view::scanned;
    }

    /// Returns whether the parser has already checked that this IRI, or this literal's datatype, is absolute and
    /// contains no character that IRIREF forbids. A writer can then skip its own check.
    static constexpr bool is_scanned(term_view const& term) noexcept {
        return (term.shape_ & term_view::scanned) != 0;
    }
    RIDLEY_INLINE static constexpr term_view scanned_iri(std::string_view text) noexcept {
        term_view term = term_view::iri(text);
        term.shape_ |= term_view::scanned;
        return term;
    }
    RIDLEY_INLINE static constexpr term_view typed(std::string_view lexical_form,
                                                   term_view const& datatype) noexcept {
        term_view term = term_view::literal(lexical_form, datatype.value());
        term.shape_ |= datatype.shape_ & term_view::scanned;
        return term;
    }

    static constexpr term_view with_value(term_view term, std::string_view value) noexcept {
        term.data_ = value.data();
        term.size_ = value.size();
        return term;
    }

    /// Returns a copy of `term` that points to new copies of its value and suffix. It builds the result member by
    /// member, because loading a whole view just after a part of it was stored would stall the processor.
    RIDLEY_INLINE static constexpr term_view relocated(term_view const& term, char const* value,
                                                       char const* suffix) noexcept {
        term_view copy;
        copy.data_ = value;
        copy.size_ = term.size_;
        copy.suffix_ = suffix;
        copy.shape_ = term.shape_;
        return copy;
    }
};

inline bool equal_triples(triple_view const& a, triple_view const& b) noexcept;
inline std::uint64_t hash_triple(triple_view const& triple, std::uint64_t seed) noexcept;

/// Hashes a term so that equal terms have equal hashes. `seed` is `fixed_hash_seed` or a stored result of
/// `random_hash_seed()`.
RIDLEY_INLINE std::uint64_t hash_term(term_view const& term, std::uint64_t seed) noexcept {
    if (term.is_triple())
        return hash_triple(term.triple(), seed);
    std::string_view const suffix = term_access::suffix(term);
    std::uint64_t salt = term_access::identity(term);
    if (term_access::is_tagged(term)) {
        salt ^= std::rotl(seed, 32);
        for (char const c : suffix)
            salt = folded_multiply(salt ^ (byte(c) | 0x20U), seed);
    } else if (!suffix.empty() && !same_bytes(suffix, vocabulary::xsd_string)) {
        salt = hash_bytes(suffix, salt, seed);
    }
    return hash_bytes(term.value(), salt, seed);
}

inline std::uint64_t hash_triple(triple_view const& triple, std::uint64_t seed) noexcept {
    return mix(mix(hash_term(triple.subject, seed), hash_term(triple.predicate, seed)),
               hash_term(triple.object, seed));
}

} // namespace detail

/// Compares terms as RDF defines. The texts must be equal byte for byte, except that the letter case of a language
/// tag is ignored.
RIDLEY_INLINE bool operator==(term_view const& a, term_view const& b) noexcept {
    using access = detail::term_access;
    if (access::identity(a) != access::identity(b) || !detail::same_bytes(a.value(), b.value()))
        return false;
    if (a.is_triple())
        return detail::equal_triples(a.triple(), b.triple());
    if (access::is_tagged(a))
        return detail::equal_ignoring_case(a.language(), b.language());
    return detail::same_bytes(access::suffix(a), access::suffix(b));
}

inline bool operator==(triple_view const& a, triple_view const& b) noexcept { return detail::equal_triples(a, b); }

inline bool detail::equal_triples(triple_view const& a, triple_view const& b) noexcept {
    return a.subject == b.subject && a.predicate == b.predicate && a.object == b.object;
}

namespace detail {

inline int compare_terms(term_view const& a, term_view const& b) noexcept;

inline int compare_triples(triple_view const& a, triple_view const& b) noexcept {
    int order = compare_terms(a.subject, b.subject);
    order = order != 0 ? order : compare_terms(a.predicate, b.predicate);
    return order != 0 ? order : compare_terms(a.object, b.object);
}

inline int compare_terms(term_view const& a, term_view const& b) noexcept {
    if (a.kind() != b.kind())
        return a.kind() < b.kind() ? -1 : 1;
    if (a.is_triple())
        return compare_triples(a.triple(), b.triple());
    if (int const order = a.value().compare(b.value()); order != 0)
        return order;
    if (term_access::is_tagged(a) != term_access::is_tagged(b))
        return term_access::is_tagged(a) ? 1 : -1;
    if (!term_access::is_tagged(a))
        return term_access::suffix(a).compare(term_access::suffix(b));
    std::string_view const left = a.language();
    std::string_view const right = b.language();
    for (std::size_t i = 0; i < left.size() && i < right.size(); ++i)
        if (to_lower(left[i]) != to_lower(right[i]))
            return byte(to_lower(left[i])) - byte(to_lower(right[i]));
    return left.size() != right.size() ? (left.size() < right.size() ? -1 : 1)
                                       : static_cast<int>(a.direction()) - static_cast<int>(b.direction());
}

} // namespace detail

/// A total order that is consistent with `==`. Terms are ordered by `term_kind`, then by the code points of
/// `value()`, and then by the datatype, or by the language and the direction. Numbers and dates are ordered as
/// text, not by value.
inline std::weak_ordering operator<=>(term_view const& a, term_view const& b) noexcept {
    return detail::compare_terms(a, b) <=> 0;
}
inline std::weak_ordering operator<=>(triple_view const& a, triple_view const& b) noexcept {
    return detail::compare_triples(a, b) <=> 0;
}

} // namespace ridley

/// Equal terms have equal hashes in every shared library of a process. The seed is a constant, so an attacker can
/// prepare terms that collide; `interned` uses a random seed instead. Do not store hashes in files, because they
/// may change between versions of Ridley.
template <>
struct std::hash<ridley::term_view> {
    std::size_t operator()(ridley::term_view const& term) const noexcept {
        return static_cast<std::size_t>(ridley::detail::hash_term(term, ridley::detail::fixed_hash_seed));
    }
};
