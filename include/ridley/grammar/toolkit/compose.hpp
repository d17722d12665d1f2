#pragma once

// Derives one dialect from another, by changes to its productions.

#include <ridley/grammar/toolkit/expressions.hpp>

namespace ridley::detail {

enum class edit : std::uint8_t { define, replace, extend, wrap, append }; // The last needs no definition before it.

// The compiler names the production as this template's argument.
template <class Production, bool Exists, bool Adds>
constexpr void changes() noexcept {
    static_assert(Exists || Adds,
                  "ridley: cannot change a production that the dialect does not have; use define()");
    static_assert(!Exists || !Adds, "ridley: the dialect already has this production; use replace() or extend()");
}

/// One change to one production. `Operand` is an X3 expression, or for `wrap` a function.
template <class Tag, edit How, class Operand>
struct change {
    using target = Tag;
    using group = void; // None.

    Operand operand;

    template <class /*Tag*/, any_node Old>
    constexpr auto apply([[maybe_unused]] Old const& old) const {
        if constexpr (How == edit::wrap)
            return prepare::of(operand(old));
        else if constexpr (How == edit::extend)
            return prepare::of(old | operand);
        else if constexpr (How == edit::append && !std::same_as<Old, never>)
            return prepare::of(old >> operand);
        else
            return prepare::of(operand);
    }
};

template <class... Members>
struct change_bundle;

/// Whether a bundle changes a production.
template <class Bundle, class Tag>
inline constexpr bool touches = false;

template <class... Members, class Tag>
inline constexpr bool touches<change_bundle<Members...>, Tag> =
    ((__is_same(Tag, typename Members::target) || touches<typename Members::group, Tag>) || ...);

/// Changes and other bundles, in order.
template <class... Members>
struct change_bundle {
    using target = void; // Any.
    using group = change_bundle;

    hana::basic_tuple<Members...> members;

    template <class Tag, any_node Old>
    constexpr auto apply(Old const& old) const {
        return apply_from<Tag, first_true(concerns<Tag>)>(old);
    }

private:
    template <class Tag>
    static constexpr std::array<bool, sizeof...(Members) + 1> concerns{
        (__is_same(Tag, typename Members::target) || touches<typename Members::group, Tag>)..., true};

    template <class Tag, std::size_t Index, any_node Old>
    constexpr auto apply_from(Old const& old) const {
        if constexpr (Index == sizeof...(Members))
            return old;
        else
            return apply_from<Tag, first_true(concerns<Tag>, Index + 1)>(
                hana::at_c<Index>(members).template apply<Tag>(old));
    }
};

/// The tags after a change, which is checked against them. Only the types matter.
template <class... Known, class Tag, edit How, class Operand>
constexpr auto operator+(tag_list<Known...> known, change<Tag, How, Operand> const* /*next*/) noexcept {
    constexpr bool exists = (__is_same(Tag, Known) || ...);
    changes<Tag, exists, How == edit::define || (How == edit::append && !exists)>();
    if constexpr (exists)
        return known;
    else
        return tag_list<Known..., Tag>{};
}

template <class... Known, class... Members>
constexpr auto operator+(tag_list<Known...> known, change_bundle<Members...> const* /*next*/) noexcept {
    return (known + ... + static_cast<Members const*>(nullptr));
}

/// What `derive` returns: the recipe for a table.
template <class Base, class Changes>
struct derived {
    using tags = decltype(tags_of<Base>{} + static_cast<Changes const*>(nullptr));

    Changes changes;

    template <class Tag>
    constexpr auto parser() const {
        if constexpr (!touches<Changes, Tag>)
            return Base::rules.template parser<Tag>();
        else if constexpr (has_production<Base, Tag>)
            return changes.template apply<Tag>(Base::rules.template parser<Tag>());
        else
            return changes.template apply<Tag>(never{});
    }
};

/// The same with a stock parser that cannot be constexpr. If the rules are declared so all the same, the compiler
/// names this type first, and blames its destructor rather than each of the types inside.
template <class Base, class Changes>
struct a_stock_parser_cannot_be_constexpr_so_write_static_inline_auto_const_rules {
    using tags = typename derived<Base, Changes>::tags;

    derived<Base, Changes> recipe;

    ~a_stock_parser_cannot_be_constexpr_so_write_static_inline_auto_const_rules() {} // NOLINT(*-use-equals-default)

    template <class Tag>
    auto parser() const {
        return recipe.template parser<Tag>();
    }
};

struct no_rules {
    using tags = tag_list<>;
};

template <class Tag, edit How, x3_expression Expression>
constexpr auto change_with(Expression const& expression) {
    return change<Tag, How, typename x3::extension::as_parser<Expression>::value_type>{x3::as_parser(expression)};
}

} // namespace ridley::detail

namespace ridley::grammar {

/// A change to a dialect, as made by `define`, `replace`, `extend`, `wrap`, `remove`, `sends` and
/// `at_document_end`, or a `bundle`.
template <class T>
concept feature = requires {
    typename T::target;
};

/// Adds a production.
template <class Tag, detail::x3_expression Expression>
constexpr auto define(rule<Tag> /*name*/, Expression const& expression) {
    return detail::change_with<Tag, detail::edit::define>(expression);
}

/// Gives a production a new body. Every rule that names it follows.
template <class Tag, detail::x3_expression Expression>
constexpr auto replace(rule<Tag> /*name*/, Expression const& expression) {
    return detail::change_with<Tag, detail::edit::replace>(expression);
}

/// Adds an alternative to a production, tried after those it has.
template <class Tag, detail::x3_expression Expression>
constexpr auto extend(rule<Tag> /*name*/, Expression const& expression) {
    return detail::change_with<Tag, detail::edit::extend>(expression);
}

/// Makes a production's new body from its old one: `wrap(base, [](auto old) { return old[warn]; })`.
template <class Tag, std::copy_constructible Function>
constexpr auto wrap([[maybe_unused]] rule<Tag> name, Function const& function) {
    static_assert(!detail::x3_expression<Function>,
                  "ridley: wrap takes a function of the old body; for an expression use replace() or extend()");
    if constexpr (detail::x3_expression<Function>)
        return grammar::extend(name, function);
    else
        return detail::change<Tag, detail::edit::wrap, Function>{function};
}

/// Makes a production match nothing, which takes away every alternative that needs it.
template <class Tag>
constexpr auto remove(rule<Tag> name) {
    return grammar::replace(name, detail::never{});
}

/// Runs an action after the last statement, if the reading gets there. It may emit, send, warn or fail.
template <detail::builder_action Action>
constexpr auto at_document_end(Action action) {
    return detail::change_with<detail::tag::end_of_document, detail::edit::append>((!detail::never{})[action]);
}

/// Declares that the dialect's actions send events of this type.
template <std::movable Event>
inline constexpr auto sends = grammar::define(rule<detail::event_tag<Event>>{}, detail::never{});

/// Joins features into one. They apply in order.
template <feature... Features>
constexpr detail::change_bundle<Features...> bundle(Features const&... features) {
    return {detail::hana::basic_tuple<Features...>(features...)};
}

/// The dialect without productions, to derive one from nothing.
struct empty_dialect {
    static constexpr detail::no_rules rules{};
};

/// The rules of `Base` with changes.
///
///     struct patterns {
///         static constexpr auto rules = derive<ridley::turtle>(extend(subject, variable));
///     };
///
/// Write `static inline auto const` instead where a stock parser cannot be constexpr.
template <dialect Base, feature... Features>
constexpr auto derive(Features const&... features) {
    using changes = detail::change_bundle<Features...>;
    if constexpr (__is_literal_type(changes))
        return detail::derived<Base, changes>{bundle(features...)};
    else
        return detail::a_stock_parser_cannot_be_constexpr_so_write_static_inline_auto_const_rules<Base, changes>{
            {bundle(features...)}};
}

} // namespace ridley::grammar
