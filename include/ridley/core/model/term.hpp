#pragma once

// Defines the terms that own their text.

#include <ridley/core/model/byte_block.hpp>
#include <ridley/core/model/term_view.hpp>

#include <memory>
#include <utility>
#include <vector>

namespace ridley {
namespace detail {

template <class T>
concept byte_allocator = std::same_as<decltype(std::declval<T&>().allocate(1)), char*>;

/// Returns the number of bytes that `clone` needs for a deep copy of `term`. The number is a multiple of eight, so
/// copies that are stored one after another stay aligned.
RIDLEY_NOINLINE inline std::size_t clone_size(term_view const& term) {
    if (!term.is_triple())
        return (term.value().size() + term_access::suffix(term).size() + 7) & ~std::size_t{7};
    triple_view const& triple = term.triple();
    return sizeof triple + clone_size(triple.subject) + clone_size(triple.predicate) + clone_size(triple.object);
}

/// Copies the text of `term`, and any triple inside it, to `out`, and returns a view of the copy. `out` must be
/// aligned to eight bytes and have room for `footprint(term)` bytes. It is advanced past the copy.
RIDLEY_NOINLINE inline term_view clone(term_view const& term, char*& out) {
    char* const start = out;
    if (term.is_triple()) {
        out += sizeof(triple_view);
        triple_view const& from = term.triple();
        return term_view::triple_term(*new (start) triple_view{clone(from.subject, out), clone(from.predicate, out),
                                                               clone(from.object, out)});
    }
    char* const suffix = copy(term.value(), start);
    out += (distance(start, copy(term_access::suffix(term), suffix)) + 7) & ~std::size_t{7};
    return term_access::relocated(term, start, suffix);
}

/// Holds a copy of one term, and reuses its memory when another term is assigned. A slot that is new or has been
/// moved from holds the default graph.
class term_slot {
public:
    term_slot() = default;
    term_slot(term_slot&& other) noexcept { *this = std::move(other); }
    ~term_slot() = default;

    term_slot& operator=(term_slot&& other) noexcept {
        memory_ = std::move(other.memory_);
        view_ = std::exchange(other.view_, {});
        return *this;
    }

    void assign(term_view const& term) {
        if (std::size_t const size = clone_size(term); size > memory_.size())
            memory_.regrow(size, nullptr, 0);
        char* out = memory_.data();
        new (&view_) term_view(clone(term, out));
    }

    term_view const& view() const noexcept { return view_; }

private:
    byte_block memory_;
    term_view view_;
};

} // namespace detail

/// A term that owns its text, which it keeps in a single allocation. It has the same accessors as `term_view`.
///
///     ridley::term const subject = ridley::keep(quad.subject);
///
/// A view of the term is valid until the term is changed or destroyed. The class is as thread-safe as
/// `std::string`.
template <detail::byte_allocator Allocator>
class basic_term {
public:
    using allocator_type = Allocator;

    /// A term is constructed as the default graph, or as a copy of another term. The constructors throw only what
    /// the allocator throws. A term that has been moved from is the default graph.
    basic_term() = default;
    explicit basic_term(Allocator const& allocator) : words_(allocator) {}
    explicit basic_term(term_view const& view, Allocator const& allocator = {}) : words_(allocator) { fill(view); }
    basic_term(basic_term const& other)
        : basic_term(other.view_, std::allocator_traits<Allocator>::select_on_container_copy_construction(
                                      other.get_allocator())) {}
    basic_term(basic_term const& other, Allocator const& allocator) : basic_term(other.view_, allocator) {}
    basic_term(basic_term&& other) noexcept
        : words_(std::move(other.words_)), view_(std::exchange(other.view_, {})) {}
    ~basic_term() = default;

    /// Replaces the term. Move assignment copies the text if the two allocators are not equal.
    basic_term& operator=(basic_term const& other) {
        if (this != &other)
            fill(other.view_);
        return *this;
    }

    // NOLINTNEXTLINE(performance-noexcept-move-constructor): between unequal allocators a move is a copy.
    basic_term& operator=(basic_term&& other) noexcept(std::allocator_traits<Allocator>::is_always_equal::value) {
        if (get_allocator() == other.get_allocator()) {
            words_.swap(other.words_);
            view_ = std::exchange(other.view_, {});
        } else {
            fill(other.view_);
            other.view_ = {};
        }
        return *this;
    }

    /// Returns the allocator that the term was constructed with.
    Allocator get_allocator() const noexcept { return Allocator(words_.get_allocator()); }

    /// Returns a view of the term. Taking a view of a temporary term does not compile, because the view would
    /// dangle.
    term_view const& view() const& noexcept { return view_; }
    operator term_view const&() const& noexcept { return view_; }
    term_view const& view() const&& = delete;
    operator term_view const&() const&& = delete;

    /// These accessors behave like those of `term_view`.
    term_kind kind() const noexcept { return view_.kind(); }
    bool is_default_graph() const noexcept { return view_.is_default_graph(); }
    bool is_iri() const noexcept { return view_.is_iri(); }
    bool is_blank_node() const noexcept { return view_.is_blank_node(); }
    bool is_literal() const noexcept { return view_.is_literal(); }
    bool is_triple() const noexcept { return view_.is_triple(); }
    std::string_view value() const noexcept RIDLEY_LIFETIMEBOUND { return view_.value(); }
    std::string_view datatype() const noexcept RIDLEY_LIFETIMEBOUND { return view_.datatype(); }
    std::string_view language() const noexcept RIDLEY_LIFETIMEBOUND { return view_.language(); }
    text_direction direction() const noexcept { return view_.direction(); }
    blank_origin origin() const noexcept { return view_.origin(); }
    std::string_view custom_kind() const noexcept RIDLEY_LIFETIMEBOUND { return view_.custom_kind(); }
    triple_view const& triple() const RIDLEY_LIFETIMEBOUND { return view_.triple(); }

    /// Owned terms compare in the same way as views, and can be compared with views. A `std::map<ridley::term, T,
    /// std::less<>>` can therefore be searched with a `term_view`.
    friend bool operator==(basic_term const& a, basic_term const& b) noexcept { return a.view_ == b.view_; }
    friend bool operator==(basic_term const& a, term_view const& b) noexcept { return a.view_ == b; }
    friend std::weak_ordering operator<=>(basic_term const& a, basic_term const& b) noexcept {
        return a.view_ <=> b.view_;
    }
    friend std::weak_ordering operator<=>(basic_term const& a, term_view const& b) noexcept {
        return a.view_ <=> b;
    }

private:
    void fill(term_view const& view) {
        words_.resize(detail::clone_size(view) / sizeof(std::uint64_t));
        char* out = reinterpret_cast<char*>(words_.data());
        view_ = detail::clone(view, out);
    }

    std::vector<std::uint64_t, typename std::allocator_traits<Allocator>::template rebind_alloc<std::uint64_t>>
        words_;
    term_view view_;
};

/// A term that owns its text and uses the standard allocator.
using term = basic_term<std::allocator<char>>;

/// Copies a `term_view` into a `term` that owns its text, and so stays valid after the sink returns.
inline term keep(term_view const& view) { return term(view); }

} // namespace ridley

/// Hashes an owned term, and also accepts a `term_view`. An unordered container that uses this hash and
/// `std::equal_to<>` can therefore be searched with a view.
template <class Allocator>
struct std::hash<ridley::basic_term<Allocator>> : std::hash<ridley::term_view> {
    using is_transparent = void;
    using std::hash<ridley::term_view>::operator();

    std::size_t operator()(ridley::basic_term<Allocator> const& term) const noexcept {
        return (*this)(term.view());
    }
};
