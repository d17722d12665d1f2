#pragma once

// The part of HTML's tree construction that classifies a start tag: the tag is ignored, or it creates an HTML, SVG
// or MathML element, inside or outside a template. No tree is built. The rules for the head and for framesets are
// in `head_tracker`.

#include <ridley/extras/html/decoded_text.hpp>
#include <ridley/extras/html/formatting_elements.hpp>

namespace ridley::detail::pages {

/// Tells whether the tag's attribute `name` has the value `wanted`, after decoding and ignoring letter case.
inline bool value_is(tag const& start, std::string_view name, std::string_view wanted) {
    std::optional<std::string_view> const value = start.value_of(name);
    return value && equal_ignoring_case(decoded_text(*value, html_attribute).text(), wanted);
}

class html_tree {
public:
    enum class outcome : std::uint8_t { ignored, html, svg, mathml };

    element_name& name_of(tag const& any) { return open_.name(any.name); }

    bool in_template() const noexcept { return open_.innermost("template") != 0; }
    bool in_foreign_element() const noexcept { return !open_.current().has(category::html); }

    /// Tells whether a start tag with this name is handled by the standard's rules for foreign content (SVG and
    /// MathML).
    bool is_foreign(element_name const& name) const noexcept {
        open_element const& parent = open_.current();
        if (parent.has(category::mathml_text_integration_point))
            return name.text == "mglyph" || name.text == "malignmark";
        return !parent.has(category::html | category::html_integration_point) &&
               !(name.text == "svg" && parent.name->text == "annotation-xml" && !parent.has(category::svg));
    }

    /// Returns a number by which the element that was just started can be compared with others in tree order. That
    /// can differ from source order: HTML moves an element that is misplaced in a table to just before the table.
    std::size_t tree_order() const noexcept {
        return in_table_structure() ? open_[open_.innermost("table")].serial - 1 : open_.last_serial();
    }

    void leave_quirks_mode() noexcept { quirks_ = false; }

    void text(bool is_blank) {
        bool const is_dropped = mode() == insertion_mode::select || mode() == insertion_mode::columns ||
                                (is_blank && in_table_structure() && open_.current().has(category::sets_mode));
        if (accepts_html_content() && !is_dropped)
            formatting_.reopen();
    }

    /// Handles a start tag, and returns what kind of element it creates. A text-only element such as `title` is not
    /// pushed on the stack, because the tokenizer consumes its end tag together with its text.
    outcome start(tag const& start, element_name& name) {
        if (is_foreign(name)) {
            bool const is_html_font = name.text == "font" &&
                                      (start.value_of("color") || start.value_of("face") || start.value_of("size"));
            if (!name.has(category::ends_foreign_content) && !is_html_font)
                return open_foreign(start, name, open_.current().has(category::svg));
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
                 depth > open_.innermost(category::html))
            return open_.close(depth);

        if (name.text == "template")
            close_and_clear_marker(open_.innermost(name.text));
        else if (name.has(category::table_part) || name.text == "table")
            end_in_table(name);
        else if (mode() == insertion_mode::select)
            close(name.text == "select" ? mode_element() : 0);
        else if (mode() != insertion_mode::template_start && mode() != insertion_mode::columns)
            end_in_body(name);
    }

private:
    /// A function that handles a start tag returns this value where the standard says "reprocess the token".
    static constexpr std::nullopt_t reprocess = std::nullopt;

    insertion_mode mode() const noexcept { return open_[mode_element()].mode; }
    std::size_t mode_element() const noexcept { return open_.innermost(category::sets_mode); }
    bool in_table_structure() const noexcept {
        return mode() >= insertion_mode::table && mode() <= insertion_mode::row;
    }
    bool accepts_html_content() const noexcept {
        return open_.current().has(category::html | category::html_integration_point |
                                   category::mathml_text_integration_point);
    }

    /// Returns `depth` if the element at that depth is in scope and is not outside the element at depth `bound`.
    /// Otherwise returns 0.
    std::size_t in_scope(std::size_t depth, std::size_t bound = 0) const noexcept {
        return depth >= std::max(bound, open_.innermost(category::bounds_scope)) ? depth : 0;
    }
    std::size_t in_scope(std::string_view name, std::size_t bound = 0) const noexcept {
        return in_scope(open_.innermost(name), bound);
    }
    std::size_t in_table_scope(std::string_view name) const noexcept {
        std::size_t const depth = open_.innermost(name);
        return depth >= std::max(open_.innermost("table"), open_.innermost("template")) ? depth : 0;
    }

    /// Closes the element at `depth`, unless `depth` is 0, which means "not found". Returns whether it closed an
    /// element.
    bool close(std::size_t depth) noexcept {
        if (depth != 0)
            open_.close(depth);
        return depth != 0;
    }

    /// Closes the element at `depth`. If that element put a marker on the list of formatting elements, the list is
    /// also cleared back to the marker.
    void close_and_clear_marker(std::size_t depth) noexcept {
        if (depth != 0 && open_[depth].has(category::marker))
            formatting_.clear_to_marker();
        close(depth);
    }

    void close_paragraph() noexcept { close(in_scope("p", open_.innermost("button"))); }

    void close_implied(std::string_view except = "") noexcept {
        while (open_.current().has(category::implied_end) && !open_.current().is_html(except))
            open_.close(open_.depth());
    }

    void leave_foreign_content() noexcept {
        while (!accepts_html_content())
            open_.close(open_.depth());
    }

    element_handle open(element_name& name) {
        element_handle const element = open_.push(name, name.categories);
        if (name.has(category::marker))
            formatting_.add_marker();
        if (name.has(category::sets_mode))
            open_.switch_to(mode_inside(name.text));
        return element;
    }

    static insertion_mode mode_inside(std::string_view name) noexcept {
        if (is_among(name, "caption td th"))
            return insertion_mode::cell;
        if (is_among(name, "tbody tfoot thead"))
            return insertion_mode::section;
        return name == "tr"       ? insertion_mode::row
               : name == "table"  ? insertion_mode::table
               : name == "select" ? insertion_mode::select
                                  : insertion_mode::template_start;
    }

    /// Returns the insertion mode in which a start tag with this name is allowed. For example, `td` requires a row.
    static insertion_mode mode_required_by(element_name const& name) noexcept {
        if (!name.has(category::table_part))
            return insertion_mode::body;
        return is_among(name.text, "td th") ? insertion_mode::row
               : name.text == "tr"          ? insertion_mode::section
                                            : insertion_mode::table;
    }

    outcome open_foreign(tag const& start, element_name& name, bool in_svg) {
        bool const html_integration_point =
            !in_svg && name.text == "annotation-xml" &&
            (value_is(start, "encoding", "text/html") || value_is(start, "encoding", "application/xhtml+xml"));
        if (!start.is_self_closing)
            open_.push(name, foreign_categories(name.text, in_svg) |
                                 (html_integration_point ? category::html_integration_point : category_set{0}));
        return in_svg ? outcome::svg : outcome::mathml;
    }

    std::optional<outcome> start_by_mode(tag const& start, element_name& name) {
        if (mode() == insertion_mode::template_start && !name.has(category::metadata))
            open_.switch_to(name.text == "col" ? insertion_mode::columns : mode_required_by(name));
        if (mode() == insertion_mode::columns && name.text != "template")
            return outcome::ignored;
        if (mode() == insertion_mode::select && name.text != "template" && name.text != "script")
            return start_in_select(name);
        if (name.has(category::table_part))
            return start_table_part(name);
        if (in_table_structure() && name.text == "table")
            return close(in_table_scope("table")) ? reprocess : std::optional(outcome::ignored);
        if (in_table_structure() && name.text == "input" && value_is(start, "type", "hidden"))
            return outcome::html;
        return start_in_body(start, name);
    }

    std::optional<outcome> start_in_select(element_name const& name) noexcept {
        bool const in_table = open_[mode_element() - 1].mode >= insertion_mode::table;
        bool const belongs_outside = is_among(name.text, "input keygen textarea") ||
                                     (in_table && is_among(name.text, "caption table tbody td tfoot th thead tr"));
        if (belongs_outside || name.text == "select")
            close(mode_element());
        return belongs_outside ? reprocess : std::optional(outcome::ignored);
    }

    /// Handles the start tag of a part of a table, such as `tr` or `td`. If the current level of the table is wrong
    /// for that part, this closes or opens one level and asks for the tag to be reprocessed.
    std::optional<outcome> start_table_part(element_name& name) {
        insertion_mode const wanted = mode_required_by(name);
        if (mode() == insertion_mode::body || (mode() > wanted && open_[mode_element()].is_html("template")))
            return outcome::ignored;
        if (mode() > wanted) {
            close_and_clear_marker(mode_element());
            return reprocess;
        }
        open_.close(mode_element() + 1);
        if (mode() < wanted) {
            open(open_.name(mode() == insertion_mode::table ? "tbody" : "tr"));
            return reprocess;
        }
        // `col` and `colgroup` are not pushed on the stack, because any other tag would close them at once.
        if (name.has(category::sets_mode))
            open(name);
        return outcome::html;
    }

    void end_in_table(element_name const& name) noexcept {
        std::size_t depth = in_table_scope(name.text);
        // Inside a template, table parts such as `tr` may have no `table` around them. `</table>` still closes
        // them.
        bool const closes_parts = depth == 0 && name.text == "table" && mode() != insertion_mode::select &&
                                  in_table_scope("td") == 0 && in_table_scope("th") == 0;
        if (closes_parts && mode_element() > open_.innermost("template"))
            depth = open_.innermost("template") + 1;
        while (depth != 0 && mode_element() >= depth)
            close_and_clear_marker(mode_element());
    }

    outcome start_in_body(tag const& start, element_name& name) {
        bool const sets_form_pointer = name.text == "form" && !in_template();
        if (is_among(name.text, "body frame frameset head html") || (sets_form_pointer && form_pointer_))
            return outcome::ignored;
        if (name.text == "form" && in_table_structure()) {
            form_pointer_ = sets_form_pointer ? element_handle{0, 0} : form_pointer_;
            return outcome::html;
        }
        close_conflicting_elements(name);
        if (!name.has(category::skips_reopening))
            formatting_.reopen();
        if (name.text == "svg" || name.text == "math")
            return open_foreign(start, name, name.text == "svg");
        if (name.has(category::is_void | category::text_only))
            return outcome::html;
        element_handle const element = open(name);
        if (name.has(category::formatting))
            formatting_.add(element, start.attributes);
        if (sets_form_pointer)
            form_pointer_ = element;
        return outcome::html;
    }

    /// Closes the open elements that may not contain an element called `name`. For example, a new `li` closes an
    /// open `li`.
    void close_conflicting_elements(element_name const& name) {
        std::size_t const barrier = open_.innermost(category::bounds_item);
        if (name.text == "li" ? open_[barrier].is_html("li")
                              : is_among(name.text, "dd dt") && is_among(open_[barrier].name->text, "dd dt"))
            close(barrier);
        if (name.has(category::closes_p) || (name.text == "table" && !quirks_))
            close_paragraph();
        if ((name.has(category::heading) && open_.current().has(category::heading)) ||
            (name.text.starts_with("opt") && name.has(category::implied_end) && open_.current().is_html("option")))
            close(open_.depth());
        else if (name.text == "button")
            close(in_scope("button"));
        else if (name.text == "a" || name.text == "nobr")
            formatting_.close(name, name.text == "a");
        else if (name.has(category::implied_end) && name.text.starts_with('r') && in_scope("ruby") != 0)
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
        else if (name.has(category::heading))
            close(in_scope(open_.innermost(category::heading)));
        else if (name.has(category::block) || name.text == "form")
            close_and_clear_marker(in_scope(name.text));
        else if (!name.has(category::formatting) || !formatting_.close(name))
            close(in_scope(name.text, open_.innermost(category::special)));
    }

    /// Handles `</form>`. It removes the `form` element from the stack, but elements inside it stay open unless
    /// their end tag is implied.
    void end_form() noexcept {
        if (form_pointer_ && open_.has(*form_pointer_) && in_scope(form_pointer_->depth) != 0) {
            close_implied();
            open_.remove(form_pointer_->depth);
        }
        form_pointer_.reset();
    }

    open_elements open_;
    formatting_elements formatting_{open_};
    std::optional<element_handle> form_pointer_;
    bool quirks_ = true;
};

} // namespace ridley::detail::pages
