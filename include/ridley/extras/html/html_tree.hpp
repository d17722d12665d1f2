#pragma once

// As much of HTML's tree construction as decides what a start tag is: ignored, or an element of HTML, SVG or
// MathML, and whether in a template. No tree is built. The rules for the head and for frames are in `html_outline`.

#include <ridley/extras/html/extract.hpp>
#include <ridley/extras/html/formatting_elements.hpp>

namespace ridley::detail::pages {

inline bool value_is(tag const& start, std::string_view name, std::string_view wanted) {
    std::optional<std::string_view> const value = start.value_of(name);
    return value && equal_ignoring_case(extract(*value, html_attribute).text(), wanted);
}

class html_tree {
public:
    enum class outcome : std::uint8_t { ignored, html, svg, mathml };

    element_name& name_of(tag const& any) { return open_.name(any.name); }

    bool in_template() const noexcept { return open_.innermost("template") != 0; }
    bool in_foreign_element() const noexcept { return !open_.current().has(trait::html); }

    /// Whether the rules for foreign content take this start tag.
    bool is_foreign(element_name const& name) const noexcept {
        open_element const& parent = open_.current();
        if (parent.has(trait::holds_math_text))
            return name.text == "mglyph" || name.text == "malignmark";
        return !parent.has(trait::html | trait::holds_html) &&
               !(name.text == "svg" && parent.name->text == "annotation-xml" && !parent.has(trait::svg));
    }

    /// Orders new elements as the tree does: one that is astray in a table is moved in front of it.
    std::size_t rank() const noexcept {
        return in_table_frame() ? open_[open_.innermost("table")].serial - 1 : open_.last_serial();
    }

    void leave_quirks_mode() noexcept { quirks_ = false; }

    void text(bool is_blank) {
        bool const is_dropped = mode() == insertion::select || mode() == insertion::columns ||
                                (is_blank && in_table_frame() && open_.current().has(trait::sets_mode));
        if (takes_html() && !is_dropped)
            formatting_.reopen();
    }

    /// An element that holds only text is not opened, since the tokenizer passes its end tag.
    outcome start(tag const& start, element_name& name) {
        if (is_foreign(name)) {
            bool const is_html_font = name.text == "font" &&
                                      (start.value_of("color") || start.value_of("face") || start.value_of("size"));
            if (!name.has(trait::leaves_foreign) && !is_html_font)
                return open_foreign(start, name, open_.current().has(trait::svg));
            leave_foreign_content();
        }
        std::optional<outcome> done;
        while (!done)
            done = start_by_mode(start, name);
        return *done;
    }

    void end(element_name const& name) {
        if (name.text == "p" || name.text == "br")
            leave_foreign_content();
        else if (std::size_t const depth = open_elements::innermost_foreign(name);
                 depth > open_.innermost(trait::html))
            return open_.close(depth);

        if (name.text == "template")
            close_marked(open_.innermost(name.text));
        else if (name.has(trait::table_part) || name.text == "table")
            end_in_table(name);
        else if (mode() == insertion::select)
            close(name.text == "select" ? context() : 0);
        else if (mode() != insertion::fresh_template && mode() != insertion::columns)
            end_in_body(name);
    }

private:
    /// What a rule returns for "reprocess the token".
    static constexpr std::nullopt_t again = std::nullopt;

    insertion mode() const noexcept { return open_[context()].mode; }
    std::size_t context() const noexcept { return open_.innermost(trait::sets_mode); }
    bool in_table_frame() const noexcept { return mode() >= insertion::table && mode() <= insertion::row; }
    bool takes_html() const noexcept {
        return open_.current().has(trait::html | trait::holds_html | trait::holds_math_text);
    }

    /// The depth of an element, or 0 if it is out of scope or outside the one at `bound`.
    std::size_t in_scope(std::size_t depth, std::size_t bound = 0) const noexcept {
        return depth >= std::max(bound, open_.innermost(trait::bounds_scope)) ? depth : 0;
    }
    std::size_t in_scope(std::string_view name, std::size_t bound = 0) const noexcept {
        return in_scope(open_.innermost(name), bound);
    }
    std::size_t in_table_scope(std::string_view name) const noexcept {
        std::size_t const depth = open_.innermost(name);
        return depth >= std::max(open_.innermost("table"), open_.innermost("template")) ? depth : 0;
    }

    /// Tells whether there was an element to close.
    bool close(std::size_t depth) noexcept {
        if (depth != 0)
            open_.close(depth);
        return depth != 0;
    }

    /// The same for one that may have a marker.
    void close_marked(std::size_t depth) noexcept {
        if (depth != 0 && open_[depth].has(trait::marker))
            formatting_.clear_to_marker();
        close(depth);
    }

    void close_paragraph() noexcept { close(in_scope("p", open_.innermost("button"))); }

    void close_implied(std::string_view except = "") noexcept {
        while (open_.current().has(trait::implied_end) && !open_.current().is_html(except))
            open_.close(open_.depth());
    }

    void leave_foreign_content() noexcept {
        while (!takes_html())
            open_.close(open_.depth());
    }

    element_handle open(element_name& name) {
        element_handle const element = open_.push(name, name.in_html);
        if (name.has(trait::marker))
            formatting_.add_marker();
        if (name.has(trait::sets_mode))
            open_.switch_to(mode_inside(name.text));
        return element;
    }

    static insertion mode_inside(std::string_view name) noexcept {
        if (is_among(name, "caption td th"))
            return insertion::cell;
        if (is_among(name, "tbody tfoot thead"))
            return insertion::section;
        return name == "tr"       ? insertion::row
               : name == "table"  ? insertion::table
               : name == "select" ? insertion::select
                                  : insertion::fresh_template;
    }

    /// The mode in which a tag belongs.
    static insertion mode_around(element_name const& name) noexcept {
        if (!name.has(trait::table_part))
            return insertion::body;
        return is_among(name.text, "td th") ? insertion::row
               : name.text == "tr"          ? insertion::section
                                            : insertion::table;
    }

    outcome open_foreign(tag const& start, element_name& name, bool in_svg) {
        bool const holds_html =
            !in_svg && name.text == "annotation-xml" &&
            (value_is(start, "encoding", "text/html") || value_is(start, "encoding", "application/xhtml+xml"));
        if (!start.closes_itself)
            open_.push(name, foreign_traits(name.text, in_svg) | (holds_html ? trait::holds_html : traits{0}));
        return in_svg ? outcome::svg : outcome::mathml;
    }

    std::optional<outcome> start_by_mode(tag const& start, element_name& name) {
        if (mode() == insertion::fresh_template && !name.has(trait::metadata))
            open_.switch_to(name.text == "col" ? insertion::columns : mode_around(name));
        if (mode() == insertion::columns && name.text != "template")
            return outcome::ignored;
        if (mode() == insertion::select && name.text != "template" && name.text != "script")
            return start_in_select(name);
        if (name.has(trait::table_part))
            return start_table_part(name);
        if (in_table_frame() && name.text == "table")
            return close(in_table_scope("table")) ? again : std::optional(outcome::ignored);
        if (in_table_frame() && name.text == "input" && value_is(start, "type", "hidden"))
            return outcome::html;
        return start_in_body(start, name);
    }

    std::optional<outcome> start_in_select(element_name const& name) noexcept {
        bool const in_table = open_[context() - 1].mode >= insertion::table;
        bool const belongs_outside = is_among(name.text, "input keygen textarea") ||
                                     (in_table && is_among(name.text, "caption table tbody td tfoot th thead tr"));
        if (belongs_outside || name.text == "select")
            close(context());
        return belongs_outside ? again : std::optional(outcome::ignored);
    }

    /// Closes or opens one level of a table, until the part has its place.
    std::optional<outcome> start_table_part(element_name& name) {
        insertion const wanted = mode_around(name);
        if (mode() == insertion::body || (mode() > wanted && open_[context()].is_html("template")))
            return outcome::ignored;
        if (mode() > wanted) {
            close_marked(context());
            return again;
        }
        open_.close(context() + 1);
        if (mode() < wanted) {
            open(open_.name(mode() == insertion::table ? "tbody" : "tr"));
            return again;
        }
        if (name.has(trait::sets_mode)) // Columns need not be open: anything else would close them.
            open(name);
        return outcome::html;
    }

    void end_in_table(element_name const& name) noexcept {
        std::size_t depth = in_table_scope(name.text);
        // Parts in a template may have no table around them, and its end tag still closes them.
        bool const closes_parts = depth == 0 && name.text == "table" && mode() != insertion::select &&
                                  in_table_scope("td") == 0 && in_table_scope("th") == 0;
        if (closes_parts && context() > open_.innermost("template"))
            depth = open_.innermost("template") + 1;
        while (depth != 0 && context() >= depth)
            close_marked(context());
    }

    outcome start_in_body(tag const& start, element_name& name) {
        bool const is_lone_form = name.text == "form" && !in_template();
        if (is_among(name.text, "body frame frameset head html") || (is_lone_form && form_))
            return outcome::ignored;
        if (name.text == "form" && in_table_frame()) {
            form_ = is_lone_form ? element_handle{0, 0} : form_;
            return outcome::html;
        }
        make_way_for(name);
        if (!name.has(trait::stays_unformatted))
            formatting_.reopen();
        if (name.text == "svg" || name.text == "math")
            return open_foreign(start, name, name.text == "svg");
        if (name.has(trait::empty | trait::holds_text))
            return outcome::html;
        element_handle const element = open(name);
        if (name.has(trait::formatting))
            formatting_.add(element, start.attributes);
        if (is_lone_form)
            form_ = element;
        return outcome::html;
    }

    /// Closes the elements that this one may not be inside.
    void make_way_for(element_name const& name) {
        std::size_t const barrier = open_.innermost(trait::bounds_item);
        if (name.text == "li" ? open_[barrier].is_html("li")
                              : is_among(name.text, "dd dt") && is_among(open_[barrier].name->text, "dd dt"))
            close(barrier);
        if (name.has(trait::closes_p) || (name.text == "table" && !quirks_))
            close_paragraph();
        if ((name.has(trait::heading) && open_.current().has(trait::heading)) ||
            (name.text.starts_with("opt") && name.has(trait::implied_end) && open_.current().is_html("option")))
            close(open_.depth());
        else if (name.text == "button")
            close(in_scope("button"));
        else if (name.text == "a" || name.text == "nobr")
            formatting_.close(name, name.text == "a");
        else if (name.has(trait::implied_end) && name.text.starts_with('r') && in_scope("ruby") != 0)
            close_implied(is_among(name.text, "rp rt") ? "rtc" : "");
    }

    void end_in_body(element_name const& name) {
        if (name.text == "p")
            close_paragraph();
        else if (name.text == "li")
            close(in_scope("li", std::max(open_.innermost("ol"), open_.innermost("ul"))));
        else if (name.text == "br")
            formatting_.reopen();
        else if (name.text == "form" && !in_template())
            end_form();
        else if (name.has(trait::heading))
            close(in_scope(open_.innermost(trait::heading)));
        else if (name.has(trait::block) || name.text == "form")
            close_marked(in_scope(name.text));
        else if (!name.has(trait::formatting) || !formatting_.close(name))
            close(in_scope(name.text, open_.innermost(trait::special)));
    }

    /// What is open inside a form stays open.
    void end_form() noexcept {
        if (form_ && open_.has(*form_) && in_scope(form_->depth) != 0) {
            close_implied();
            open_.remove(form_->depth);
        }
        form_.reset();
    }

    open_elements open_;
    formatting_elements formatting_{open_};
    std::optional<element_handle> form_;
    bool quirks_ = true;
};

} // namespace ridley::detail::pages
