#pragma once

// A quad, whose terms may be borrowed, owned or ids.

#include <ridley/core/model/term.hpp>

namespace ridley {

/// A triple and its graph, over any representation of terms. It has the lifetime and thread safety of its terms.
template <std::equality_comparable Term>
struct basic_quad {
    Term subject{}, predicate{}, object{}, graph{};
};

/// A quad that borrows its text, and one that owns it.
using quad_view = basic_quad<term_view>;
using quad = basic_quad<term>;

/// Quads compare as their terms do: by subject, predicate, object and graph. Owned ones also compare with views.
template <class A, class B>
auto operator==(basic_quad<A> const& a, basic_quad<B> const& b) noexcept -> decltype(a.graph == b.graph) {
    return a.subject == b.subject && a.predicate == b.predicate && a.object == b.object && a.graph == b.graph;
}
template <class A, class B>
auto operator<=>(basic_quad<A> const& a, basic_quad<B> const& b) noexcept -> decltype(a.graph <=> b.graph) {
    auto order = a.subject <=> b.subject;
    constexpr auto same = decltype(order)::equivalent;
    order = order != same ? order : a.predicate <=> b.predicate;
    order = order != same ? order : a.object <=> b.object;
    return order != same ? order : a.graph <=> b.graph;
}

/// A copy of a borrowed quad that outlives the call.
inline quad keep(quad_view const& view) {
    return {keep(view.subject), keep(view.predicate), keep(view.object), keep(view.graph)};
}

/// A view of an owned quad, valid until that is changed or destroyed.
template <detail::byte_allocator Allocator>
quad_view view(basic_quad<basic_term<Allocator>> const& owner) noexcept {
    return {owner.subject, owner.predicate, owner.object, owner.graph};
}
template <detail::byte_allocator Allocator>
quad_view view(basic_quad<basic_term<Allocator>> const&&) = delete;

} // namespace ridley

/// That of an owned quad takes a `quad_view` too.
template <class Term>
struct std::hash<ridley::basic_quad<Term>> {
    using is_transparent = void;

    template <class Other = Term>
    requires std::invocable<std::hash<Term>, Other const&> std::size_t
    operator()(ridley::basic_quad<Other> const& quad) const noexcept {
        using ridley::detail::mix;
        std::hash<Term> const of;
        return static_cast<std::size_t>(
            mix(mix(of(quad.subject), of(quad.predicate)), mix(of(quad.object), of(quad.graph))));
    }
};
