#pragma once

// What a storage is, and the two that need no dictionary: borrowed and owned.

#include <ridley/core/model/quad.hpp>

#if __has_include(<memory_resource>)
#include <memory_resource>
#endif

namespace ridley {

/// An object whose `store` turns a borrowed quad into what the sink receives.
template <class T>
concept storage_policy = !std::is_void_v<decltype(std::declval<T&>().store(std::declval<quad_view const&>()))>;

/// The sink receives a quad_view, valid during the call. Nothing is allocated per quad.
struct borrowed {
    /// Gives the quad as it is.
    static quad_view const& store(quad_view const& quad) noexcept { return quad; }
};

/// The sink receives a quad of basic_term as an rvalue, and may keep it.
///
///     ridley::parse<ridley::turtle>(text, sink, {}, ridley::pmr::owned(&resource));
///
/// The terms need the allocator's memory, and nothing else, to outlive them. It is as thread-safe as the allocator.
template <detail::byte_allocator Allocator>
class basic_owned {
public:
    /// It keeps a copy of the allocator.
    basic_owned() = default;
    explicit basic_owned(Allocator const& allocator) : allocator_(allocator) {}

    /// Copies the quad, and throws what the allocator does.
    basic_quad<basic_term<Allocator>> store(quad_view const& quad) const {
        using owner = basic_term<Allocator>;
        return {owner(quad.subject, allocator_), owner(quad.predicate, allocator_), owner(quad.object, allocator_),
                owner(quad.graph, allocator_)};
    }

private:
    Allocator allocator_{};
};

/// The sink receives a `quad`.
using owned = basic_owned<std::allocator<char>>;

#ifdef __cpp_lib_memory_resource
namespace pmr {
/// Owned terms and quads in a `std::pmr::memory_resource`, where the standard library has those.
using term = basic_term<std::pmr::polymorphic_allocator<char>>;
using quad = basic_quad<term>;
using owned = basic_owned<std::pmr::polymorphic_allocator<char>>;
} // namespace pmr
#endif

namespace detail {
template <storage_policy Storage>
using stored_t = decltype(std::declval<Storage&>().store(std::declval<quad_view const&>()));
} // namespace detail

} // namespace ridley
