#pragma once

// Finds the Turtle scripts and the base of an HTML page. It runs the tokenizer together with the tree construction
// rules, because each depends on the state of the other.

#include <ridley/extras/html/head_tracker.hpp>
#include <ridley/extras/html/html_tokenizer.hpp>
#include <ridley/extras/html/html_tree.hpp>
#include <ridley/extras/html/scan_result.hpp>

namespace ridley::detail::pages {

class html_scanner {
public:
    explicit html_scanner(std::string_view page) : tokens_(page) {}

    scan_result scan() && {
        for (html_token token = next(); token.type != kind::end; token = next()) {
            if (svg_script_)
                continue_svg_script(token);
            if (token.type == kind::tag) {
                at_start_ = false;
                token.tag.is_end() ? end_tag(token.tag) : start_tag(token.tag);
            } else if (token.type == kind::doctype) {
                doctype(token.inside);
            } else if (token.type != kind::comment) {
                text(token.inside, token.type == kind::text);
            }
        }
        if (std::string_view const open = svg_script_ ? svg_script_->opening : tokens_.unclosed(); !open.empty())
            found_.final_error = unclosed_error(open);
        return std::move(found_);
    }

private:
    using kind = html_token::kind;
    using outcome = html_tree::outcome;

    struct svg_script {
        std::string_view opening;
        std::optional<decoded_text> turtle;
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
            character_reference const next =
                has_references && in.at("&") ? html_reference(in.rest(), false) : character_reference{};
            if (next.value > ' ' || !is_one_of(static_cast<char>(next.value), white_space))
                return false;
            in.take(next.size);
        }
        return true;
    }

    void text(std::string_view raw, bool has_references) {
        bool const blank = is_blank(raw, has_references);
        if (!blank)
            head_tracker_.clear_frameset_ok();
        // A NUL character starts the body like any other text, although the body then discards the NUL.
        if (!blank || raw.find('\0') != std::string_view::npos) {
            at_start_ = false;
            if (!tree_.in_template())
                head_tracker_.enter_body();
        }
        if (raw.find_first_not_of('\0') != std::string_view::npos)
            tree_.text(blank);
    }

    void end_tag(tag const& end) {
        element_name const& name = tree_.name_of(end);
        if (!tree_.in_template())
            head_tracker_.end(name);
        tree_.end(name);
    }

    void start_tag(tag const& start) {
        element_name& name = tree_.name_of(start);
        bool const is_in_document = !tree_.in_template();
        if (name.text == "frameset" && is_in_document && head_tracker_.allows_frameset() && !tree_.is_foreign(name))
            return enter_frameset();
        if (is_in_document && !head_tracker_.start(name))
            return;
        outcome const inserted_as = tree_.start(start, name);
        if (name.text == "body" ? is_in_document
                                : inserted_as == outcome::html && clears_frameset_ok_flag(start, name))
            head_tracker_.clear_frameset_ok();
        if (inserted_as == outcome::html)
            html_element(start, name, is_in_document);
        else if (inserted_as == outcome::svg && name.text == "script" && !start.is_self_closing)
            svg_script_ = {start.opening, is_in_document ? turtle_script_for(start) : std::nullopt};
    }

    static bool clears_frameset_ok_flag(tag const& start, element_name const& name) {
        return name.has(category::clears_frameset_ok) ||
               (name.text == "input" && !value_is(start, "type", "hidden"));
    }

    std::optional<decoded_text> turtle_script_for(tag const& script) const {
        return turtle_script(script.value_of("type"), html_attribute, tokens_.here());
    }

    void html_element(tag const& start, element_name const& name, bool is_in_document) {
        if (name.has(category::text_only)) {
            std::optional<decoded_text> script =
                is_in_document && name.text == "script" ? turtle_script_for(start) : std::nullopt;
            std::string_view const inside = tokens_.take_text_of(start);
            if (script && tokens_.unclosed().empty()) {
                script->add(inside, html_raw);
                found_.scripts.push_back(std::move(*script));
            }
        } else if (name.text == "plaintext") {
            tokens_.skip_to_end();
        } else if (is_in_document && name.text == "base" && (!found_.href || tree_.tree_order() < base_order_)) {
            if (std::optional<std::string_view> const href = start.value_of("href")) {
                found_.href.emplace(*href, html_attribute);
                base_order_ = tree_.tree_order();
            }
        }
        if (head_tracker_.in_head())
            found_in_head_ = {found_.scripts.size(), found_.href.has_value()};
    }

    /// Handles a token inside an SVG `script` element. The content of that element is ordinary markup, so an IRI
    /// such as `<a:s>` would be read as a tag and lost. Any tag except the script's own end tag is therefore an
    /// error.
    void continue_svg_script(html_token const& token) {
        std::optional<decoded_text>& turtle = svg_script_->turtle;
        if (turtle && (token.type == kind::text || token.type == kind::cdata))
            turtle->add(token.inside, token.type == kind::text ? html_text : html_raw);
        if (token.type != kind::tag)
            return;
        if (turtle) {
            if (!token.tag.is_end() || !equal_ignoring_case(token.tag.name, "script"))
                turtle->set_error(
                    diagnostic_code::unexpected_token, token.tag.opening,
                    "is a tag, since the script is inside SVG; write '<' as '&lt;', or use a CDATA section");
            found_.scripts.push_back(std::move(*turtle));
        }
        svg_script_.reset();
    }

    /// Handles a `frameset` that replaces the body: discards the scripts and the base that were found in the body.
    /// The rest of the page is tokenized only to detect whether it is truncated.
    void enter_frameset() {
        found_.scripts.erase(found_.scripts.begin() + static_cast<std::ptrdiff_t>(found_in_head_.scripts),
                             found_.scripts.end());
        if (!found_in_head_.has_base)
            found_.href.reset();
        for (html_token token{kind::comment}; token.type != kind::end; token = tokens_.next(false))
            if (token.type == kind::tag && !token.tag.is_end() && equal_ignoring_case(token.tag.name, "noframes"))
                tokens_.take_text_of(token.tag);
    }

    html_tokenizer tokens_;
    head_tracker head_tracker_;
    html_tree tree_;
    bool at_start_ = true;
    std::optional<svg_script> svg_script_;

    scan_result found_;
    std::size_t base_order_ = 0;
    struct {
        std::size_t scripts;
        bool has_base;
    } found_in_head_{}; // This records how much of `found_` came from the head.
};

} // namespace ridley::detail::pages
