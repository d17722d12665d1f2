#pragma once

// Finds the Turtle scripts and the base of an XHTML page. It does not check that the page is well-formed. It
// reports an error only for markup that could change or hide a script or the base.

#include <ridley/extras/html/html_elements.hpp>
#include <ridley/extras/html/scan_result.hpp>
#include <ridley/extras/html/xml_doctype.hpp>

namespace ridley::detail::pages {

class xml_scanner {
public:
    explicit xml_scanner(std::string_view page) noexcept : in_(page) {}

    scan_result scan() && {
        while (!in_.at_end() && !found_.final_error) {
            if (!in_.at("<"))
                text(in_.take_until("<"));
            else if (!skip_comment_or_instruction(in_))
                read_markup();
        }
        if (std::string_view const open = unclosed(); !found_.final_error && !open.empty())
            found_.final_error = unclosed_error(open);
        return std::move(found_);
    }

private:
    void text(std::string_view raw) {
        if (doctype_.hides_elements())
            found_.final_error = decoded_text(raw, xml_text).error();
    }

    void read_markup() {
        using name_start = any_of<letters, high_bytes, bytes<'_'>, bytes<':'>>;
        if (in_.at("<![CDATA[")) {
            in_.take_section("<![CDATA[", "]]>");
        } else if (in_.at("<!")) {
            doctype_.read(in_);
            if (std::string_view const name = doctype_.defaulted_attribute(); !name.empty())
                found_.final_error =
                    markup_error(diagnostic_code::unexpected_token, name,
                                 "has a default in the DTD, which is not applied; write it in the tags");
        } else if (in_.rest().size() > 1 && !in_.at("</") && !name_start::contains(in_.rest()[1])) {
            in_.take(1);
        } else if (std::optional<tag> const next = take_tag(in_)) {
            if (!next->is_end())
                start(open_.open(*next));
            if (next->is_end() || next->is_self_closing)
                open_.close(next->name);
        }
    }

    void start(xml_element const& element) {
        if (element.in_template || element.name_space == xml_namespace::foreign)
            return;
        std::optional<std::string_view> const href =
            element.local_name == "base" && !found_.href ? element.start.value_of("href", true) : std::nullopt;
        std::optional<decoded_text> script =
            element.local_name == "script" && !element.start.is_self_closing
                ? turtle_script(element.start.value_of("type", true), xml_attribute, in_.here())
                : std::nullopt;
        if (element.name_space == xml_namespace::unknown && (href || script || element.local_name == "template"))
            found_.final_error =
                markup_error(diagnostic_code::invalid_escape, element.start.opening,
                             "is in a namespace whose name has a reference that cannot be decoded");
        else if (href && element.name_space == xml_namespace::xhtml)
            found_.href.emplace(*href, xml_attribute);
        else if (script)
            read_script(*script, element.start);
    }

    /// Reads the content and the end tag of a script. A '<' that XML would require to be escaped is kept as text,
    /// so that an IRI such as `<a:s>` is read as it is in HTML.
    void read_script(decoded_text& script, tag const& start) {
        auto const at_end_tag = [&] {
            return in_.at_tag("</", start.name) && in_.rest().substr(2).starts_with(start.name);
        };
        while (script.add(in_.take_until("<"), xml_text), !in_.at_end() && !at_end_tag()) {
            if (in_.at("<![CDATA["))
                script.add(in_.take_section("<![CDATA[", "]]>"), xml_raw);
            else if (!skip_comment_or_instruction(in_))
                script.add(in_.take(1), xml_raw);
        }
        if (in_.at_end() || !take_tag(in_))
            return in_.close(start.opening, 0);
        found_.scripts.push_back(std::move(script));
        open_.close(start.name);
    }

    /// Returns the opening text of the construct in which the page was truncated, or an empty view. A fragment may
    /// leave ordinary elements open, as in HTML. An unclosed `html`, `template` or text-only element counts as
    /// truncation.
    std::string_view unclosed() const noexcept {
        if (!in_.unclosed().empty())
            return in_.unclosed();
        auto const open = std::find_if(open_.all().rbegin(), open_.all().rend(), [](xml_element const& element) {
            return is_among(element.local_name, "html template") || is_among(element.local_name, text_elements);
        });
        return open == open_.all().rend() ? "" : open->start.opening;
    }

    cursor in_;
    xml_doctype doctype_;
    xml_elements open_;
    scan_result found_;
};

} // namespace ridley::detail::pages
