#pragma once

// The tokenizer of the HTML standard. Tokens are views of the page, and what the tree decides is asked for by name.

#include <ridley/extras/html/tag.hpp>

#include <utility>

namespace ridley::detail::pages {

struct html_token {
    enum class kind : std::uint8_t { text, cdata, tag, doctype, comment, end };

    kind is;
    std::string_view inside{};
    pages::tag tag{};
};

class html_tokenizer {
public:
    explicit html_tokenizer(std::string_view page) noexcept : in_(page) {}

    char const* here() const noexcept { return in_.here(); }
    std::string_view unclosed() const noexcept { return in_.unclosed(); }

    /// The data state. Only in SVG and MathML does a CDATA section differ from a bogus comment.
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

    /// The RCDATA, RAWTEXT and script data states: passes the text of an element and its end tag.
    std::string_view take_text_of(tag const& start) noexcept {
        char const* const first = in_.here();
        bool const is_script = equal_ignoring_case(start.name, "script");
        if (is_script)
            pass_script_data();
        else
            while (in_.take_until("<"), !in_.at_end() && !in_.at_tag("</", start.name))
                in_.take(1);
        std::string_view const text = between(first, in_.here());
        // HTML ignores the '/' of "<title/>", but the lack of an end tag then is no sign of a page cut off.
        if (in_.at_end() ? is_script || !start.closes_itself : !take_tag(in_))
            in_.close(start.opening, 0);
        return text;
    }

    /// The PLAINTEXT state, which nothing ends.
    void pass_all() noexcept { in_.take(in_.rest().size()); }

private:
    std::string_view take_comment() noexcept {
        std::string_view const rest = in_.rest();
        // The dashes of the opening also serve for "-->", but not for "--!>".
        std::size_t end = 4;
        while ((end = rest.find('>', end)) != std::string_view::npos && !rest.substr(0, end).ends_with("--") &&
               !rest.substr(4, end - 4).ends_with("--!"))
            ++end;
        std::string_view const comment = in_.take(end);
        in_.close(rest.substr(0, 4), 1);
        return comment;
    }

    /// After "<!--", a "<script" makes the next end tag part of the text.
    void pass_script_data() noexcept {
        bool escaped = false;
        bool twice = false;
        for (; in_.take_until(escaped ? "<-" : "<"), !in_.at_end(); in_.take(1)) {
            if (in_.at_tag("</", "script") && !std::exchange(twice, false))
                return;
            escaped = escaped ? !in_.at("-->") : in_.at("<!--");
            twice = escaped && (twice || in_.at_tag("<", "script"));
        }
    }

    cursor in_;
};

} // namespace ridley::detail::pages
