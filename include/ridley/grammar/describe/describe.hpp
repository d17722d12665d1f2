#pragma once

// Converts a dialect's table of parsers into a `description`, which is the same grammar as run-time data.

#include <ridley/grammar/describe/prune.hpp>
#include <ridley/grammar/describe/stock_parsers.hpp>

#include <boost/hana/for_each.hpp>
#include <boost/spirit/home/x3/directive/lexeme.hpp>
#include <boost/spirit/home/x3/directive/no_skip.hpp>

#include <list>
#include <set>

namespace ridley::detail {

/// Converts each parser in a dialect's table into an `expression`. There is one overload of `of` for each kind of
/// parser.
class describer {
public:
    explicit describer(description& into) noexcept : result_(into), terminals_(into) {}

    template <class Dialect>
    void add_productions() {
        hana::for_each(names_of<Dialect>{},
                       [this]<class Tag>(reference<Tag> /*name*/) { names_.emplace(name_of<Tag>()); });
        hana::for_each(names_of<Dialect>{}, [this]<class Tag>(reference<Tag> /*name*/) {
            this->add(name_of<Tag>(), with_samples<Tag>(of(production<Dialect, Tag>())));
        });
    }

private:
    using kind = expression::kind;

    void add(std::string_view name, expression body) { result_.productions.emplace_back(name, std::move(body)); }

    template <class Tag>
    static expression with_samples(expression body) {
        if constexpr (requires { std::begin(Tag::samples); })
            return {kind::sampled, {}, {std::move(body)}, {std::begin(Tag::samples), std::end(Tag::samples)}};
        else
            return body;
    }

    static expression sequence_of(expression a, expression b) {
        return {kind::sequence, {}, {std::move(a), std::move(b)}};
    }
    static expression list(expression const& item, expression const& separator) {
        return sequence_of(item, unary_expression(kind::many, sequence_of(separator, item)));
    }

    template <class Derived, class... Parts>
    expression of_parts(kind what, composite<Derived, Parts...> const& whole) {
        return [&]<std::size_t... Index>(std::index_sequence<Index...>) {
            return expression{what, {}, {of(whole.template part<Index>())...}};
        }
        (std::index_sequence_for<Parts...>{});
    }

    // These overloads describe Ridley's own parsers.
    static expression of(never /*removed*/) { return {}; }
    template <class Tag, bool WithEffect>
    expression of(reference<Tag, WithEffect> /*name*/) {
        return {kind::rule, std::string(name_of<Tag>())};
    }
    template <class... Parts>
    expression of(sequence<Parts...> const& parser) {
        return of_parts(kind::sequence, parser);
    }
    template <class... Parts>
    expression of(choice<Parts...> const& parser) {
        return of_parts(kind::choice, parser);
    }
    template <class Subject, bool Many>
    expression of(repetition<Subject, Many> const& parser) {
        return of_parts(Many ? kind::many : kind::optional, parser);
    }
    template <class Subject, bool Wanted>
    expression of(predicate_node<Subject, Wanted> const& parser) {
        return of_parts(Wanted ? kind::ahead : kind::not_ahead, parser);
    }
    template <class Item, class Separator>
    expression of(separated<Item, Separator> const& parser) {
        return list(of(parser.part()), of(parser.template part<1>()));
    }
    template <class Subject>
    expression of(required<Subject> const& parser) {
        return of(parser.part());
    }
    template <class Subject>
    expression of(nested_node<Subject> const& parser) {
        return of(parser.part());
    }
    template <class Subject, class Action>
    expression of(with_action<Subject, Action> const& parser) {
        return of(parser.part());
    }
    template <class Parser>
    expression of(stock<Parser> const& wrapper) {
        return of(wrapper.parser);
    }

    template <class Subject>
    expression of(graph_term_node<Subject> const& parser) {
        return of(parser.part());
    }

    template <bool IsGraph, class Open, class Body, class Close>
    expression of(block_node<IsGraph, Open, Body, Close> const& parser) {
        expression result = of_parts(kind::sequence, parser);
        result.parts[1] = unary_expression(kind::many, result.parts[1]);
        return result;
    }

    template <token_kind Kind, char... Text>
    expression of(token<Kind, Text...> /*token*/) {
        return {token<Kind, Text...>::any_case ? kind::any_case : kind::token, {Text...}};
    }
    template <grammar::iri_syntax Syntax>
    expression of(iri_terminal<Syntax> /*terminal*/) {
        return terminals_.iri(Syntax);
    }
    template <grammar::string_syntax Syntax>
    expression of(string_terminal<Syntax> /*terminal*/) {
        return terminals_.string(Syntax);
    }
    template <grammar::name_syntax Syntax>
    expression of(prefix_terminal<Syntax> /*terminal*/) {
        return terminals_.prefix(Syntax);
    }
    template <grammar::name_syntax Syntax>
    expression of(prefixed_name_terminal<Syntax> /*terminal*/) {
        return terminals_.prefixed_name(Syntax);
    }
    template <grammar::name_syntax Syntax>
    expression of(label_terminal<Syntax> /*terminal*/) {
        return terminals_.label(Syntax);
    }
    template <grammar::language_syntax Syntax>
    expression of(language_terminal<Syntax> /*terminal*/) {
        return terminal_describer::language(Syntax);
    }
    template <grammar::number_syntax Syntax>
    expression of(number_terminal<Syntax> /*terminal*/) {
        return terminal_describer::number(Syntax);
    }
    template <bool IsVariable>
    expression of(bare_name_terminal<IsVariable> /*terminal*/) {
        return IsVariable ? terminals_.variable_name() : terminals_.local_name({});
    }
    template <bool AcrossLines>
    expression of(space_terminal<AcrossLines> /*terminal*/) {
        return terminal_describer::terminal(AcrossLines ? "[#x20#x9#xA#xD]+" : "[#x20#x9]+",
                                            {"\t", "  ", AcrossLines ? "\n  " : " ", AcrossLines ? "\r\n" : " "});
    }
    template <bool Spaced>
    expression of(spacing_terminal<Spaced> /*terminal*/) {
        return {kind::spacing, Spaced ? "WS" : "!WS", {}, {Spaced ? " " : ""}};
    }
    static expression of(directive_dot_terminal /*terminal*/) { return {kind::token, "."}; }
    static expression of(rest_of_line_terminal /*terminal*/) {
        return terminal_describer::terminal("[^#xA#xD]*", {"", " a 'b . \xC3\xA9"});
    }
    static expression of(line_break_terminal /*terminal*/) {
        return terminal_describer::terminal("[#xA#xD] /* or the end of the input */", {"\n", "\r\n"},
                                            expression::lexeme::line_end);
    }

    // These overloads describe the parsers that come with Spirit X3.
    template <class Left, class Right>
    expression of(x3::sequence<Left, Right> const& parser) {
        return sequence_of(of(parser.left), of(parser.right));
    }
    template <class Left, class Right>
    expression of(x3::alternative<Left, Right> const& parser) {
        return {kind::choice, {}, {of(parser.left), of(parser.right)}};
    }
    template <class Left, class Right>
    expression of(x3::difference<Left, Right> const& parser) {
        return sequence_of(unary_expression(kind::not_ahead, of(parser.right)), of(parser.left));
    }
    template <class Left, class Right>
    expression of(x3::list<Left, Right> const& parser) {
        return list(of(parser.left), of(parser.right));
    }
    template <class Subject>
    expression of(x3::optional<Subject> const& parser) {
        return unary_expression(kind::optional, of(parser.subject));
    }
    template <class Subject>
    expression of(x3::kleene<Subject> const& parser) {
        return unary_expression(kind::many, of(parser.subject));
    }
    template <class Subject>
    expression of(x3::plus<Subject> const& parser) {
        return sequence_of(of(parser.subject), unary_expression(kind::many, of(parser.subject)));
    }
    template <class Subject>
    expression of(x3::and_predicate<Subject> const& parser) {
        return unary_expression(kind::ahead, of(parser.subject));
    }
    template <class Subject>
    expression of(x3::not_predicate<Subject> const& parser) {
        return unary_expression(kind::not_ahead, of(parser.subject));
    }
    template <class Subject>
    expression of(x3::lexeme_directive<Subject> const& parser) {
        return unary_expression(kind::no_skip, of(parser.subject));
    }
    template <class Subject>
    expression of(x3::no_skip_directive<Subject> const& parser) {
        return unary_expression(kind::no_skip, of(parser.subject));
    }

    template <class Subject>
    expression of(x3::no_case_directive<Subject> const& parser) {
        return in_any_case(of(parser.subject));
    }

    static expression in_any_case(expression expr) {
        expr.what = expr.what == kind::token ? kind::any_case : expr.what;
        for (expression& part : expr.parts)
            part = in_any_case(std::move(part));
        return expr;
    }

    template <class Parser>
    expression of(Parser const& parser) {
        if (std::string text = literal_text(parser); !text.empty())
            return {kind::token, std::move(text)};
        if constexpr (requires { parser.repeat_limit; })
            return describe_repeat(of(parser.subject), parser.repeat_limit);
        else if constexpr (std::derived_from<Parser, x3::char_parser<Parser>>)
            return describe_characters(
                [&parser](char c) { return basic_guard<false>::of(parser).test(c, x3::unused); });
        else if constexpr (requires { parser.subject; })
            return of(parser.subject);
        else if constexpr (requires { parser.rhs; })
            return of_definition(parser);
        else if constexpr (requires {
                               parser.add;
                               parser.lookup;
                           })
            return describe_symbols(parser);
        else
            return describe_by_probing(parser);
    }

    /// Describes the definition of an X3 rule. If another parser has referred to the rule by name, the rule becomes
    /// a production, and the result is a reference to that production. Otherwise the result is the rule's body.
    template <class Definition>
    expression of_definition(Definition const& parser) {
        using id = typename Definition::id;
        x3_rule& entry = entry_for(type_id::of<id>());
        entry.is_defined = true;
        expression body = with_samples<id>(of(parser.rhs));
        if (entry.name.empty())
            return body;
        if (result_.find(entry.name) == nullptr)
            add(entry.name, std::move(body));
        return {kind::rule, entry.name};
    }

    template <class Rule, class Guard>
    expression of(guarded_rule<Rule, Guard> const& parser) {
        using id = typename Rule::id;
        x3_rule& entry = entry_for(type_id::of<id>());
        if (entry.name.empty())
            entry.name = unused_name(name_of<id>());
        if (!std::exchange(entry.is_defined, true)) {
            // The X3 context has two entries only so that this call always compiles. The skipper is needed if the
            // rule's body uses `x3::skip`. The placeholder is used as the body if the rule has no definition that
            // can be found.
            auto const placeholder = !never{};
            visit_body<char const*>(
                parser.rule, x3::make_context<id>(placeholder, x3::make_context<x3::skipper_tag>(x3::blank)),
                [&](auto const& body) -> void { of_definition(Guard::of(parser.rule = body)); });
        }
        return {kind::rule, entry.name};
    }

    std::string unused_name(std::string_view wanted) {
        std::string name(wanted);
        while (!names_.insert(name).second)
            name += '_';
        return name;
    }

    struct x3_rule {
        type_id id;
        std::string name{}; // The name is empty until a parser refers to the rule.
        bool is_defined = false;
    };

    x3_rule& entry_for(type_id id) {
        for (x3_rule& entry : x3_rules_)
            if (entry.id == id)
                return entry;
        return x3_rules_.emplace_back(x3_rule{id});
    }

    description& result_;
    std::set<std::string> names_;
    // This is a list so that references to its elements stay valid while it grows.
    std::list<x3_rule> x3_rules_;
    terminal_describer terminals_;
};

template <dialect Dialect>
description describe() {
    description result;
    result.line_based = offers<Dialect, tag::end_of_line>();
    if constexpr (is_valid_dialect<Dialect>()) {
        describer(result).add_productions<Dialect>();
        keep_reachable(result);
    }
    return result;
}

/// Returns a dialect's description, which is built on the first call and then kept.
template <dialect Dialect>
description const& description_of() {
    static description const result = describe<Dialect>();
    return result;
}

} // namespace ridley::detail
