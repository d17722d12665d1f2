#pragma once

// Features of a document's characters and of its dataset, for failures that do not depend on the syntax used.

#include <ridley/core/model/iri.hpp>
#include <ridley/core/model/quad.hpp>
#include <ridley/extras/against/tree_features.hpp>

#include <map>
#include <span>

namespace ridley::detail::comparison {

/// Builds a feature that has only two distinct levels: `broad` at level 0, and `narrow` at all other levels.
inline feature two_level_feature(std::uint64_t broad, std::uint64_t narrow) noexcept {
    feature hashes;
    hashes.fill(narrow);
    hashes.front() = broad;
    return hashes;
}

/// Adds a feature for each character of the text that is not an ASCII letter or digit. `salt` is mixed into the
/// hashes, so that a character in the document's text and the same character in a term give different features.
inline void add_character_features(std::string_view text, std::uint64_t salt, std::vector<feature>& found) {
    for (char const* at = text.data(); at != end_of(text);) {
        decoded const c = decode_utf8(at, end_of(text));
        if (!is_alphanumeric(*at))
            found.push_back(two_level_feature(stable_mix(salt, broad_class(c.value)),
                                              stable_mix(~salt, narrow_class(c.value))));
        at += std::max<std::size_t>(c.size, 1);
    }
}

inline std::vector<feature> deduplicated(std::vector<feature> features) {
    std::sort(features.begin(), features.end());
    features.erase(std::unique(features.begin(), features.end()), features.end());
    return features;
}

inline std::vector<feature> text_features(std::string_view text) {
    std::vector<feature> found;
    add_character_features(text, 100, found);
    return deduplicated(std::move(found));
}

/// When a dataset is reduced, each term that does not matter to the failure is replaced by this IRI followed by a
/// number.
inline constexpr std::string_view placeholder_iri = "http://a/";

class dataset_features {
public:
    /// The features of the characters that occur in the dataset's terms.
    std::vector<feature> characters;
    /// The features of the terms other than ordinary IRIs, such as blank nodes, literals and W3C vocabulary. Each
    /// says what kind of term occurs, and how many distinct terms of that kind there are. A named graph adds a
    /// feature too.
    std::vector<feature> terms;
    /// The features of the dataset's size. There is one for "at least n quads" for each n, or one for an empty
    /// dataset.
    std::vector<feature> sizes;

    explicit dataset_features(std::span<quad const> quads) {
        if (quads.empty())
            sizes.push_back(two_level_feature(stable_mix(105, 0), stable_mix(105, 0)));
        for (quad const& each : quads) {
            sizes.push_back(two_level_feature(stable_mix(101, sizes.size()), stable_mix(101, sizes.size())));
            add(each.subject, 0);
            add(each.predicate, 1);
            add(each.object, 2);
            if (!each.graph.is_default_graph()) {
                terms.push_back(two_level_feature(stable_mix(102, 0),
                                                  stable_mix(102, static_cast<unsigned>(each.graph.kind()))));
                add(each.graph, 3);
            }
        }
        characters = deduplicated(std::move(characters));
    }

private:
    void add(term_view const& term, std::uint64_t position) {
        if (term.is_triple())
            for (term_view const& inner : {term.triple().subject, term.triple().predicate, term.triple().object})
                add(inner, 4);
        if (std::find(seen_.begin(), seen_.end(), std::pair(term, position)) != seen_.end())
            return;
        bool const is_new =
            std::none_of(seen_.begin(), seen_.end(), [&term](auto const& each) { return each.first == term; });
        seen_.emplace_back(term, position);
        bool const is_vocabulary = term.is_iri() && term.value().starts_with("http://www.w3.org/");
        if (!is_vocabulary && !term.is_blank_node())
            add_character_features(term.value().substr(term.is_iri() && term.value().starts_with(placeholder_iri)
                                                           ? placeholder_iri.size()
                                                           : 0),
                                   103, characters);
        if (term.is_iri() && !is_vocabulary)
            return;
        std::string_view const name = is_vocabulary                                       ? term.value()
                                      : term.datatype().starts_with("http://www.w3.org/") ? term.datatype()
                                                                                          : "";
        std::uint64_t const kind = stable_mix(stable_mix(104, static_cast<unsigned>(term.kind())), name);
        std::uint64_t const nth = stable_mix(kind, counts_[kind] += is_new ? 1 : 0);
        terms.push_back(two_level_feature(
            nth, stable_mix(stable_mix(kind, position), static_cast<unsigned>(term.direction()))));
    }

    std::vector<std::pair<term_view, std::uint64_t>> seen_;
    std::map<std::uint64_t, std::uint64_t> counts_;
};

/// Returns the hashes of all features of a document: those of its derivation tree, its text and its dataset.
inline feature_set features_of(derivation_tree const& tree, std::string_view text, std::span<quad const> quads) {
    feature_set all = tree_features(tree).all;
    dataset_features const of_dataset(quads);
    for (std::vector<feature> const& features :
         {text_features(text), of_dataset.characters, of_dataset.terms, of_dataset.sizes})
        for (feature const& each : features)
            all.insert(all.end(), {each.front(), each.back()});
    std::sort(all.begin(), all.end());
    all.erase(std::unique(all.begin(), all.end()), all.end());
    return all;
}

} // namespace ridley::detail::comparison
