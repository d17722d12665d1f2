#pragma once

// Walks a dialect's table, and gives its description as data.

#include <ridley/grammar/describe/prune.hpp>
#include <ridley/grammar/describe/stock_parsers.hpp>

#include <boost/spirit/home/x3/directive/lexeme.hpp>
#include <boost/spirit/home/x3/directive/no_skip.hpp>

#include <list>
#include <set>

namespace ridley::detail {

/// Turns the parsers of a table into expressions.
class describer {
public:
    explicit describer(description& into) noexcept : all_(into), spell_(into) {}

    template <class Dialect, class... Tags>
    void add_productions(tag_list<Tags...> /*tags*/) {
        (names_.emplace(name_of<Tags>()), ...);
        (add(name_of<Tags>(), with_samples<Tags>(of(production<Dialect, Tags>()))), ...);
    }

private:
    using kind = expression::kind;

    void add(std::string_view name, expression body) { all_.productions.emplace_back(name, std::move(body)); }

    template <class Tag>
    static expression with_samples(expression body) {
        if constexpr (requires { std::begin(Tag::samples); })
            return {kind::sampled, {}, {std::move(body)}, {std::begin(Tag::samples), std::end(Tag::samples)}};
        else
            return body;
    }

    static expression in_turn(expression a, expression b) {
        return {kind::sequence, {}, {std::move(a), std::move(b)}};
    }
    static expression list(expression const& item, expression const& separator) {
        return in_turn(item, around(kind::many, in_turn(separator, item)));
    }

    template <class Derived, class... Parts>
    expression all(kind what, composite<Derived, Parts...> const& whole) {
        return [&]<std::size_t... Index>(std::index_sequence<Index...>) {
            return expression{what, {}, {of(whole.template part<Index>())...}};
        }
        (std::index_sequence_for<Parts...>{});
    }

    // Ridley's parsers.
    static expression of(never /*removed*/) { return {}; }
    template <class Tag, bool WithEffect>
    expression of(reference<Tag, WithEffect> /*name*/) {
        return {kind::rule, std::string(name_of<Tag>())};
    }
    template <class... Parts>
    expression of(sequence<Parts...> const& it) {
        return all(kind::sequence, it);
    }
    template <class... Parts>
    expression of(choice<Parts...> const& it) {
        return all(kind::choice, it);
    }
    template <class Subject, bool Many>
    expression of(repetition<Subject, Many> const& it) {
        return all(Many ? kind::many : kind::optional, it);
    }
    template <class Subject, bool Wanted>
    expression of(predicate_node<Subject, Wanted> const& it) {
        return all(Wanted ? kind::ahead : kind::not_ahead, it);
    }
    template <class Item, class Separator>
    expression of(separated<Item, Separator> const& it) {
        return list(of(it.part()), of(it.template part<1>()));
    }
    template <class Subject>
    expression of(required<Subject> const& it) {
        return of(it.part());
    }
    template <class Subject>
    expression of(nested_node<Subject> const& it) {
        return of(it.part());
    }
    template <class Subject, class Action>
    expression of(with_action<Subject, Action> const& it) {
        return of(it.part());
    }
    template <class Parser>
    expression of(stock<Parser> const& it) {
        return of(it.parser);
    }

    template <class Subject>
    expression of(graph_term_node<Subject> const& it) {
        return of(it.part());
    }

    template <bool IsGraph, class Open, class Body, class Close>
    expression of(block_node<IsGraph, Open, Body, Close> const& it) {
        expression made = all(kind::sequence, it);
        made.parts[1] = around(kind::many, made.parts[1]);
        return made;
    }

    template <token_kind Kind, char... Text>
    expression of(token<Kind, Text...> /*token*/) {
        return {token<Kind, Text...>::any_case ? kind::any_case : kind::token, {Text...}};
    }
    template <grammar::iri_syntax Syntax>
    expression of(iri_terminal<Syntax> /*terminal*/) {
        return spell_.iri(Syntax);
    }
    template <grammar::string_syntax Syntax>
    expression of(string_terminal<Syntax> /*terminal*/) {
        return spell_.string(Syntax);
    }
    template <grammar::name_syntax Syntax>
    expression of(prefix_terminal<Syntax> /*terminal*/) {
        return spell_.prefix(Syntax);
    }
    template <grammar::name_syntax Syntax>
    expression of(prefixed_name_terminal<Syntax> /*terminal*/) {
        return spell_.prefixed_name(Syntax);
    }
    template <grammar::name_syntax Syntax>
    expression of(label_terminal<Syntax> /*terminal*/) {
        return spell_.label(Syntax);
    }
    template <grammar::language_syntax Syntax>
    expression of(language_terminal<Syntax> /*terminal*/) {
        return speller::language(Syntax);
    }
    template <grammar::number_syntax Syntax>
    expression of(number_terminal<Syntax> /*terminal*/) {
        return speller::number(Syntax);
    }
    template <bool IsVariable>
    expression of(bare_name_terminal<IsVariable> /*terminal*/) {
        return IsVariable ? spell_.variable_name() : spell_.local_name({});
    }
    template <bool AcrossLines>
    expression of(space_terminal<AcrossLines> /*terminal*/) {
        return speller::terminal(AcrossLines ? "[#x20#x9#xA#xD]+" : "[#x20#x9]+",
                                 {"\t", "  ", AcrossLines ? "\n  " : " ", AcrossLines ? "\r\n" : " "});
    }
    template <bool Spaced>
    expression of(spacing_terminal<Spaced> /*terminal*/) {
        return {kind::spacing, Spaced ? "WS" : "!WS", {}, {Spaced ? " " : ""}};
    }
    static expression of(directive_dot_terminal /*terminal*/) { return {kind::token, "."}; }
    static expression of(rest_of_line_terminal /*terminal*/) {
        return speller::terminal("[^#xA#xD]*", {"", " a 'b . \xC3\xA9"});
    }
    static expression of(line_break_terminal /*terminal*/) {
        return speller::terminal("[#xA#xD] /* or the end of the input */", {"\n", "\r\n"},
                                 expression::lexeme::line_end);
    }

    // X3's own.
    template <class Left, class Right>
    expression of(x3::sequence<Left, Right> const& it) {
        return in_turn(of(it.left), of(it.right));
    }
    template <class Left, class Right>
    expression of(x3::alternative<Left, Right> const& it) {
        return {kind::choice, {}, {of(it.left), of(it.right)}};
    }
    template <class Left, class Right>
    expression of(x3::difference<Left, Right> const& it) {
        return in_turn(around(kind::not_ahead, of(it.right)), of(it.left));
    }
    template <class Left, class Right>
    expression of(x3::list<Left, Right> const& it) {
        return list(of(it.left), of(it.right));
    }
    template <class Subject>
    expression of(x3::optional<Subject> const& it) {
        return around(kind::optional, of(it.subject));
    }
    template <class Subject>
    expression of(x3::kleene<Subject> const& it) {
        return around(kind::many, of(it.subject));
    }
    template <class Subject>
    expression of(x3::plus<Subject> const& it) {
        return in_turn(of(it.subject), around(kind::many, of(it.subject)));
    }
    template <class Subject>
    expression of(x3::and_predicate<Subject> const& it) {
        return around(kind::ahead, of(it.subject));
    }
    template <class Subject>
    expression of(x3::not_predicate<Subject> const& it) {
        return around(kind::not_ahead, of(it.subject));
    }
    template <class Subject>
    expression of(x3::lexeme_directive<Subject> const& it) {
        return around(kind::glued, of(it.subject));
    }
    template <class Subject>
    expression of(x3::no_skip_directive<Subject> const& it) {
        return around(kind::glued, of(it.subject));
    }

    template <class Subject>
    expression of(x3::no_case_directive<Subject> const& it) {
        return in_any_case(of(it.subject));
    }

    static expression in_any_case(expression it) {
        it.what = it.what == kind::token ? kind::any_case : it.what;
        for (expression& part : it.parts)
            part = in_any_case(std::move(part));
        return it;
    }

    template <class Parser>
    expression of(Parser const& it) {
        if (std::string text = literal_text(it); !text.empty())
            return {kind::token, std::move(text)};
        if constexpr (requires { it.repeat_limit; })
            return describe_repeat(of(it.subject), it.repeat_limit);
        else if constexpr (std::derived_from<Parser, x3::char_parser<Parser>>)
            return describe_characters([&it](char c) { return basic_guard<false>::of(it).test(c, x3::unused); });
        else if constexpr (requires { it.subject; })
            return of(it.subject);
        else if constexpr (requires { it.rhs; })
            return defined(it);
        else if constexpr (requires {
                               it.add;
                               it.lookup;
                           })
            return describe_symbols(it);
        else
            return describe_by_probing(it);
    }

    /// An X3 rule is a production if it has a name to be referred to by, and is spelt out where it stands
    /// otherwise.
    template <class Definition>
    expression defined(Definition const& it) {
        using id = typename Definition::id;
        x3_rule& known = entry_for(type_id::of<id>());
        known.is_defined = true;
        expression body = with_samples<id>(of(it.rhs));
        if (known.name.empty())
            return body;
        if (all_.find(known.name) == nullptr)
            add(known.name, std::move(body));
        return {kind::rule, known.name};
    }

    template <class Rule, class Guard>
    expression of(guarded_rule<Rule, Guard> const& it) {
        using id = typename Rule::id;
        x3_rule& known = entry_for(type_id::of<id>());
        if (known.name.empty())
            known.name = unused_name(name_of<id>());
        if (!std::exchange(known.is_defined, true)) {
            // The two keys let it compile where the body has x3::skip, and where there is no body to find.
            auto const nothing = !never{};
            visit_body<char const*>(it.rule,
                                    x3::make_context<id>(nothing, x3::make_context<x3::skipper_tag>(x3::blank)),
                                    [&](auto const& body) -> void { defined(Guard::of(it.rule = body)); });
        }
        return {kind::rule, known.name};
    }

    std::string unused_name(std::string_view wanted) {
        std::string name(wanted);
        while (!names_.insert(name).second)
            name += '_';
        return name;
    }

    struct x3_rule {
        type_id id;
        std::string name{}; // Empty until something refers to it.
        bool is_defined = false;
    };

    x3_rule& entry_for(type_id id) {
        for (x3_rule& known : x3_rules_)
            if (known.id == id)
                return known;
        return x3_rules_.emplace_back(x3_rule{id});
    }

    description& all_;
    std::set<std::string> names_;
    std::list<x3_rule> x3_rules_; // References to its elements stay valid while it grows.
    speller spell_;
};

template <dialect Dialect>
description describe() {
    description all;
    all.line_based = offers<Dialect, tag::end_of_line>();
    if constexpr (is_valid_dialect<Dialect>()) {
        describer(all).add_productions<Dialect>(tags_of<Dialect>{});
        keep_reachable(all);
    }
    return all;
}

template <dialect Dialect>
description const& description_of() {
    static description const all = describe<Dialect>();
    return all;
}

} // namespace ridley::detail
