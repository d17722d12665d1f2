#pragma once

// Tracks the open elements of an XML page, and works out the namespace of each element.

#include <ridley/extras/html/decoded_text.hpp>

#include <map>

namespace ridley::detail::pages {

enum class xml_namespace : std::uint8_t {
    xhtml,
    svg,
    foreign,
    none,
    unknown, // The namespace's name contains a character reference that cannot be decoded.
};

inline constexpr std::string_view xhtml_namespace = "http://www.w3.org/1999/xhtml";

struct xml_element {
    tag start;
    std::string_view local_name;
    xml_namespace name_space = xml_namespace::xhtml;
    // A child element that has no namespace is assumed to be in this one.
    xml_namespace fallback_namespace = xml_namespace::xhtml;
    bool in_template = false; // The element is a `template`, or is inside one.
    std::size_t outer_binding_count = 0;

    bool is(xml_namespace in, std::string_view name) const noexcept {
        return name_space == in && local_name == name;
    }
};

class xml_elements {
public:
    std::vector<xml_element> const& all() const noexcept { return stack_; }

    xml_element const& open(tag const& start) {
        xml_element const parent = stack_.empty() ? xml_element{} : stack_.back();
        std::size_t const local = start.name.find(':') + 1;
        xml_element element{
            start, start.name.substr(local), {}, parent.fallback_namespace, parent.in_template, bound_.size()};
        bind(start);
        element.name_space = namespace_of(start.name.substr(0, local == 0 ? 0 : local - 1));
        // Inside an element that is declared to be XHTML, an element without a namespace is not XHTML.
        if (element.name_space == xml_namespace::xhtml) {
            element.fallback_namespace = xml_namespace::foreign;
        } else if (element.name_space == xml_namespace::none) {
            // Without a declaration, the element gets the namespace that an HTML parser would give it.
            if (element.local_name == "svg" || element.local_name == "math")
                element.fallback_namespace =
                    element.local_name == "svg" ? xml_namespace::svg : xml_namespace::foreign;
            element.name_space = local == 0 ? element.fallback_namespace : xml_namespace::xhtml;
        }
        element.in_template = element.in_template || element.is(xml_namespace::xhtml, "template");
        ++open_counts_[start.name];
        return stack_.emplace_back(element);
    }

    /// Closes the innermost element called `name`, and any elements that are still open inside it. An end tag that
    /// has no matching start tag is ignored.
    void close(std::string_view name) {
        for (bool is_open = open_counts_[name] != 0; is_open; stack_.pop_back()) {
            is_open = stack_.back().start.name != name;
            --open_counts_[stack_.back().start.name];
            for (; bound_.size() > stack_.back().outer_binding_count; bound_.pop_back())
                bindings_[bound_.back()].pop_back();
        }
    }

private:
    void bind(tag const& start) {
        cursor in(start.attributes);
        while (std::optional<attribute> const next = take_attribute(in)) {
            if (next->name != "xmlns" && !next->name.starts_with("xmlns:"))
                continue;
            bound_.push_back(next->name == "xmlns" ? "" : next->name.substr(6));
            bindings_[bound_.back()].push_back(namespace_named(decoded_text(next->value, xml_attribute)));
        }
    }

    static xml_namespace namespace_named(decoded_text const& name) noexcept {
        if (name.error() || name.text().empty())
            return name.error() ? xml_namespace::unknown : xml_namespace::none;
        return name.text() == xhtml_namespace                ? xml_namespace::xhtml
               : name.text() == "http://www.w3.org/2000/svg" ? xml_namespace::svg
                                                             : xml_namespace::foreign;
    }

    xml_namespace namespace_of(std::string_view prefix) const noexcept {
        auto const entry = bindings_.find(prefix);
        return entry == bindings_.end() || entry->second.empty() ? xml_namespace::none : entry->second.back();
    }

    std::vector<xml_element> stack_;
    std::map<std::string_view, std::size_t> open_counts_;
    // This maps each prefix to the namespaces that it is bound to, with the innermost binding last.
    std::map<std::string_view, std::vector<xml_namespace>> bindings_;
    // This lists the bound prefixes in the order of their declarations.
    std::vector<std::string_view> bound_;
};

} // namespace ridley::detail::pages
