#pragma once

// Walks a dialect's table, and gives its description as data.

#include <ridley/describe/spelling.hpp>

#include <boost/spirit/home/x3/directive/lexeme.hpp>
#include <boost/spirit/home/x3/directive/no_skip.hpp>

#include <set>

namespace ridley::detail {

/// Turns the parsers of a table into expressions.
class describer {
public:
    explicit describer(description& into) noexcept : spell_(into) {}

    template <class Parser>
    expression operator()(Parser const& parser) {
        return of(parser);
    }

private:
    using kind = expression::kind;

    static expression around(kind what, expression part) { return {what, {}, {std::move(part)}}; }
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

    template <class Open, class Body, class Close>
    expression of(graph_node<Open, Body, Close> const& it) {
        expression made = all(kind::sequence, it);
        made.parts[1] = around(kind::many, made.parts[1]);
        return made;
    }

    template <token_kind Kind, char... Text>
    expression of(token<Kind, Text...> /*token*/) {
        return {Kind == token_kind::word_in_any_case ? kind::any_case : kind::token, {Text...}};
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
        return speller::terminal("[#xA#xD] /* or the end of the input */", {"\n", "\n", "\r\n"});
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

    template <class Parser>
    expression of(Parser const& it) {
        if (std::string text = literal_text(it); !text.empty())
            return {kind::token, std::move(text)};
        if constexpr (requires { it.repeat_limit; })
            return repeated(of(it.subject), it.repeat_limit);
        else if constexpr (std::derived_from<Parser, x3::char_parser<Parser>>)
            return characters([&it](char c) { return guard::of(it).test(c, x3::unused); });
        else if constexpr (requires { it.subject; })
            return of(it.subject);
        else if constexpr (requires { it.rhs; })
            return of(it.rhs);
        else if constexpr (requires {
                               it.add;
                               it.lookup;
                           })
            return symbols(it);
        else if constexpr (requires { typename Parser::id; })
            return speller::terminal(std::string("/* the X3 rule ") + it.name + " */", {});
        else
            return probed(it);
    }

    template <class Limit>
    static expression repeated(expression const& item, Limit const& limit) {
        expression made{kind::sequence};
        typename Limit::type count{};
        for (; !limit.got_min(count); ++count)
            made.parts.push_back(item);
        if constexpr (
            requires { limit.max_value; } || requires { limit.exact_value; })
            for (; !limit.got_max(count); ++count)
                made.parts.push_back(around(kind::optional, item));
        else
            made.parts.push_back(around(kind::many, item));
        return made;
    }

    static expression characters(std::function<bool(char)> const& holds) {
        auto const written = [](char c) {
            return is_alphanumeric(c) ? std::string(1, c) : "#x" + to_hex(byte(c), 2);
        };
        expression made = speller::terminal("[", {});
        for (char c = 1; c < 0x7F; ++c) {
            if (!holds(c))
                continue;
            made.samples.emplace_back(1, c);
            bool const continues = c != 1 && holds(static_cast<char>(c - 1));
            if (!continues || c == 0x7E || !holds(static_cast<char>(c + 1)))
                made.text += (continues ? "-" : "") + written(c);
        }
        made.text += holds('\x7F') ? "#x7F" : "";
        made.text += holds('\x80') && holds('\xC3') ? "#x80-#x10FFFF]" : "]";
        return made;
    }

    template <class Symbols>
    static expression symbols(Symbols const& table) {
        expression made{kind::choice};
        table.for_each([&made](auto const& key, auto const& /*value*/) {
            made.parts.push_back({kind::token, {key.begin(), key.end()}});
        });
        return made;
    }

    /// All that can be learnt of an unknown parser is what it accepts.
    template <class Parser>
    static expression probed(Parser const& it) {
        expression made = speller::terminal("", {});
        for (std::string_view const text : {"", "0", "42", "-7", "1.5", "true", "ff", "a", "\n"}) {
            char const* at = text.data();
            if (it.parse(at, end_of(text), x3::unused, x3::unused, x3::unused) && at == end_of(text))
                made.samples.emplace_back(text);
        }
        made.text = made.samples.empty() ? "/* an X3 parser */"
                                         : to_text({"/* an X3 parser, as for ", quote(made.samples.back()), " */"});
        return made;
    }

    speller spell_;
};

/// Takes out what removed productions leave behind, and tells whether anything changed.
inline bool prune(expression& it, description const& all) {
    using kind = expression::kind;
    auto const is_never = [](expression const& part) { return part.what == kind::never; };
    bool changed = false;
    for (expression& part : it.parts)
        changed = prune(part, all) || changed;
    bool const lacks_part = std::any_of(it.parts.begin(), it.parts.end(), is_never);
    if (it.what == kind::rule ? all.find(it.text) == nullptr || !is_never(*all.find(it.text)) : !lacks_part)
        return changed;
    if (it.what == kind::choice && std::erase_if(it.parts, is_never) != 0 && !it.parts.empty())
        return true;
    it = {it.what == kind::optional || it.what == kind::many || it.what == kind::not_ahead ? kind::sequence
                                                                                           : kind::never};
    return true;
}

inline void reach(expression const& it, description const& all, std::set<std::string, std::less<>>& reached) {
    if (it.what == expression::kind::rule && reached.insert(it.text).second)
        reach(*all.find(it.text), all, reached);
    for (expression const& part : it.parts)
        reach(part, all, reached);
}

inline void keep_reachable(description& all) {
    for (bool changed = true; std::exchange(changed, false);)
        for (auto& [name, body] : all.productions)
            changed = prune(body, all) || changed;
    std::set<std::string, std::less<>> reached;
    for (std::string_view const root : {tag::statement::name, tag::white_space::name, tag::comment::name})
        reach({expression::kind::rule, std::string(root)}, all, reached);
    std::erase_if(all.productions,
                  [&reached](auto const& production) { return !reached.contains(production.first); });
}

template <dialect Dialect>
description describe() {
    description all;
    all.line_based = offers<Dialect, tag::end_of_line>();
    if constexpr (references<Dialect>::complete) {
        [&all]<class... Tags>(tag_list<Tags...>) {
            describer of(all);
            (all.productions.emplace_back(name_of<Tags>(), of(production<Dialect, Tags>())), ...);
        }(tags_of<Dialect>{});
        keep_reachable(all);
    }
    return all;
}

} // namespace ridley::detail
