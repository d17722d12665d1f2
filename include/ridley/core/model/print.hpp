#pragma once

// Prints terms and quads for people to read. To produce RDF files, use the writers instead.

#include <ridley/core/model/escape.hpp>
#include <ridley/core/model/quad.hpp>

#include <ostream>

namespace ridley {
namespace detail {

constexpr std::string_view direction_suffix(text_direction direction) noexcept {
    return direction == text_direction::none ? "" : direction == text_direction::ltr ? "--ltr" : "--rtl";
}

} // namespace detail

/// Formats a term in N-Triples notation, for messages and debugging. It accepts any term, even an invalid one, and
/// escapes characters that are unsafe on a terminal. To produce RDF files, use the writers instead.
inline std::string to_string(term_view const& term) {
    using detail::printable;
    switch (term.kind()) {
    case term_kind::default_graph: break;
    case term_kind::iri: return '<' + printable(term.value(), "<> \\") + '>';
    case term_kind::blank_node: return "_:" + printable(term.value(), " \\");
    case term_kind::custom: return printable(term.custom_kind()) + '(' + printable(term.value(), "()\\") + ')';
    case term_kind::triple: {
        triple_view const& triple = term.triple();
        return "<<( " + to_string(triple.subject) + ' ' + to_string(triple.predicate) + ' ' +
               to_string(triple.object) + " )>>";
    }
    case term_kind::literal: {
        std::string text = '"' + printable(term.value(), "\"\\") + '"';
        if (detail::term_access::is_tagged(term))
            text += '@' + printable(term.language(), " \\").append(detail::direction_suffix(term.direction()));
        else if (term.datatype() != vocabulary::xsd_string)
            text += "^^" + to_string(term_view::iri(term.datatype()));
        return text;
    }
    }
    return {};
}

template <detail::byte_allocator Allocator>
std::string to_string(basic_term<Allocator> const& term) {
    return to_string(term.view());
}

template <class Term>
auto to_string(basic_quad<Term> const& quad) -> decltype(to_string(quad.graph)) {
    return to_string(quad.subject) + ' ' + to_string(quad.predicate) + ' ' + to_string(quad.object) +
           (quad.graph.is_default_graph() ? "" : " ") + to_string(quad.graph) + " .";
}

/// Writes the result of `to_string` to the stream.
inline std::ostream& operator<<(std::ostream& out, term_view const& term) { return out << to_string(term); }

template <detail::byte_allocator Allocator>
std::ostream& operator<<(std::ostream& out, basic_term<Allocator> const& term) {
    return out << to_string(term);
}

template <class Term>
auto operator<<(std::ostream& out, basic_quad<Term> const& quad) -> decltype(out << to_string(quad)) {
    return out << to_string(quad);
}

} // namespace ridley
