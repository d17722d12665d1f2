#pragma once

// What a storage is, and the two that need no dictionary: borrowed and owned.

#include <ridley/model/quad.hpp>

#include <memory_resource>

namespace ridley {

/// An object whose `store` turns a borrowed quad into what the sink receives.
template <class T>
concept storage_policy = !std::is_void_v<decltype(std::declval<T&>().store(std::declval<quad_view const&>()))>;

/// The sink receives a quad_view, valid during the call. Nothing is allocated per quad.
struct borrowed {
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
    basic_owned() = default;
    explicit basic_owned(Allocator const& allocator) : allocator_(allocator) {}

    basic_quad<basic_term<Allocator>> store(quad_view const& quad) const {
        using owner = basic_term<Allocator>;
        return {owner(quad.subject, allocator_), owner(quad.predicate, allocator_), owner(quad.object, allocator_),
                owner(quad.graph, allocator_)};
    }

private:
    Allocator allocator_{};
};

using owned = basic_owned<std::allocator<char>>;

namespace pmr {
using term = basic_term<std::pmr::polymorphic_allocator<char>>;
using quad = basic_quad<term>;
using owned = basic_owned<std::pmr::polymorphic_allocator<char>>;
} // namespace pmr

namespace detail {
template <storage_policy Storage>
using stored_t = decltype(std::declval<Storage&>().store(std::declval<quad_view const&>()));
} // namespace detail

} // namespace ridley
