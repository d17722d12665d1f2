#pragma once

// Defines the quad types. The terms of a quad can be views, owned terms or numeric ids.

#include <ridley/core/model/term.hpp>

namespace ridley {

/// A triple together with its graph. `Term` is the type that represents each term. A quad has the same lifetime and
/// thread safety as its terms.
template <std::equality_comparable Term>
struct basic_quad {
    Term subject{}, predicate{}, object{}, graph{};
};

/// A `quad_view` refers to text that it does not own. A `quad` owns its text.
using quad_view = basic_quad<term_view>;
using quad = basic_quad<term>;

/// Quads are compared term by term, in the order subject, predicate, object, graph. An owned quad can also be
/// compared with a `quad_view`.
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

/// Copies a `quad_view` into a `quad` that owns its text, and so stays valid after the sink returns.
inline quad keep(quad_view const& view) {
    return {keep(view.subject), keep(view.predicate), keep(view.object), keep(view.graph)};
}

/// Returns a view of an owned quad. The view is valid until that quad is changed or destroyed.
template <detail::byte_allocator Allocator>
quad_view view(basic_quad<basic_term<Allocator>> const& owner) noexcept {
    return {owner.subject, owner.predicate, owner.object, owner.graph};
}
template <detail::byte_allocator Allocator>
quad_view view(basic_quad<basic_term<Allocator>> const&&) = delete;

} // namespace ridley

/// Hashes a quad. The hash object for an owned quad also accepts a `quad_view`, so a container of owned quads can
/// be searched with a view.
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
