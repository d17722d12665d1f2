#pragma once

// A document with what is expected of it: a dataset, or for a near miss a refusal.

#include <ridley/extras/against/traits.hpp>
#include <ridley/extras/fuzz/author.hpp>
#include <ridley/extras/write/line_writer.hpp>

namespace ridley::detail::comparison {

using generation::author;
using generation::typo;

/// Nothing if N-Quads cannot hold them.
inline std::optional<std::string> as_nquads(std::span<quad const> quads) {
    std::string text;
    try {
        nquads_writer writer(text);
        for (quad const& each : quads)
            writer(each);
    } catch (write_error const&) {
        return std::nullopt;
    }
    return text;
}

struct specimen {
    derivation tree;
    std::string text;
    generation::reading expected;

    bool is_valid() const noexcept { return static_cast<bool>(expected.outcome); }
    feature_set features() const { return features_of(tree, text, expected.quads); }

    /// Near misses that are wrong in the same way have the same.
    std::string mistake() const {
        diagnostic const& error = expected.outcome.error();
        bool const is_vague =
            error.code == diagnostic_code::unexpected_token || error.code == diagnostic_code::unexpected_end;
        return to_text({to_string(error.code), " ", is_vague ? error.expected : ""});
    }

    /// The name of the token that has the typo.
    std::string edited_token() const {
        std::string name;
        for_each_node(
            tree, [&name](derivation const& it) { name += it.of->is_token() && has_typo(it) ? it.of->text : ""; });
        return name;
    }

    /// The same for one typo in one kind of token, and for one text that is put between tokens, wherever that is.
    std::string edit() const {
        std::string key;
        for_each_node(tree, [&](derivation const& it) {
            if (it.typo.what == typo::kind::none)
                return;
            bool const is_between_tokens = it.of->is_token() && it.typo.what > typo::kind::replaced;
            std::string_view const text = trim(it.typo.text);
            key = to_text({is_between_tokens ? "" : edited_token(), " ",
                           text.empty() && has_line_end(it.typo.text) ? "\n" : text});
        });
        return key;
    }
};

/// Whether every sound parser refuses a text that Ridley has. It may have a base of its own, or know a later RDF.
inline bool is_clearly_wrong(std::string_view text, result const& outcome, author const& judge) {
    if (outcome)
        return false;
    if (judge.grammar().allowed() == generation::forms::disputed_too)
        return true;
    diagnostic const& error = outcome.error();
    std::string_view const wrong = text.substr(static_cast<std::size_t>(error.span.begin));
    // The grammar alone divides `truefalse`, and allows any escape in an IRI and any length of a subtag.
    bool const fits_grammar =
        wrong.starts_with("true") || wrong.starts_with("false") ||
        (error.code == diagnostic_code::iri_character && starts_ignoring_case(wrong, "\\u")) ||
        (error.code == diagnostic_code::language_tag && error.span.end - error.span.begin > longest_subtag);
    return !fits_grammar && error.code != diagnostic_code::rdf12_syntax &&
           error.code != diagnostic_code::reserved_datatype;
}

/// Nothing unless it is valid, or is a near miss by its typo.
inline std::optional<specimen> specimen_of(derivation const& tree, author const& judge) {
    std::string text = text_of(tree);
    if (!has_typo(tree)) {
        std::optional<generation::reading> found = judge.read_if_valid(tree);
        return found ? std::optional(specimen{tree, std::move(text), std::move(*found)}) : std::nullopt;
    }
    derivation mended = tree;
    for_each_node(mended, [](derivation& it) { it.typo = {}; });
    if (!judge.read_if_valid(mended))
        return std::nullopt;
    generation::reading refusal = judge.read(text);
    bool const lacks_base = !refusal.outcome && refusal.outcome.error().code == diagnostic_code::relative_iri;
    if (lacks_base ? !is_clearly_wrong(text, judge.read(text, "http://example.org/").outcome, judge)
                   : !is_clearly_wrong(text, refusal.outcome, judge))
        return std::nullopt;
    return specimen{tree, std::move(text), std::move(refusal)};
}

/// Drops, replaces or adds a token or a character. The result may still be valid.
inline void add_typo(derivation& document, std::vector<std::string> const& tokens, random_source& random) {
    bool const of_token = random.one_in(2);
    std::vector<derivation*> places;
    for_each_node(document, [&](derivation& it) {
        bool const is_character =
            it.of->what == part::kind::character ||
            (it.of->what == part::kind::text && !it.of->text.empty() && it.of->is == part::role::none);
        if (of_token ? it.of->is_token() : is_character)
            places.push_back(&it);
    });
    if (places.empty())
        return;
    derivation& place = *(of_token && random.one_in(8) ? places.back() : random.pick(places));
    place.typo.what = static_cast<typo::kind>(std::max<std::size_t>(random.below(5), 1));
    if (place.typo.what == typo::kind::dropped)
        return;
    if (of_token) {
        place.typo.text = random.one_in(4) ? text_of(*random.pick(places)) : random.pick(tokens);
        place.typo.text.insert(place.typo.what == typo::kind::after ? 0 : place.typo.text.size(),
                               place.typo.what == typo::kind::replaced ? "" : " ");
        return;
    }
    generation::character_set outside = place.of->characters.complement();
    if (outside.ranges().empty())
        outside.add(0, last_code_point);
    std::string const character =
        generation::character_text(unusual_character(outside, random), random.one_in(6) ? "U" : "");
    place.typo.text =
        random.one_in(6) ? random.pick<std::string>({"\\a", "\\uD800", "\\u00", "\\U00110000", "%"}) : character;
}

} // namespace ridley::detail::comparison
