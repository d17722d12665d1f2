#pragma once

// Describes Ridley's terminals as EBNF. The terminals are hand-written scanners, so their syntax cannot be derived
// from a dialect's table.

#include <ridley/grammar/describe/description.hpp>
#include <ridley/grammar/toolkit/toolkit.hpp>

namespace ridley::detail {

/// Makes an expression for each kind of terminal, with its EBNF and with sample texts that match it. Helper rules
/// that the EBNF uses, such as PN_CHARS, are added to the `fragments` of the description.
class terminal_describer {
public:
    using lexeme = expression::lexeme;

    explicit terminal_describer(description& into) noexcept : fragments_(into.fragments) {}

    expression iri(grammar::iri_syntax syntax) {
        numeric_escapes(syntax.lower_case_hex);
        expression result = terminal(
            syntax.any_printable ? R"('<' ([^#x00-#x1F>\] | '\' [>\tnr] | UCHAR)* '>')"
                                 : R"('<' ([^#x00-#x20<>"{}|^`\] | UCHAR)* '>')",
            {"<http://example.org/a>", "<http://example.org/ns#>", "<https://example.org/a/b/?q=1>",
             "<urn:x:\\u00E9\xC3\xA9>", "<http://[::1]:80/%7E>", "<http://www.w3.org/2001/XMLSchema#integer>",
             "<http://www.w3.org/2001/XMLSchema#dateTime>", "<http://www.w3.org/1999/02/22-rdf-syntax-ns#>",
             "<http://www.w3.org/2001/XMLSchema#string>", "<http://www.w3.org/1999/02/22-rdf-syntax-ns#type>"},
            syntax.relative ? lexeme::iri : lexeme::absolute_iri);
        if (syntax.relative)
            result.samples.insert(result.samples.end(), {"<../a/./b#c>", "<>"});
        if (syntax.any_printable)
            result.samples.emplace_back("<a:b c\\>>");
        return result;
    }

    expression string(grammar::string_syntax syntax) {
        numeric_escapes(!syntax.as_in_2008);
        fragments_.try_emplace("ECHAR", syntax.as_in_2008 ? R"('\' [tnr"\])" : R"('\' [tbnrf"'\])");
        std::string const one_quote(1, syntax.quote);
        std::string const quotes(syntax.triple_quoted ? 3 : 1, syntax.quote);
        std::string const ebnf_quote = syntax.quote == '"' ? "'" : "\"";
        std::string const delimiter = ebnf_quote + quotes + ebnf_quote;
        std::string const unescaped = syntax.as_in_2008
                                          ? (syntax.triple_quoted ? "[#x9#xA#xD] | [^#x00-#x1F" : "[^#x00-#x1F")
                                          : (syntax.triple_quoted ? "[^" : "[^#xA#xD");
        std::string inside = '(' + unescaped + one_quote + "\\] | ECHAR | UCHAR)";
        if (syntax.triple_quoted)
            inside = "((" + ebnf_quote + one_quote + ebnf_quote + " | " + ebnf_quote + one_quote + one_quote +
                     ebnf_quote + ")? " + inside + ')';
        expression result = terminal(delimiter + ' ' + inside + "* " +
                                         (syntax.as_in_2008 && syntax.triple_quoted ? "'\"'* " : "") + delimiter,
                                     {});
        for (std::string const text : {"", "text", "1", "a \\\"b\\\"\\n\\\\", "\\u20AC \xE2\x82\xAC\\U0001F332",
                                       "2020-02-29T12:00:00Z", "a . # b"})
            result.samples.push_back(to_text({quotes, text, quotes}));
        if (syntax.triple_quoted)
            result.samples.push_back(quotes + "a" + one_quote + one_quote + " .\n<a:s> <a:p> <a:o> .\n" + quotes);
        return result;
    }

    expression prefix(grammar::name_syntax syntax) {
        name_characters(syntax);
        fragments_.try_emplace("PN_PREFIX", "PN_CHARS_BASE " + name_tail(syntax, "PN_CHARS"));
        return terminal(
            "PN_PREFIX? ':'",
            {":", "ex:", "a:", "true-1:", "\xC3\xA9:", "aVeryLongPrefixName:", syntax.inner_dots ? "x.y:" : "x:"},
            lexeme::prefix);
    }

    expression local_name(grammar::name_syntax syntax) {
        name_characters(syntax);
        std::string const more = syntax.local_escapes ? " | ':' | PLX" : "";
        fragments_.try_emplace("PN_LOCAL", name_head(syntax, more) + name_tail(syntax, "PN_CHARS" + more));
        expression result = terminal("PN_LOCAL", names(syntax));
        if (syntax.local_escapes) {
            fragments_.try_emplace("PLX", R"('%' HEX HEX | '\' [_~.!$&'()*+,;=/?#@%-])");
            fragments_.try_emplace("HEX", "[0-9A-Fa-f]");
            result.samples.insert(result.samples.end(), {"a:b", "%7E", "\\-a\\."});
        }
        return result;
    }

    expression prefixed_name(grammar::name_syntax syntax) {
        prefix(syntax);
        std::vector<std::string> samples = local_name(syntax).samples;
        samples.insert(samples.end(), {"", "first", "rest", "nil"});
        for (std::string& name : samples)
            name.insert(0, ":");
        return terminal("PN_PREFIX? ':' PN_LOCAL?", std::move(samples), lexeme::prefixed_name);
    }

    expression variable_name() {
        name_characters({});
        fragments_.try_emplace("VARNAME", "(PN_CHARS_U | [0-9]) (PN_CHARS - '-')*");
        return terminal("VARNAME", {"x", "0", "a_b", "\xC3\xA9\xC2\xB7"});
    }

    expression label(grammar::name_syntax syntax) {
        name_characters(syntax);
        std::string const more = syntax.label_colons ? " | ':'" : "";
        expression result = terminal("'_:' " + name_head(syntax, more) + name_tail(syntax, "PN_CHARS" + more),
                                     {"_:g-0-1", "_:b1", "_:B1", "_:genid1"});
        for (std::string const& name : names(syntax))
            result.samples.push_back("_:" + name);
        return result;
    }

    static expression language(grammar::language_syntax syntax) {
        std::string const letter = syntax.upper_case ? "a-zA-Z" : "a-z";
        expression result = terminal("'@' [" + letter + "]+ ('-' [" + letter + "0-9]+)*",
                                     {"@en", "@de-ch-1996", "@x-a"}, lexeme::language);
        result.text += syntax.direction ? " ('--' ('ltr' | 'rtl'))?" : "";
        result.text += syntax.long_subtags ? "" : " /* at most 8 characters to a subtag */";
        result.samples.emplace_back(syntax.direction ? "@ar--rtl" : "@ar");
        result.samples.emplace_back(syntax.upper_case ? "@en-GB" : "@en-gb");
        return result;
    }

    static expression number(grammar::number_syntax syntax) {
        switch (syntax) {
        case grammar::number_syntax::integer: return terminal("[+-]? [0-9]+", {"0", "-12", "+007"});
        case grammar::number_syntax::decimal: return terminal("[+-]? [0-9]* '.' [0-9]+", {"1.5", "-.25"});
        case grammar::number_syntax::decimal_or_trailing_dot:
            return terminal("[+-]? ([0-9]+ '.' [0-9]* | '.' [0-9]+)", {"1.", "-.25"});
        case grammar::number_syntax::with_exponent: break;
        }
        return terminal("[+-]? ([0-9]+ ('.' [0-9]*)? | '.' [0-9]+) [eE] [+-]? [0-9]+", {"1e0", "-1.E+3", ".5e-2"});
    }

    static expression terminal(std::string ebnf, std::vector<std::string> samples,
                               lexeme category = lexeme::from_ebnf) {
        return {expression::kind::terminal, std::move(ebnf), {}, std::move(samples), category};
    }

private:
    void numeric_escapes(bool lower_case_hex) {
        fragments_.try_emplace("UCHAR", R"('\u' HEX HEX HEX HEX | '\U' HEX HEX HEX HEX HEX HEX HEX HEX)");
        fragments_.try_emplace("HEX", lower_case_hex ? "[0-9A-Fa-f]" : "[0-9A-F]");
    }

    void name_characters(grammar::name_syntax syntax) {
        fragments_.try_emplace(
            "PN_CHARS_BASE", "[A-Za-z#xC0-#xD6#xD8-#xF6#xF8-#x2FF#x370-#x37D#x37F-#x1FFF#x200C-#x200D#x2070-#x218F"
                             "#x2C00-#x2FEF#x3001-#xD7FF#xF900-#xFDCF#xFDF0-#xFFFD#x10000-#xEFFFF]" +
                                 std::string(syntax.numeric_escapes ? " | UCHAR" : ""));
        fragments_.try_emplace("PN_CHARS_U", "PN_CHARS_BASE | '_'");
        fragments_.try_emplace("PN_CHARS", "PN_CHARS_U | '-' | [0-9#xB7#x300-#x36F#x203F-#x2040]");
    }

    static std::string name_head(grammar::name_syntax syntax, std::string const& more) {
        return "(PN_CHARS_U" + std::string(syntax.leading_digits ? " | [0-9]" : "") + more + ") ";
    }

    static std::string name_tail(grammar::name_syntax syntax, std::string const& inner) {
        return syntax.inner_dots ? "((" + inner + " | '.')* (" + inner + "))?" : '(' + inner + ")*";
    }

    static std::vector<std::string> names(grammar::name_syntax syntax) {
        return {"a",
                "b_c-1",
                "\xC3\xA9\xC2\xB7",
                syntax.inner_dots ? "a.b" : "ab",
                syntax.leading_digits ? "0" : "o",
                syntax.numeric_escapes ? "\\u00E9" : "e",
                "a_name_that_is_longer_than_the_blocks_that_are_copied"};
    }

    std::map<std::string, std::string>& fragments_;
};

} // namespace ridley::detail
