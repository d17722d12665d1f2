#pragma once

// Defines the concept of a storage policy, and the two simple storage policies `borrowed` and `owned`.

#include <ridley/core/model/quad.hpp>

#if __has_include(<memory_resource>)
#include <memory_resource>
#endif

namespace ridley {

/// A storage policy is an object with a member function `store`, which converts a `quad_view` into the value that
/// the sink receives.
template <class T>
concept storage_policy = !std::is_void_v<decltype(std::declval<T&>().store(std::declval<quad_view const&>()))>;

/// The default storage policy. The sink receives a `quad_view` that is valid only during the call. No memory is
/// allocated for each quad.
struct borrowed {
    /// Returns its argument unchanged.
    static quad_view const& store(quad_view const& quad) noexcept { return quad; }
};

/// A storage policy that copies each quad with an allocator. The sink receives a quad of `basic_term`s as an
/// rvalue, and may keep it.
///
///     ridley::parse<ridley::turtle>(text, sink, {}, ridley::pmr::owned(&resource));
///
/// Only the allocator's memory must outlive the terms; the input and this object need not. The class is as
/// thread-safe as the allocator.
template <detail::byte_allocator Allocator>
class basic_owned {
public:
    /// Stores a copy of the allocator, or a default-constructed allocator.
    basic_owned() = default;
    explicit basic_owned(Allocator const& allocator) : allocator_(allocator) {}

    /// Copies the quad and its text. It throws only what the allocator throws.
    basic_quad<basic_term<Allocator>> store(quad_view const& quad) const {
        using owner = basic_term<Allocator>;
        return {owner(quad.subject, allocator_), owner(quad.predicate, allocator_), owner(quad.object, allocator_),
                owner(quad.graph, allocator_)};
    }

private:
    Allocator allocator_{};
};

/// The storage policy with which the sink receives a `quad`, which owns its text.
using owned = basic_owned<std::allocator<char>>;

#ifdef __cpp_lib_memory_resource
namespace pmr {
/// Owned terms, quads and storage that allocate from a `std::pmr::memory_resource`. They are defined only if the
/// standard library has `<memory_resource>`.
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
