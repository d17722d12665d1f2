#pragma once

// Features of a document's text and of its dataset, for causes that do not depend on the syntax.

#include <ridley/core/model/iri.hpp>
#include <ridley/core/model/quad.hpp>
#include <ridley/extras/against/features.hpp>

#include <map>
#include <span>

namespace ridley::detail::comparison {

inline feature trait(std::uint64_t broad, std::uint64_t narrow) noexcept {
    feature made;
    made.fill(narrow);
    made.front() = broad;
    return made;
}

/// One for each character that is not an ASCII letter or digit. `place` keeps those of different places apart.
inline void add_character_traits(std::string_view text, std::uint64_t place, std::vector<feature>& found) {
    for (char const* at = text.data(); at != end_of(text);) {
        decoded const c = decode_utf8(at, end_of(text));
        if (!is_alphanumeric(*at))
            found.push_back(
                trait(stable_mix(place, broad_class(c.value)), stable_mix(~place, narrow_class(c.value))));
        at += std::max<std::size_t>(c.size, 1);
    }
}

inline std::vector<feature> without_repeats(std::vector<feature> some) {
    std::sort(some.begin(), some.end());
    some.erase(std::unique(some.begin(), some.end()), some.end());
    return some;
}

inline std::vector<feature> traits_of_text(std::string_view text) {
    std::vector<feature> found;
    add_character_traits(text, 100, found);
    return without_repeats(std::move(found));
}

/// The IRIs that a shrunk dataset has wherever the term does not matter start with this, and end with a number.
inline constexpr std::string_view plain_iri = "http://a/";

class dataset_traits {
public:
    /// Of the characters in its terms.
    std::vector<feature> characters;
    /// Each kind of term that is not a plain IRI, with how many there are.
    std::vector<feature> terms;
    std::vector<feature> sizes;

    explicit dataset_traits(std::span<quad const> quads) {
        if (quads.empty())
            sizes.push_back(trait(stable_mix(105, 0), stable_mix(105, 0)));
        for (quad const& each : quads) {
            sizes.push_back(trait(stable_mix(101, sizes.size()), stable_mix(101, sizes.size())));
            add(each.subject, 0);
            add(each.predicate, 1);
            add(each.object, 2);
            if (!each.graph.is_default_graph()) {
                terms.push_back(
                    trait(stable_mix(102, 0), stable_mix(102, static_cast<unsigned>(each.graph.kind()))));
                add(each.graph, 3);
            }
        }
        characters = without_repeats(std::move(characters));
    }

private:
    void add(term_view const& it, std::uint64_t position) {
        if (it.is_triple())
            for (term_view const& inner : {it.triple().subject, it.triple().predicate, it.triple().object})
                add(inner, 4);
        if (std::find(seen_.begin(), seen_.end(), std::pair(it, position)) != seen_.end())
            return;
        bool const is_new =
            std::none_of(seen_.begin(), seen_.end(), [&it](auto const& each) { return each.first == it; });
        seen_.emplace_back(it, position);
        bool const is_vocabulary = it.is_iri() && it.value().starts_with("http://www.w3.org/");
        if (!is_vocabulary && !it.is_blank_node())
            add_character_traits(
                it.value().substr(it.is_iri() && it.value().starts_with(plain_iri) ? plain_iri.size() : 0), 103,
                characters);
        if (it.is_iri() && !is_vocabulary)
            return;
        std::string_view const name = is_vocabulary                                     ? it.value()
                                      : it.datatype().starts_with("http://www.w3.org/") ? it.datatype()
                                                                                        : "";
        std::uint64_t const kind = stable_mix(stable_mix(104, static_cast<unsigned>(it.kind())), name);
        std::uint64_t const nth = stable_mix(kind, counts_[kind] += is_new ? 1 : 0);
        terms.push_back(trait(nth, stable_mix(stable_mix(kind, position), static_cast<unsigned>(it.direction()))));
    }

    std::vector<std::pair<term_view, std::uint64_t>> seen_;
    std::map<std::uint64_t, std::uint64_t> counts_;
};

/// Every level of every feature and trait.
inline feature_set features_of(derivation const& tree, std::string_view text, std::span<quad const> quads) {
    feature_set all = survey(tree).all;
    dataset_traits const of_dataset(quads);
    for (std::vector<feature> const& some :
         {traits_of_text(text), of_dataset.characters, of_dataset.terms, of_dataset.sizes})
        for (feature const& each : some)
            all.insert(all.end(), {each.front(), each.back()});
    std::sort(all.begin(), all.end());
    all.erase(std::unique(all.begin(), all.end()), all.end());
    return all;
}

} // namespace ridley::detail::comparison
