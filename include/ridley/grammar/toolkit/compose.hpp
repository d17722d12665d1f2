#pragma once

// Derives one dialect from another by changing its productions.

#include <ridley/grammar/toolkit/expressions.hpp>

namespace ridley::detail {

// The kinds of change. `append` adds a parser to the end of a production, and defines the production if it does not
// exist yet.
enum class edit : std::uint8_t { define, replace, extend, wrap, append };

// `Production` is a template parameter only so that the compiler's error message names the production.
template <class Production, bool Exists, bool Adds>
constexpr void changes() noexcept {
    static_assert(Exists || Adds,
                  "ridley: cannot change a production that the dialect does not have; use define()");
    static_assert(!Exists || !Adds, "ridley: the dialect already has this production; use replace() or extend()");
}

/// One change to one production. `Operand` is an X3 expression, except for `wrap`, where it is a function.
template <class Tag, edit How, class Operand>
struct change {
    using target = Tag;
    using group = void; // A single change contains no other changes.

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

/// Whether a bundle changes the production `Tag`.
template <class Bundle, class Tag>
inline constexpr bool changes_production = false;

template <class... Members, class Tag>
inline constexpr bool changes_production<change_bundle<Members...>, Tag> =
    ((__is_same(Tag, typename Members::target) || changes_production<typename Members::group, Tag>) || ...);

/// A list of changes and of other bundles, which are applied in order.
template <class... Members>
struct change_bundle {
    using target = void; // A bundle has no single production as its target.
    using group = change_bundle;

    hana::basic_tuple<Members...> members;

    template <class Tag, any_node Old>
    constexpr auto apply(Old const& old) const {
        return apply_from<Tag, first_true(applies_to<Tag>)>(old);
    }

private:
    template <class Tag>
    static constexpr std::array<bool, sizeof...(Members) + 1> applies_to{
        (__is_same(Tag, typename Members::target) || changes_production<typename Members::group, Tag>)..., true};

    template <class Tag, std::size_t Index, any_node Old>
    constexpr auto apply_from(Old const& old) const {
        if constexpr (Index == sizeof...(Members))
            return old;
        else
            return apply_from<Tag, first_true(applies_to<Tag>, Index + 1)>(
                hana::at_c<Index>(members).template apply<Tag>(old));
    }
};

/// Computes the list of a dialect's tags after one more change, and checks that the change fits the existing tags.
/// This operator is used only inside `decltype`.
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

/// The result of `derive`. It holds the changes, and applies them to the base dialect when the parser of a
/// production is asked for.
template <class Base, class Changes>
struct derived {
    using tags = decltype(tags_of<Base>{} + static_cast<Changes const*>(nullptr));

    Changes changes;

    template <class Tag>
    static constexpr bool inherits_built_in() noexcept {
        if constexpr (changes_production<Changes, Tag>)
            return false;
        else
            return has_built_in_body<Base, Tag>();
    }

    template <class Tag>
    constexpr auto parser() const {
        if constexpr (!changes_production<Changes, Tag>)
            return Base::rules.template parser<Tag>();
        else if constexpr (has_production<Base, Tag>)
            return changes.template apply<Tag>(Base::rules.template parser<Tag>());
        else
            return changes.template apply<Tag>(never{});
    }
};

/// The result of `derive` if the rules contain a stock parser that cannot be constexpr. The name of this type is
/// advice for a user who declares such rules constexpr anyway. The compiler then names this type first and blames
/// its destructor, instead of listing each of the types inside it.
template <class Base, class Changes>
struct a_stock_parser_cannot_be_constexpr_so_write_static_inline_auto_const_rules {
    using tags = typename derived<Base, Changes>::tags;

    derived<Base, Changes> inner;

    ~a_stock_parser_cannot_be_constexpr_so_write_static_inline_auto_const_rules() {} // NOLINT(*-use-equals-default)

    template <class Tag>
    static constexpr bool inherits_built_in() noexcept {
        return derived<Base, Changes>::template inherits_built_in<Tag>();
    }

    template <class Tag>
    auto parser() const {
        return inner.template parser<Tag>();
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

/// A change to a dialect, or a `bundle` of changes. The changes are made by `define`, `replace`, `extend`, `wrap`,
/// `remove`, `sends` and `at_document_end`.
template <class T>
concept feature = requires {
    typename T::target;
};

/// Adds a production.
template <class Tag, detail::x3_expression Expression>
constexpr auto define(rule<Tag> /*name*/, Expression const& expression) {
    return detail::change_with<Tag, detail::edit::define>(expression);
}

/// Gives a production a new body. Every rule that refers to the production then uses the new body.
template <class Tag, detail::x3_expression Expression>
constexpr auto replace(rule<Tag> /*name*/, Expression const& expression) {
    return detail::change_with<Tag, detail::edit::replace>(expression);
}

/// Adds an alternative to a production. The new alternative is tried after the existing ones.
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

/// Makes a production always fail. Every alternative that needs the production then fails too.
template <class Tag>
constexpr auto remove(rule<Tag> name) {
    return grammar::replace(name, detail::never{});
}

/// Runs an action after the last statement, if the parse reaches the end of the document. The action may emit
/// quads, send events, warn or fail.
template <detail::builder_action Action>
constexpr auto at_document_end(Action action) {
    return detail::change_with<detail::tag::end_of_document, detail::edit::append>((!detail::never{})[action]);
}

/// Declares that the dialect's actions send events of this type.
template <std::movable Event>
inline constexpr auto sends = grammar::define(rule<detail::event_tag<Event>>{}, detail::never{});

/// Joins several features into one. They are applied in the order given.
template <feature... Features>
constexpr detail::change_bundle<Features...> bundle(Features const&... features) {
    return {detail::hana::basic_tuple<Features...>(features...)};
}

/// A dialect with no productions. Derive from it to write a dialect from scratch.
struct empty_dialect {
    static constexpr detail::no_rules rules{};
};

/// Returns the rules of the dialect `Base` with the given changes applied.
///
///     struct patterns {
///         static constexpr auto rules = derive<ridley::turtle>(extend(subject, variable));
///     };
///
/// If the rules contain an X3 parser that cannot be constexpr, declare them `static inline auto const` instead.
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
