#pragma once

// Splits valid Turtle and TriG into statements, and injects one typing mistake into a statement. This file has its
// own tokeniser, so that a bug in the library's lexer cannot hide itself from the test.

#include <algorithm>
#include <cctype>
#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace test::injector {

inline std::size_t token_size(std::string_view text) {
    auto const up_to = [text](std::string_view closer, std::size_t at) {
        while (at < text.size() && !text.substr(at).starts_with(closer))
            at += text[at] == '\\' ? 2U : 1U;
        return at + closer.size();
    };
    if (text.starts_with(R"(""")") || text.starts_with("'''"))
        return up_to(text.substr(0, 3), 3);
    if (text[0] == '"' || text[0] == '\'' || (text[0] == '<' && !text.starts_with("<<")))
        return up_to(text[0] == '<' ? ">" : text.substr(0, 1), 1);
    constexpr std::string_view stops = " \t\r\n;,()[]{}<\"'#";
    std::size_t size = 0;
    while (size < text.size() && stops.find(text[size]) == std::string_view::npos)
        size += text[size] == '\\' ? 2U : 1U;
    return size > 1 && text[size - 1] == '.' && text[size - 2] != '\\' ? size - 1 : std::max<std::size_t>(size, 1);
}

inline std::vector<std::string_view> tokens_of(std::string_view text) {
    std::vector<std::string_view> tokens;
    for (std::size_t at = 0; (at = text.find_first_not_of(" \t\r\n", at)) < text.size();)
        at = text[at] == '#' ? text.find('\n', at)
                             : at + tokens.emplace_back(text.substr(at, token_size(text.substr(at)))).size();
    return tokens;
}

/// A statement is the list of its tokens.
using statement = std::vector<std::string_view>;

/// Splits `text` into groups of consecutive statements. A directive or a brace ends a group, and belongs to none.
inline std::vector<std::vector<statement>> statement_groups(std::string_view text) {
    std::vector<std::vector<statement>> groups(1);
    statement current;
    for (std::string_view const token : tokens_of(text)) {
        current.push_back(token);
        bool const is_keyword = current[0] == "PREFIX" || current[0] == "prefix" || current[0] == "BASE";
        if (token == "{" || token == "}" || (is_keyword && token[0] == '<') ||
            (token == "." && current[0][0] == '@'))
            groups.emplace_back();
        else if (token == ".")
            groups.back().push_back(current);
        else
            continue;
        current.clear();
    }
    return groups;
}

struct edit {
    std::string_view replaced;
    std::string with;
};

struct mistake {
    std::string_view name;
    /// Returns the edit that makes this mistake at the token with the given index, if it can be made at that token.
    std::function<std::optional<edit>(statement const&, std::size_t)> inject;
};

inline mistake replace_token(std::string_view name, std::string_view token, char const* with) {
    return {name, [=](statement const& all, std::size_t at) {
                return all[at] == token ? std::optional(edit{all[at], with}) : std::nullopt;
            }};
}

/// Makes a mistake that inserts `line` before one of the lines of the statement.
inline mistake stray_line(std::string_view name, char const* line) {
    return {name, [=](statement const& all, std::size_t at) -> std::optional<edit> {
                char const* start = all[at].data();
                while (start[-1] == ' ' || start[-1] == '\t')
                    --start;
                return start[-1] == '\n' ? std::optional(edit{{start, 0}, line}) : std::nullopt;
            }};
}

/// Makes a mistake that applies `change` to a token that starts with `first` and is longer than six bytes.
inline mistake in_token(std::string_view name, char first, std::function<edit(std::string_view)> const& change) {
    return {name, [=](statement const& all, std::size_t at) {
                return all[at][0] == first && all[at].size() > 6 ? std::optional(change(all[at])) : std::nullopt;
            }};
}

inline std::vector<mistake> all_mistakes() {
    auto const without_last = [](std::string_view token) { return edit{token.substr(token.size() - 1), ""}; };
    return {replace_token("no .", ".", ""),
            replace_token("; for .", ".", ";"),
            replace_token(", for .", ".", ","),
            replace_token("no ;", ";", ""),
            replace_token(". for ;", ";", "."),
            replace_token(", for ;", ";", ","),
            replace_token("no ,", ",", " "),
            replace_token("; for ,", ",", ";"),
            replace_token(". for ,", ",", "."),
            replace_token("no [", "[", ""),
            replace_token("no ]", "]", ""),
            stray_line("merge marker", "<<<<<<< HEAD\n"),
            stray_line("merge divider", "=======\n"),
            stray_line("// comment", "// it's old. <a:s> <a:p> <a:o> .\n"),
            stray_line("/* comment", "/* old.\n<a:s> <a:p> <a:o> .\n*/\n"),
            stray_line("<!-- comment", "<!-- old.\n<a:s> <a:p> <a:o> .\n-->\n"),
            stray_line("bare words", "check this\n"),
            in_token("no closing quote", '"', without_last),
            in_token("no opening quote", '"',
                     [](std::string_view token) {
                         return edit{token.substr(0, 1), ""};
                     }),
            in_token("inner quotes", '"',
                     [](std::string_view token) {
                         return edit{token.substr(token[1] == '"' ? 3 : 1, 0), "the \"old\" "};
                     }),
            in_token("no >", '<', without_last),
            {"unknown prefix", [](statement const& all, std::size_t at) {
                 bool const is_name = std::isalpha(static_cast<unsigned char>(all[at][0])) != 0 &&
                                      all[at].find(':') != std::string_view::npos;
                 return is_name ? std::optional(edit{all[at].substr(0, 0), "zz"}) : std::nullopt;
             }}};
}

} // namespace test::injector
