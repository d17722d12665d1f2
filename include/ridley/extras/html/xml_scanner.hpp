#pragma once

// Finds the scripts and the base of an XHTML page. It is no check of well-formedness: it refuses only what would
// change or hide them.

#include <ridley/extras/html/contents.hpp>
#include <ridley/extras/html/html_elements.hpp>
#include <ridley/extras/html/xml_doctype.hpp>

namespace ridley::detail::pages {

class xml_scanner {
public:
    explicit xml_scanner(std::string_view page) noexcept : in_(page) {}

    contents scan() && {
        while (!in_.at_end() && !found_.ending) {
            if (!in_.at("<"))
                text(in_.take_until("<"));
            else if (!pass_xml_aside(in_))
                markup();
        }
        if (std::string_view const open = unclosed(); !found_.ending && !open.empty())
            found_.ending = left_open(open);
        return std::move(found_);
    }

private:
    void text(std::string_view written) {
        if (doctype_.hides_elements())
            found_.ending = extract(written, xml_text).flaw();
    }

    void markup() {
        using name_start = any_of<letters, high_bytes, bytes<'_'>, bytes<':'>>;
        if (in_.at("<![CDATA[")) {
            in_.take_section("<![CDATA[", "]]>");
        } else if (in_.at("<!")) {
            doctype_.read(in_);
            if (std::string_view const name = doctype_.defaulted_attribute(); !name.empty())
                found_.ending = blame(diagnostic_code::unexpected_token, name,
                                      "has a default in the DTD, which is not applied; write it in the tags");
        } else if (in_.rest().size() > 1 && !in_.at("</") && !name_start::contains(in_.rest()[1])) {
            in_.take(1);
        } else if (std::optional<tag> const next = take_tag(in_)) {
            if (!next->is_end())
                start(open_.open(*next));
            if (next->is_end() || next->closes_itself)
                open_.close(next->name);
        }
    }

    void start(xml_element const& element) {
        if (element.is_inert || element.space == xml_space::foreign)
            return;
        std::optional<std::string_view> const href =
            element.local_name == "base" && !found_.href ? element.start.value_of("href", true) : std::nullopt;
        std::optional<extract> script =
            element.local_name == "script" && !element.start.closes_itself
                ? turtle_script(element.start.value_of("type", true), xml_attribute, in_.here())
                : std::nullopt;
        if (element.space == xml_space::unknown && (href || script || element.local_name == "template"))
            found_.ending = blame(diagnostic_code::invalid_escape, element.start.opening,
                                  "is in a namespace whose name has a reference that cannot be decoded");
        else if (href && element.space == xml_space::xhtml)
            found_.href.emplace(*href, xml_attribute);
        else if (script)
            read_script(*script, element.start);
    }

    /// A '<' that should have been escaped is kept, so that an IRI reads as it does in HTML.
    void read_script(extract& script, tag const& start) {
        auto const at_end_tag = [&] {
            return in_.at_tag("</", start.name) && in_.rest().substr(2).starts_with(start.name);
        };
        while (script.add(in_.take_until("<"), xml_text), !in_.at_end() && !at_end_tag()) {
            if (in_.at("<![CDATA["))
                script.add(in_.take_section("<![CDATA[", "]]>"), xml_raw);
            else if (!pass_xml_aside(in_))
                script.add(in_.take(1), xml_raw);
        }
        if (in_.at_end() || !take_tag(in_))
            return in_.close(start.opening, 0);
        found_.scripts.push_back(std::move(script));
        open_.close(start.name);
    }

    /// A fragment may leave its elements open, as in HTML, but a whole page or a script that does was cut off.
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
    contents found_;
};

} // namespace ridley::detail::pages
