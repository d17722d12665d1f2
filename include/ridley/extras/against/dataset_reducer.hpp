#pragma once

// Reduces a failing dataset, independently of the syntax in which it was written.
//
// A failure that depends only on the dataset appears with many different ways of writing that dataset. Writing the
// dataset in one flat form, with one quad on each line and no abbreviations, makes all those failures look the
// same.

#include <ridley/core/diagnostic/message.hpp>
#include <ridley/core/model/print.hpp>
#include <ridley/extras/against/content_features.hpp>

#include <functional>

namespace ridley::detail::comparison {

/// Writes one quad on each line. Unless the dialect is line-based, a quad in a named graph is written as in TriG:
/// `<g> { <s> <p> <o> . }`.
inline std::string flat_text(std::span<quad const> quads, bool is_line_based) {
    std::string text;
    for (quad each : quads) {
        term const graph = is_line_based ? term() : std::exchange(each.graph, term());
        text += graph.is_default_graph() ? to_text({to_string(each), "\n"})
                                         : to_text({to_string(graph), " { ", to_string(each), " }\n"});
    }
    return text;
}

/// Removes quads and simplifies terms for as long as the dataset still triggers the failure.
class dataset_reducer {
public:
    using predicate = std::function<bool(std::vector<quad> const&)>;

    dataset_reducer(std::vector<quad> quads, predicate still_fails)
        : quads_(std::move(quads)), still_fails_(std::move(still_fails)) {}

    std::vector<quad> run() {
        for (std::size_t index = quads_.size(); index-- != 0;) {
            std::vector<quad> fewer = quads_;
            fewer.erase(fewer.begin() + std::ptrdiff_t(index));
            keep_if_still_failing(std::move(fewer));
        }
        for (std::size_t index = 0; index != quads_.size(); ++index) {
            try_term(index, &quad::graph, {});
            for (term quad::*const position : {&quad::subject, &quad::predicate, &quad::object, &quad::graph})
                reduce_term(index, position);
        }
        return std::move(quads_);
    }

private:
    bool keep_if_still_failing(std::vector<quad> candidate_quads) {
        bool const still_fails = candidate_quads != quads_ && still_fails_(candidate_quads);
        if (still_fails)
            quads_ = std::move(candidate_quads);
        return still_fails;
    }

    bool try_term(std::size_t index, term quad::*position, term_view const& replacement) {
        std::vector<quad> candidate_quads = quads_;
        candidate_quads[index].*position = keep(replacement);
        return keep_if_still_failing(std::move(candidate_quads));
    }

    void reduce_term(std::size_t index, term quad::*position) {
        term const original = quads_[index].*position;
        std::string const fresh_iri = to_text({placeholder_iri, number(++iri_counter_)});
        if (original.is_default_graph() || (original.is_iri() && original.value() == placeholder_iri) ||
            try_term(index, position, term_view::iri(fresh_iri)))
            return;
        if (original.is_triple()) {
            triple_view const placeholder{term_view::iri(placeholder_iri), term_view::iri(placeholder_iri),
                                          term_view::iri(placeholder_iri)};
            for (term_view const& inner : {original.triple().subject, original.triple().predicate,
                                           original.triple().object, term_view::triple_term(placeholder)})
                if (try_term(index, position, inner))
                    return reduce_term(index, position);
        } else if (original.is_literal()) {
            try_term(index, position, term_view::literal(original.value()));
        }
        // Try a value that has no special characters. If the failure then disappears, try each special character of
        // the original value alone. Letters and digits do not count as special, because they give no features.
        std::string_view const stem = original.is_iri() ? placeholder_iri : "";
        term const current = quads_[index].*position;
        auto const try_value = [&](std::string_view rest) {
            std::string const value = to_text({stem, rest});
            return try_term(index, position, term_access::with_value(current, value));
        };
        if (original.is_triple() || original.is_blank_node() ||
            original.value().starts_with("http://www.w3.org/") || try_value("1"))
            return;
        for (std::string_view rest = original.value(); !rest.empty();
             rest.remove_prefix(sequence_length(rest.front())))
            if (!is_alphanumeric(rest.front()) && try_value(rest.substr(0, sequence_length(rest.front()))))
                return;
    }

    std::vector<quad> quads_;
    predicate still_fails_;
    std::uint64_t iri_counter_ = 0;
};

/// Returns the features that best identify the cause in a reduced dataset. These are the features of its special
/// characters if there are any, otherwise those of its terms, and otherwise those of its size.
inline std::vector<feature> most_specific_features(std::span<quad const> reduced) {
    dataset_features const found(reduced);
    return !found.characters.empty() ? found.characters : !found.terms.empty() ? found.terms : found.sizes;
}

} // namespace ridley::detail::comparison
