#pragma once

// Combines random statements into documents that the dialect accepts.

#include <ridley/extras/fuzz/character_grammar.hpp>
#include <ridley/extras/fuzz/isomorphism.hpp>
#include <ridley/extras/fuzz/random_tree_builder.hpp>
#include <ridley/extras/fuzz/reference_parser.hpp>

namespace ridley::detail::generation {

/// Generates valid documents of one dialect. Several threads may use one generator at the same time. The
/// description that is passed to the constructor must outlive the generator.
class document_generator {
public:
    using statement_filter = std::function<bool(derivation_tree const& document, reference_result const& parsed)>;

    document_generator(description const& grammar, reference_parser reference, allowed_forms allowed)
        : grammar_(grammar, allowed), samples_(derive_samples(grammar_.symbols())),
          reference_(std::move(reference)) {}

    character_grammar const& grammar() const noexcept { return grammar_; }
    reference_result parse(std::string_view text, std::string_view base = {}) const {
        return reference_(text, base);
    }

    /// Parses the tree's text with Ridley. Returns no value if the text is invalid without a base IRI, or if it
    /// contains a disputed form while those are not allowed.
    std::optional<reference_result> parse_if_valid(derivation_tree const& document) const {
        unparser const unparsed(document);
        reference_result parsed = parse(unparsed.text);
        if (!parsed.outcome || (grammar_.allowed() == allowed_forms::undisputed &&
                                (parsed.has_disputed_term || unparsed.has_touching_words)))
            return std::nullopt;
        // Two tokens with no space between them may be read as different tokens, and a failure would then be
        // attributed to the wrong productions. So the document must give the same dataset when spaces are inserted.
        std::string const spaced = unparser(document, unparser::style::spaced).text;
        if (spaced != unparsed.text && !fuzz::isomorphic(parsed.quads, parse(spaced).quads))
            return std::nullopt;
        return parsed;
    }

    /// Generates a document of at most `statements` statements. If a filter is given, a new statement is kept only
    /// if the filter accepts the document with that statement appended.
    derivation_tree generate(random_source& random, std::size_t statements,
                             statement_filter const& is_wanted = {}) const {
        partial_document draft{default_tree(grammar_.document())};
        std::size_t const max_directives = statements > 2 ? statements / 2 : 0;
        // A document may begin with a base and a prefix for later statements to use. Each has a chance of 2 in 3.
        for (symbol_role const required_role : {symbol_role::relative_iri, symbol_role::prefix})
            if (draft.lines().size() < max_directives && has_role(required_role) && !random.one_in(3))
                for (int tries = 0; tries != 40 && !add_line(draft, random, is_wanted, required_role);)
                    ++tries;
        for (std::size_t tries = 0; draft.lines().size() < statements && tries != 20 * statements; ++tries)
            add_line(draft, random, is_wanted, symbol_role::none);
        if (random.one_in(16))
            add_last_comment(draft, random, is_wanted);
        return std::move(draft.document);
    }

private:
    struct partial_document {
        derivation_tree document;
        declarations declared{};
        std::size_t quads = 0;

        std::vector<derivation_tree>& lines() noexcept { return document.children.front().children; }
    };

    bool has_role(symbol_role wanted) const noexcept {
        return std::any_of(grammar_.symbols().begin(), grammar_.symbols().end(),
                           [wanted](grammar_symbol const& symbol) { return symbol.role == wanted; });
    }

    /// Tries to append one random statement, and returns whether it was kept. If `required_role` is `prefix`, the
    /// statement must declare a prefix. If `required_role` is `relative_iri`, the statement must declare a base.
    bool add_line(partial_document& draft, random_source& random, statement_filter const& is_wanted,
                  symbol_role required_role) const {
        std::optional<derivation_tree> line =
            random_tree_builder(samples_, draft.declared, random).derive(grammar_.line());
        if (!line || (required_role != symbol_role::none && count_tokens(*line) > 6))
            return false;
        draft.lines().push_back(std::move(*line));
        std::optional<reference_result> const parsed = parse_if_valid(draft.document);
        bool const is_useful = parsed && (required_role == symbol_role::prefix ? !parsed->outcome.prefixes().empty()
                                          : required_role == symbol_role::relative_iri
                                              ? !parsed->outcome.base().empty()
                                              : parsed->quads.size() != draft.quads || random.one_in(3));
        if (!is_useful || (is_wanted && !is_wanted(draft.document, *parsed))) {
            draft.lines().pop_back();
            return false;
        }
        draft.quads = parsed->quads.size();
        record_declarations(draft.lines().back(), parsed->outcome, draft.declared);
        return true;
    }

    static std::size_t count_tokens(derivation_tree const& line) {
        std::size_t count = 0;
        for_each_node(line, [&count](derivation_tree const& node) { count += node.symbol->is_token() ? 1U : 0U; });
        return count;
    }

    static void record_declarations(derivation_tree const& line, result const& partial, declarations& declared) {
        declared.has_base = !partial.base().empty();
        for_each_node(line, [&](derivation_tree const& node) {
            if (node.symbol->is_token() && !node.symbol->text.starts_with('\''))
                declared.tokens.push_back(node);
            if (node.symbol->role == symbol_role::prefix && !partial.prefixes().empty())
                declared.prefixes.push_back(node);
        });
    }

    void add_last_comment(partial_document& draft, random_source& random, statement_filter const& is_wanted) const {
        derivation_tree& ending = draft.document.children.back();
        if (std::optional<derivation_tree> comment =
                random_tree_builder(samples_, draft.declared, random).derive(*ending.symbol->operands[0]))
            ending.children.push_back(std::move(*comment));
        if (std::optional<reference_result> const parsed = parse_if_valid(draft.document);
            !parsed || (is_wanted && !is_wanted(draft.document, *parsed)))
            ending.children.clear();
    }

    character_grammar grammar_;
    sample_trees samples_;
    reference_parser reference_;
};

/// Generates the text of one document from a seed. This is the implementation of `fuzz::generate`.
inline std::string generate_text(document_generator const& generator, std::uint64_t seed, std::size_t statements) {
    random_source random(seed);
    // Every statement must end with a line feed, so that generated documents can be concatenated.
    auto const ends_its_line = [](derivation_tree const& partial, reference_result const& /*parsed*/) {
        return text_of(partial).ends_with('\n');
    };
    return text_of(generator.generate(random, statements, ends_its_line));
}

} // namespace ridley::detail::generation
