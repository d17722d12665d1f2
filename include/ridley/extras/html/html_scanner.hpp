#pragma once

// Finds the scripts and the base of an HTML page, by running the tokenizer and the tree's rules together.

#include <ridley/extras/html/contents.hpp>
#include <ridley/extras/html/html_outline.hpp>
#include <ridley/extras/html/html_tokenizer.hpp>
#include <ridley/extras/html/html_tree.hpp>

namespace ridley::detail::pages {

class html_scanner {
public:
    explicit html_scanner(std::string_view page) : tokens_(page) {}

    contents scan() && {
        for (html_token token = next(); token.is != kind::end; token = next()) {
            if (svg_script_)
                continue_svg_script(token);
            if (token.is == kind::tag) {
                at_start_ = false;
                token.tag.is_end() ? end_tag(token.tag) : start_tag(token.tag);
            } else if (token.is == kind::doctype) {
                doctype(token.inside);
            } else if (token.is != kind::comment) {
                text(token.inside, token.is == kind::text);
            }
        }
        if (std::string_view const open = svg_script_ ? svg_script_->opening : tokens_.unclosed(); !open.empty())
            found_.ending = left_open(open);
        return std::move(found_);
    }

private:
    using kind = html_token::kind;
    using outcome = html_tree::outcome;

    struct svg_script {
        std::string_view opening;
        std::optional<extract> turtle;
    };

    html_token next() noexcept { return tokens_.next(tree_.in_foreign_element()); }

    void doctype(std::string_view inside) noexcept {
        cursor in(inside);
        in.take_all(white_space);
        if (std::exchange(at_start_, false) && equal_ignoring_case(in.take_until(white_space), "html"))
            tree_.leave_quirks_mode();
    }

    static bool is_blank(std::string_view text, bool has_references) noexcept {
        for (cursor in(text); in.take_all({" \t\n\f\r\0", 6}), !in.at_end();) {
            reference const next = has_references && in.at("&") ? html_reference(in.rest(), false) : reference{};
            if (next.value > ' ' || !is_one_of(static_cast<char>(next.value), white_space))
                return false;
            in.take(next.size);
        }
        return true;
    }

    void text(std::string_view written, bool has_references) {
        bool const blank = is_blank(written, has_references);
        if (!blank)
            outline_.rule_out_frames();
        // A NUL starts the body, which then drops it.
        if (!blank || written.find('\0') != std::string_view::npos) {
            at_start_ = false;
            if (!tree_.in_template())
                outline_.enter_body();
        }
        if (written.find_first_not_of('\0') != std::string_view::npos)
            tree_.text(blank);
    }

    void end_tag(tag const& end) {
        element_name const& name = tree_.name_of(end);
        if (!tree_.in_template())
            outline_.end(name);
        tree_.end(name);
    }

    void start_tag(tag const& start) {
        element_name& name = tree_.name_of(start);
        bool const counts = !tree_.in_template();
        if (name.text == "frameset" && counts && outline_.allows_frames() && !tree_.is_foreign(name))
            return enter_frames();
        if (counts && !outline_.start(name))
            return;
        outcome const became = tree_.start(start, name);
        if (name.text == "body" ? counts : became == outcome::html && is_visible(start, name))
            outline_.rule_out_frames();
        if (became == outcome::html)
            html_element(start, name, counts);
        else if (became == outcome::svg && name.text == "script" && !start.closes_itself)
            svg_script_ = {start.opening, counts ? turtle_in(start) : std::nullopt};
    }

    static bool is_visible(tag const& start, element_name const& name) {
        return name.has(trait::rules_out_frames) || (name.text == "input" && !value_is(start, "type", "hidden"));
    }

    std::optional<extract> turtle_in(tag const& script) const {
        return turtle_script(script.value_of("type"), html_attribute, tokens_.here());
    }

    void html_element(tag const& start, element_name const& name, bool counts) {
        if (name.has(trait::holds_text)) {
            std::optional<extract> script = counts && name.text == "script" ? turtle_in(start) : std::nullopt;
            std::string_view const inside = tokens_.take_text_of(start);
            if (script && tokens_.unclosed().empty()) {
                script->add(inside, html_raw);
                found_.scripts.push_back(std::move(*script));
            }
        } else if (name.text == "plaintext") {
            tokens_.pass_all();
        } else if (counts && name.text == "base" && (!found_.href || tree_.rank() < base_rank_)) {
            if (std::optional<std::string_view> const href = start.value_of("href")) {
                found_.href.emplace(*href, html_attribute);
                base_rank_ = tree_.rank();
            }
        }
        if (outline_.in_head())
            head_ = {found_.scripts.size(), found_.href.has_value()};
    }

    /// A script of SVG is an element like any other, so an IRI in it would be taken for a tag, and be lost.
    void continue_svg_script(html_token const& token) {
        std::optional<extract>& turtle = svg_script_->turtle;
        if (turtle && (token.is == kind::text || token.is == kind::cdata))
            turtle->add(token.inside, token.is == kind::text ? html_text : html_raw);
        if (token.is != kind::tag)
            return;
        if (turtle) {
            if (!token.tag.is_end() || !equal_ignoring_case(token.tag.name, "script"))
                turtle->spoil(
                    diagnostic_code::unexpected_token, token.tag.opening,
                    "is a tag, since the script is inside SVG; write '<' as '&lt;', or use a CDATA section");
            found_.scripts.push_back(std::move(*turtle));
        }
        svg_script_.reset();
    }

    /// Drops the body, and reads on only to see whether the page is whole.
    void enter_frames() {
        found_.scripts.erase(found_.scripts.begin() + static_cast<std::ptrdiff_t>(head_.scripts),
                             found_.scripts.end());
        if (!head_.has_base)
            found_.href.reset();
        for (html_token token{kind::comment}; token.is != kind::end; token = tokens_.next(false))
            if (token.is == kind::tag && !token.tag.is_end() && equal_ignoring_case(token.tag.name, "noframes"))
                tokens_.take_text_of(token.tag);
    }

    html_tokenizer tokens_;
    html_outline outline_;
    html_tree tree_;
    bool at_start_ = true;
    std::optional<svg_script> svg_script_;

    contents found_;
    std::size_t base_rank_ = 0;
    struct {
        std::size_t scripts;
        bool has_base;
    } head_{}; // How much of what is found lies in the head.
};

} // namespace ridley::detail::pages
