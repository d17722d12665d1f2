#pragma once

// Picks the strictness, the storage and the reporting out of a list of policies, which the user may give in any
// order.

#include <ridley/core/policy/reporting.hpp>
#include <ridley/core/policy/sink.hpp>
#include <ridley/core/policy/storage.hpp>
#include <ridley/core/policy/strictness.hpp>

namespace ridley::detail {

template <class Strictness, class Storage, class... Policies>
struct sorted_policies {
    using strictness = Strictness;
    using storage = Storage;
};

template <class Strictness, class Storage, class Next, class... Rest>
struct sorted_policies<Strictness, Storage, Next, Rest...>
    : sorted_policies<std::conditional_t<strictness_policy<Next>, Next, Strictness>,
                      std::conditional_t<storage_policy<Next>, Next, Storage>, Rest...> {
    static_assert(strictness_policy<Next> || storage_policy<Next> || reporting_policy<Next>,
                  "ridley: a policy is a strictness (with static constexpr ridley::switches enabled) or a storage "
                  "(with a member store(ridley::quad_view const&) that returns what the sink receives), "
                  "or ridley::terse");
};

template <class... Policies>
struct policies : sorted_policies<strict, borrowed, Policies...> {
    static_assert((0 + ... + int{strictness_policy<Policies>}) <= 1,
                  "ridley: give one strictness; combine switches with ridley::strictness<a | b>");
    static_assert((0 + ... + int{storage_policy<Policies>}) <= 1, "ridley: give one storage");
    static_assert((0 + ... + int{reporting_policy<Policies>}) <= 1, "ridley: give one of terse and detailed");
    using reporting = std::conditional_t<(std::same_as<Policies, terse> || ...), terse, detailed>;
};

template <class... Policies>
using strictness_of = typename policies<Policies...>::strictness;
template <class... Policies>
using storage_of = typename policies<Policies...>::storage;
template <class... Policies>
using reporting_of = typename policies<Policies...>::reporting;

} // namespace ridley::detail
