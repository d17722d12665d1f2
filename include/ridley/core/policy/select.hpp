#pragma once

// Picks the strictness, the storage and the reporting out of a list of policies, which the user may give in any
// order.

#include <ridley/core/policy/reporting.hpp>
#include <ridley/core/policy/sink.hpp>
#include <ridley/core/policy/storage.hpp>
#include <ridley/core/policy/strictness.hpp>

#include <boost/hana/basic_tuple.hpp>
#include <boost/hana/fold_left.hpp>
#include <boost/hana/type.hpp>

namespace ridley::detail {

namespace hana = boost::hana;

template <class T>
using is_strictness = std::bool_constant<strictness_policy<T>>;
template <class T>
using is_storage = std::bool_constant<storage_policy<T>>;
template <class T>
using is_reporting = std::bool_constant<reporting_policy<T>>;

/// One step in choosing a policy of one kind: the next policy replaces the choice so far if it is of that kind.
template <template <class> class IsOfKind>
struct prefer {
    template <class Chosen, class Next>
    constexpr auto operator()(hana::basic_type<Chosen> /*chosen*/, hana::basic_type<Next> /*next*/) const noexcept {
        return hana::type_c<std::conditional_t<IsOfKind<Next>::value, Next, Chosen>>;
    }
};

template <class... Policies>
class policies {
    static_assert(((strictness_policy<Policies> || storage_policy<Policies> || reporting_policy<Policies>)&&...),
                  "ridley: a policy is a strictness (with static constexpr ridley::switches enabled) or a storage "
                  "(with a member store(ridley::quad_view const&) that returns what the sink receives), "
                  "or ridley::terse");
    static_assert((0 + ... + int{strictness_policy<Policies>}) <= 1,
                  "ridley: give one strictness; combine switches with ridley::strictness<a | b>");
    static_assert((0 + ... + int{storage_policy<Policies>}) <= 1, "ridley: give one storage");
    static_assert((0 + ... + int{reporting_policy<Policies>}) <= 1, "ridley: give one of terse and detailed");

    // This is a fold and not `hana::find_if`, whose headers would slow down every file that parses.
    template <template <class> class IsOfKind, class Default>
    using chosen = typename decltype(+hana::fold_left(hana::basic_tuple<hana::type<Policies>...>{},
                                                      hana::type_c<Default>, prefer<IsOfKind>{}))::type;

public:
    using strictness = chosen<is_strictness, strict>;
    using storage = chosen<is_storage, borrowed>;
    using reporting = chosen<is_reporting, detailed>;
};

template <class... Policies>
using strictness_of = typename policies<Policies...>::strictness;
template <class... Policies>
using storage_of = typename policies<Policies...>::storage;
template <class... Policies>
using reporting_of = typename policies<Policies...>::reporting;

} // namespace ridley::detail
