#pragma once

// A dataset in the plainest syntax, and how to shrink it there. A fault that is in the dataset shows with many
// syntaxes for it, which all have one flat form.

#include <ridley/core/diagnostic/message.hpp>
#include <ridley/core/model/print.hpp>
#include <ridley/extras/against/traits.hpp>

#include <functional>

namespace ridley::detail::comparison {

inline std::string flat_text(std::span<quad const> quads, bool is_line_based) {
    std::string text;
    for (quad each : quads) {
        term const graph = is_line_based ? term() : std::exchange(each.graph, term());
        text += graph.is_default_graph() ? to_text({to_string(each), "\n"})
                                         : to_text({to_string(graph), " { ", to_string(each), " }\n"});
    }
    return text;
}

class dataset_shrinker {
public:
    using test = std::function<bool(std::vector<quad> const&)>;

    dataset_shrinker(std::vector<quad> quads, test holds) : quads_(std::move(quads)), holds_(std::move(holds)) {}

    std::vector<quad> run() {
        for (std::size_t index = quads_.size(); index-- != 0;) {
            std::vector<quad> fewer = quads_;
            fewer.erase(fewer.begin() + std::ptrdiff_t(index));
            keep_if_it_holds(std::move(fewer));
        }
        for (std::size_t index = 0; index != quads_.size(); ++index) {
            try_term(index, &quad::graph, {});
            for (term quad::*const place : {&quad::subject, &quad::predicate, &quad::object, &quad::graph})
                shrink_term(index, place);
        }
        return std::move(quads_);
    }

private:
    bool keep_if_it_holds(std::vector<quad> other) {
        bool const holds = other != quads_ && holds_(other);
        if (holds)
            quads_ = std::move(other);
        return holds;
    }

    bool try_term(std::size_t index, term quad::*place, term_view const& instead) {
        std::vector<quad> other = quads_;
        other[index].*place = keep(instead);
        return keep_if_it_holds(std::move(other));
    }

    void shrink_term(std::size_t index, term quad::*place) {
        term const it = quads_[index].*place;
        std::string const fresh = to_text({plain_iri, number(++fresh_)});
        if (it.is_default_graph() || (it.is_iri() && it.value() == plain_iri) ||
            try_term(index, place, term_view::iri(fresh)))
            return;
        if (it.is_triple()) {
            triple_view const plain{term_view::iri(plain_iri), term_view::iri(plain_iri),
                                    term_view::iri(plain_iri)};
            for (term_view const& inner :
                 {it.triple().subject, it.triple().predicate, it.triple().object, term_view::triple_term(plain)})
                if (try_term(index, place, inner))
                    return shrink_term(index, place);
        } else if (it.is_literal()) {
            try_term(index, place, term_view::literal(it.value()));
        }
        // Without the characters that would count as traits, or with just one.
        std::string_view const stem = it.is_iri() ? plain_iri : "";
        term const now = quads_[index].*place;
        auto const with = [&](std::string_view rest) {
            std::string const value = to_text({stem, rest});
            return try_term(index, place, term_access::with_value(now, value));
        };
        if (it.is_triple() || it.is_blank_node() || it.value().starts_with("http://www.w3.org/") || with("1"))
            return;
        for (std::string_view rest = it.value(); !rest.empty(); rest.remove_prefix(sequence_length(rest.front())))
            if (!is_alphanumeric(rest.front()) && with(rest.substr(0, sequence_length(rest.front()))))
                return;
    }

    std::vector<quad> quads_;
    test holds_;
    std::uint64_t fresh_ = 0;
};

/// What a dataset that has been shrunk says of its cause.
inline std::vector<feature> telling_traits(std::span<quad const> shrunk) {
    dataset_traits const found(shrunk);
    return !found.characters.empty() ? found.characters : !found.terms.empty() ? found.terms : found.sizes;
}

} // namespace ridley::detail::comparison
