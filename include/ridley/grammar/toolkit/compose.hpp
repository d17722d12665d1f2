#pragma once

// Derives one dialect from another by changing its productions.
//
// A dialect's table is a left fold of its changes over the table of its base dialect. Each change adds a layer,
// which has the entry for one production and inherits all other entries. Inserting into a `hana::map` would mean
// the same, but it takes many times as long to compile, because each insertion rebuilds the whole map. So only
// `grammar::productions` presents a table as a map.

#include <ridley/grammar/toolkit/expressions.hpp>

#include <boost/hana/basic_tuple.hpp>
#include <boost/hana/fold_left.hpp>
#include <boost/hana/type.hpp>

namespace ridley::detail {

// The kinds of change. `append` adds a parser to the end of a production, and defines the production if it does not
// exist yet.
enum class edit : std::uint8_t { define, replace, extend, wrap, append };

/// Instantiating this class reports a change that does not fit its dialect. `Production` is a template parameter
/// only so that the compiler's error message names the production.
template <class Production, bool Exists>
struct invalid_change {
    static_assert(Exists, "ridley: cannot change a production that the dialect does not have; use define()");
    static_assert(!Exists, "ridley: the dialect already has this production; use replace() or extend()");
};

/// The type that `hana::append` would return. This template does not instantiate a tuple for each step of a fold.
template <class Tuple, class Last>
struct appended;

template <class... Elements, class Last>
struct appended<hana::basic_tuple<Elements...>, Last> {
    using type = hana::basic_tuple<Elements..., Last>;
};

/// The lowest layer of a table. It refers to the table of the dialect `Base` and does not copy it, so rules can be
/// constexpr even if those of their base are not.
template <class Base>
struct inherited {
    using base = Base;
    using error = std::false_type; // See `with_error`.
    using names = names_of<Base>;
    using events = events_of<Base>;
    static constexpr std::size_t size = rules_of<Base>::size;

    template <class Tag>
    requires has_production<Base, Tag>
    constexpr auto const& entry(reference<Tag> name) const noexcept { return Base::rules.entry(name); }
};

/// `Table` with one more production. The operand is prepared only when the body is asked for, so a dialect costs
/// little until it is used.
template <class Table, class Tag, class Operand>
struct with_new_production : Table {
    using names = typename appended<typename Table::names, reference<Tag>>::type;
    static constexpr std::size_t index = Table::size;
    static constexpr std::size_t size = index + 1;

    Operand operand;

    using Table::entry;
    constexpr auto const& entry(reference<Tag> /*name*/) const noexcept { return *this; }

    constexpr auto body() const { return prepare::of(operand); }
};

/// `Table` with another body for one of its productions. This `entry` hides the earlier one for the same name.
template <class Table, class Tag, edit How, class Operand>
struct with_changed_production : Table {
    static constexpr std::size_t index = entry_t<Table, Tag>::index;

    Operand operand;

    using Table::entry;
    constexpr auto const& entry(reference<Tag> /*name*/) const noexcept { return *this; }

    constexpr auto body() const {
        if constexpr (How == edit::wrap)
            return prepare::of(operand(old_body()));
        else if constexpr (How == edit::extend)
            return prepare::of(old_body() | operand);
        else if constexpr (How == edit::append)
            return prepare::of(old_body() >> operand);
        else
            return prepare::of(operand);
    }

private:
    constexpr auto old_body() const { return Table::entry(reference<Tag>{}).body(); }
};

template <class Table, class Event>
struct with_event : Table {
    using events = typename appended<typename Table::events, hana::type<Event>>::type;
};

/// `Table` after a change that does not fit. `derive` reports the error when the fold has ended, so that the
/// compiler does not print each of the fold's calls with all of the dialect's types.
template <class Table, class Tag>
struct with_error : Table {
    using error = invalid_change<Tag, has_entry<Table, Tag>>;
};

/// One change to one production. `Operand` is an X3 expression, except for `wrap`, where it is a function.
template <class Tag, edit How, class Operand>
struct change {
    using is_feature = void;

    Operand operand;

    template <class Table>
    constexpr auto applied_to(Table const& table) const {
        constexpr bool exists = has_entry<Table, Tag>;
        if constexpr (How != edit::append && exists == (How == edit::define))
            return with_error<Table, Tag>{table};
        else if constexpr (exists)
            return with_changed_production<Table, Tag, How, Operand>{table, operand};
        else
            return with_new_production<Table, Tag, Operand>{table, operand};
    }
};

template <class Event>
struct event_declaration {
    using is_feature = void;

    template <class Table>
    constexpr with_event<Table, Event> applied_to(Table const& table) const {
        return {table};
    }
};

inline constexpr auto apply_feature = [](auto const& table, auto const& feature) {
    return feature.applied_to(table);
};

/// A list of changes and of other bundles, which are applied in order.
template <class... Features>
struct change_bundle {
    using is_feature = void;

    hana::basic_tuple<Features...> features;

    template <class Table>
    constexpr auto applied_to(Table const& table) const {
        return hana::fold_left(features, table, apply_feature);
    }
};

/// The result of `derive` if the rules contain a stock parser that cannot be constexpr. The name of this type is
/// advice for a user who declares such rules constexpr anyway. The compiler then names this type first and blames
/// its destructor, instead of listing each of the types inside it.
template <class Table>
struct a_stock_parser_cannot_be_constexpr_so_write_static_inline_auto_const_rules : Table {
    ~a_stock_parser_cannot_be_constexpr_so_write_static_inline_auto_const_rules() {} // NOLINT(*-use-equals-default)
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
    typename T::is_feature;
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
inline constexpr detail::event_declaration<Event> sends{};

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
    using table = decltype(bundle(features...).applied_to(detail::inherited<Base>{}));
    static_cast<void>(sizeof(typename table::error)); // This instantiates any `invalid_change`.
    using rules = std::conditional_t<
        __is_literal_type(table), table,
        detail::a_stock_parser_cannot_be_constexpr_so_write_static_inline_auto_const_rules<table>>;
    return rules{bundle(features...).applied_to(detail::inherited<Base>{})};
}

} // namespace ridley::grammar
