#pragma once

// Presents a dialect's table as a Hana map, for programs that inspect a dialect at compile time.

#include <ridley/grammar/toolkit/compile.hpp>

#include <boost/hana/at_key.hpp>
#include <boost/hana/filter.hpp>
#include <boost/hana/for_each.hpp>
#include <boost/hana/map.hpp>
#include <boost/hana/pair.hpp>

/// The name of a production can be a key in a Hana map. Two names are equal if they have the same tag.
template <class Tag>
struct boost::hana::hash_impl<ridley::grammar::rule<Tag>> {
    static constexpr auto apply(ridley::grammar::rule<Tag> /*name*/) noexcept { return type_c<Tag>; }
};

template <class A, class B>
struct boost::hana::equal_impl<ridley::grammar::rule<A>, ridley::grammar::rule<B>> {
    static constexpr auto apply(ridley::grammar::rule<A> /*a*/, ridley::grammar::rule<B> /*b*/) noexcept {
        return bool_c<std::same_as<A, B>>;
    }
};

namespace ridley {
namespace detail {

/// Stands for the body of another dialect's production until the expression around it is prepared, which happens on
/// first use. Copying the body at once could read rules that are not yet initialised, because clang 14 does not
/// initialise inline variables in the order of their definitions.
template <class Source, class Tag>
struct deferred_body : node<deferred_body<Source, Tag>> {
    static constexpr auto resolve() { return Source::rules.entry(reference<Tag>{}).body(); }

    template <class Dialect>
    static constexpr lookahead starts() noexcept {
        return lookahead_of<Dialect, production_t<Source, Tag>>;
    }

    template <any_session Session>
    static bool match(char const*& at, Session s) {
        return production<Source, Tag>().match(at, s);
    }
};

/// A value in the map of productions. It holds no parser, so the map is constexpr even if the rules are not.
template <class Dialect, class Tag>
struct production_view {
    static constexpr std::string_view name = name_of<Tag>();

    static constexpr auto body() noexcept {
        return std::conditional_t<production_t<Dialect, Tag>::stateless, production_t<Dialect, Tag>,
                                  deferred_body<Dialect, Tag>>{};
    }
};

template <class Dialect>
constexpr auto map_of_productions() noexcept {
    // The actions of `at_document_end` are stored as a production, but a user has no name for it.
    auto const is_shown = []<class Tag>(reference<Tag> /*name*/) {
        return hana::bool_c < offers<Dialect, Tag>() && !std::same_as < Tag, tag::end_of_document >> ;
    };
    return hana::unpack(hana::filter(names_of<Dialect>{}, is_shown), []<class... Tags>(reference<Tags>... names) {
        return hana::make_map(hana::make_pair(names, production_view<Dialect, Tags>{})...);
    });
}

} // namespace detail

namespace grammar {

/// The productions of a dialect, as a constant `boost::hana::map`.
///
///     static_assert(boost::hana::contains(productions<ridley::turtle>, collection));
///
/// Each key is the `rule` that names a production. Its value has two members. `name` is a `std::string_view` with
/// the name that printed grammars use. `body()` returns the production's X3 parser with all changes applied, which
/// can be used in the rules of another dialect. A production that has been removed is not in the map.
template <dialect Dialect>
inline constexpr auto productions = detail::map_of_productions<Dialect>();

} // namespace grammar
} // namespace ridley
