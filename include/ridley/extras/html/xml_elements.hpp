#pragma once

// The open elements of an XML page, and the namespace of each.

#include <ridley/extras/html/extract.hpp>

#include <map>

namespace ridley::detail::pages {

enum class xml_space : std::uint8_t {
    xhtml,
    svg,
    foreign,
    none,
    unknown, // Its name has a reference that cannot be decoded.
};

inline constexpr std::string_view xhtml_namespace = "http://www.w3.org/1999/xhtml";

struct xml_element {
    tag start;
    std::string_view local_name;
    xml_space space = xml_space::xhtml;
    xml_space assumed = xml_space::xhtml; // For a child without a namespace.
    bool is_inert = false;                // It is a template, or inside one.
    std::size_t outer_bindings = 0;

    bool is(xml_space in, std::string_view name) const noexcept { return space == in && local_name == name; }
};

class xml_elements {
public:
    std::vector<xml_element> const& all() const noexcept { return stack_; }

    xml_element const& open(tag const& start) {
        xml_element const parent = stack_.empty() ? xml_element{} : stack_.back();
        std::size_t const local = start.name.find(':') + 1;
        xml_element element{start, start.name.substr(local), {}, parent.assumed, parent.is_inert, bound_.size()};
        bind(start);
        element.space = space_of(start.name.substr(0, local == 0 ? 0 : local - 1));
        if (element.space == xml_space::xhtml) { // Where XHTML is declared, an element without it is not XHTML.
            element.assumed = xml_space::foreign;
        } else if (element.space == xml_space::none) { // Elsewhere, assume what HTML would.
            if (element.local_name == "svg" || element.local_name == "math")
                element.assumed = element.local_name == "svg" ? xml_space::svg : xml_space::foreign;
            element.space = local == 0 ? element.assumed : xml_space::xhtml;
        }
        element.is_inert = element.is_inert || element.is(xml_space::xhtml, "template");
        ++open_counts_[start.name];
        return stack_.emplace_back(element);
    }

    /// Also closes what was left open inside it. An end tag without a start tag is ignored.
    void close(std::string_view name) {
        for (bool is_open = open_counts_[name] != 0; is_open; stack_.pop_back()) {
            is_open = stack_.back().start.name != name;
            --open_counts_[stack_.back().start.name];
            for (; bound_.size() > stack_.back().outer_bindings; bound_.pop_back())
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
            bindings_[bound_.back()].push_back(space_named(extract(next->value, xml_attribute)));
        }
    }

    static xml_space space_named(extract const& name) noexcept {
        if (name.flaw() || name.text().empty())
            return name.flaw() ? xml_space::unknown : xml_space::none;
        return name.text() == xhtml_namespace                ? xml_space::xhtml
               : name.text() == "http://www.w3.org/2000/svg" ? xml_space::svg
                                                             : xml_space::foreign;
    }

    xml_space space_of(std::string_view prefix) const noexcept {
        auto const entry = bindings_.find(prefix);
        return entry == bindings_.end() || entry->second.empty() ? xml_space::none : entry->second.back();
    }

    std::vector<xml_element> stack_;
    std::map<std::string_view, std::size_t> open_counts_;
    std::map<std::string_view, std::vector<xml_space>> bindings_; // By prefix, the innermost last.
    std::vector<std::string_view> bound_;                         // The prefixes, in the order of their binding.
};

} // namespace ridley::detail::pages
