#pragma once

// A test case: a valid document with its expected dataset, or a near miss that the parser must refuse.

#include <ridley/extras/against/content_features.hpp>
#include <ridley/extras/fuzz/document_generator.hpp>
#include <ridley/extras/write/line_writer.hpp>

namespace ridley::detail::comparison {

using generation::document_generator;
using generation::mutation_kind;

/// Writes the quads as N-Quads. Returns no value if N-Quads cannot represent one of them.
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

struct test_case {
    derivation_tree tree;
    std::string text;
    generation::reference_result expected;

    bool is_valid() const noexcept { return static_cast<bool>(expected.outcome); }
    feature_set features() const { return features_of(tree, text, expected.quads); }

    /// Returns a key that is equal for near misses with the same kind of error. The key is the error code. For the
    /// two general codes, it also includes what the parser expected.
    std::string error_key() const {
        diagnostic const& error = expected.outcome.error();
        bool const is_vague =
            error.code == diagnostic_code::unexpected_token || error.code == diagnostic_code::unexpected_end;
        return to_text({to_string(error.code), " ", is_vague ? error.expected : ""});
    }

    /// Returns the name of the token that contains the mutation.
    std::string mutated_token() const {
        std::string name;
        for_each_node(tree, [&name](derivation_tree const& node) {
            name += node.symbol->is_token() && has_mutation(node) ? node.symbol->text : "";
        });
        return name;
    }

    /// Returns a key that is equal for near misses with the same mutation. A mutation inside a token is identified
    /// by its text and the kind of token. A text that is inserted between tokens is identified by the text alone.
    std::string mutation_key() const {
        std::string key;
        for_each_node(tree, [&](derivation_tree const& node) {
            if (node.mutation.kind == mutation_kind::none)
                return;
            bool const is_between_tokens = node.symbol->is_token() && node.mutation.kind > mutation_kind::replaced;
            std::string_view const text = trim(node.mutation.text);
            key = to_text({is_between_tokens ? "" : mutated_token(), " ",
                           text.empty() && has_line_end(node.mutation.text) ? "\n" : text});
        });
        return key;
    }
};

/// Returns whether every correct parser must refuse a text, given Ridley's `outcome` for that text. Some of
/// Ridley's errors do not prove this. For example, the other parser may support a later version of RDF. If disputed
/// forms are allowed, every error counts.
inline bool is_clearly_wrong(std::string_view text, result const& outcome, document_generator const& generator) {
    if (outcome)
        return false;
    if (generator.grammar().allowed() == generation::allowed_forms::all)
        return true;
    diagnostic const& error = outcome.error();
    std::string_view const from_error = text.substr(static_cast<std::size_t>(error.span.begin));
    // Ridley refuses three things that the grammar alone allows: `truefalse` as two tokens, an escape in an IRI for
    // a character that IRIs forbid, and a language subtag that is too long.
    bool const fits_grammar =
        from_error.starts_with("true") || from_error.starts_with("false") ||
        (error.code == diagnostic_code::iri_character && starts_ignoring_case(from_error, "\\u")) ||
        (error.code == diagnostic_code::language_tag && error.span.end - error.span.begin > longest_subtag);
    return !fits_grammar && error.code != diagnostic_code::rdf12_syntax &&
           error.code != diagnostic_code::reserved_datatype;
}

/// Builds a test case from a derivation tree. A tree without a mutation must be a valid document. A tree with a
/// mutation must be valid without the mutation and clearly invalid with it. Otherwise no value is returned.
inline std::optional<test_case> make_test_case(derivation_tree const& tree, document_generator const& generator) {
    std::string text = text_of(tree);
    if (!has_mutation(tree)) {
        std::optional<generation::reference_result> parsed = generator.parse_if_valid(tree);
        return parsed ? std::optional(test_case{tree, std::move(text), std::move(*parsed)}) : std::nullopt;
    }
    derivation_tree unmutated = tree;
    for_each_node(unmutated, [](derivation_tree& node) { node.mutation = {}; });
    if (!generator.parse_if_valid(unmutated))
        return std::nullopt;
    generation::reference_result refusal = generator.parse(text);
    // The other parser may have a default base IRI. So if the error is a relative IRI, the text is a near miss only
    // if it is still wrong when it is parsed with a base.
    bool const lacks_base = !refusal.outcome && refusal.outcome.error().code == diagnostic_code::relative_iri;
    if (lacks_base ? !is_clearly_wrong(text, generator.parse(text, "http://example.org/").outcome, generator)
                   : !is_clearly_wrong(text, refusal.outcome, generator))
        return std::nullopt;
    return test_case{tree, std::move(text), std::move(refusal)};
}

/// Makes one random edit to the document: drops, replaces or inserts a token or a character. The edited document
/// may still be valid.
inline void add_mutation(derivation_tree& document, std::vector<std::string> const& tokens, random_source& random) {
    bool const mutates_token = random.one_in(2);
    std::vector<derivation_tree*> targets;
    for_each_node(document, [&](derivation_tree& node) {
        bool const is_character = node.symbol->kind == symbol_kind::character ||
                                  (node.symbol->kind == symbol_kind::text && !node.symbol->text.empty() &&
                                   node.symbol->role == symbol_role::none);
        if (mutates_token ? node.symbol->is_token() : is_character)
            targets.push_back(&node);
    });
    if (targets.empty())
        return;
    derivation_tree& target = *(mutates_token && random.one_in(8) ? targets.back() : random.pick(targets));
    target.mutation.kind = static_cast<mutation_kind>(std::max<std::size_t>(random.below(5), 1));
    if (target.mutation.kind == mutation_kind::dropped)
        return;
    if (mutates_token) {
        target.mutation.text = random.one_in(4) ? text_of(*random.pick(targets)) : random.pick(tokens);
        target.mutation.text.insert(
            target.mutation.kind == mutation_kind::inserted_after ? 0 : target.mutation.text.size(),
            target.mutation.kind == mutation_kind::replaced ? "" : " ");
        return;
    }
    generation::character_set outside = target.symbol->characters.complement();
    if (outside.ranges().empty())
        outside.add(0, last_code_point);
    std::string const character =
        generation::character_text(edge_character(outside, random), random.one_in(6) ? "U" : "");
    target.mutation.text =
        random.one_in(6) ? random.pick<std::string>({"\\a", "\\uD800", "\\u00", "\\U00110000", "%"}) : character;
}

} // namespace ridley::detail::comparison
