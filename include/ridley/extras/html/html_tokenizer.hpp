#pragma once

// The tokenizer of the HTML standard. Tokens are views of the page. In the standard, tree construction switches the
// tokenizer's state. Here the caller does that by calling `take_text_of` or `skip_to_end` instead of `next`.

#include <ridley/extras/html/tag.hpp>

#include <utility>

namespace ridley::detail::pages {

struct html_token {
    enum class kind : std::uint8_t { text, cdata, tag, doctype, comment, end };

    kind type;
    std::string_view inside{};
    pages::tag tag{};
};

class html_tokenizer {
public:
    explicit html_tokenizer(std::string_view page) noexcept : in_(page) {}

    char const* here() const noexcept { return in_.here(); }
    std::string_view unclosed() const noexcept { return in_.unclosed(); }

    /// Returns the next token, as in the standard's "data state". `<![CDATA[` starts a CDATA section only inside
    /// SVG and MathML (`in_foreign_element`). Elsewhere it starts what the standard calls a "bogus comment".
    html_token next(bool in_foreign_element) noexcept {
        using kind = html_token::kind;
        std::string_view const rest = in_.rest();
        if (rest.empty())
            return {kind::end};
        if (rest[0] != '<' || (rest.size() > 1 && !starts_tag(rest[1])))
            return {kind::text, in_.take(rest.find('<', 1))};
        if (std::size_t const name = in_.at("</") ? 2 : 1; rest.size() > name && is_letter(rest[name])) {
            std::optional<tag> const found = take_tag(in_);
            return found ? html_token{kind::tag, {}, *found} : html_token{kind::end};
        }
        if (in_.at("<!--"))
            return {kind::comment, take_comment()};
        if (in_foreign_element && in_.at("<![CDATA["))
            return {kind::cdata, in_.take_section("<![CDATA[", "]]>")};
        if (starts_ignoring_case(rest, "<!doctype"))
            return {kind::doctype, in_.take_section("<!doctype", ">")};
        return {kind::comment, in_.take_section("<", ">")};
    }

    /// Consumes the content and the end tag of a text-only element such as `title` or `script`, and returns the
    /// content. This implements the standard's RCDATA, RAWTEXT and script data states.
    std::string_view take_text_of(tag const& start) noexcept {
        char const* const first = in_.here();
        bool const is_script = equal_ignoring_case(start.name, "script");
        if (is_script)
            skip_script_data();
        else
            while (in_.take_until("<"), !in_.at_end() && !in_.at_tag("</", start.name))
                in_.take(1);
        std::string_view const text = between(first, in_.here());
        // HTML ignores the '/' in "<title/>", so the element takes the rest of the page as its text. The author
        // meant it to be closed, so the missing end tag is not reported as a truncated page. A script always needs
        // its end tag.
        if (in_.at_end() ? is_script || !start.is_self_closing : !take_tag(in_))
            in_.close(start.opening, 0);
        return text;
    }

    /// Consumes the rest of the page. This implements the standard's PLAINTEXT state, which no tag ends.
    void skip_to_end() noexcept { in_.take(in_.rest().size()); }

private:
    std::string_view take_comment() noexcept {
        std::string_view const rest = in_.rest();
        // The two dashes of "<!--" may also be the dashes of a closing "-->", so "<!-->" is a whole comment. They
        // may not be the dashes of a closing "--!>".
        std::size_t end = 4;
        while ((end = rest.find('>', end)) != std::string_view::npos && !rest.substr(0, end).ends_with("--") &&
               !rest.substr(4, end - 4).ends_with("--!"))
            ++end;
        std::string_view const comment = in_.take(end);
        in_.close(rest.substr(0, 4), 1);
        return comment;
    }

    /// Advances to the end tag of a script. If the script contains "<!--" and then "<script", the next "</script>"
    /// is part of the script's text and does not end it.
    void skip_script_data() noexcept {
        bool escaped = false;
        bool double_escaped = false;
        for (; in_.take_until(escaped ? "<-" : "<"), !in_.at_end(); in_.take(1)) {
            if (in_.at_tag("</", "script") && !std::exchange(double_escaped, false))
                return;
            escaped = escaped ? !in_.at("-->") : in_.at("<!--");
            double_escaped = escaped && (double_escaped || in_.at_tag("<", "script"));
        }
    }

    cursor in_;
};

} // namespace ridley::detail::pages
