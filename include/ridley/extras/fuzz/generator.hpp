#pragma once

// The public functions that derive tokens and valid documents from a dialect's description.

#include <ridley/extras/fuzz/document_generator.hpp>
#include <ridley/grammar/describe/describe.hpp>

namespace ridley {
namespace detail {

/// Returns whether the generator must produce text for the operands of an expression. It need not for a lookahead
/// predicate, or for an expression that has samples.
inline bool generates_operands(expression const& expr) noexcept {
    return expr.what != expression::kind::ahead && expr.what != expression::kind::not_ahead &&
           expr.what != expression::kind::sampled;
}

inline bool has_ungeneratable_terminal(expression const& expr) {
    return (expr.what == expression::kind::terminal && expr.samples.empty()) ||
           (generates_operands(expr) &&
            std::any_of(expr.parts.begin(), expr.parts.end(), has_ungeneratable_terminal));
}

template <dialect Dialect, generation::allowed_forms Allowed>
generation::document_generator const& generator_of() {
    static generation::document_generator const instance(description_of<Dialect>(),
                                                         generation::reference_for<Dialect>(), Allowed);
    return instance;
}

inline std::vector<std::string> never_generated_by(generation::document_generator const& generator,
                                                   description const& grammar, std::size_t documents) {
    std::set<std::string_view> used;
    for (random_source random(0); documents != 0; --documents) {
        generation::derivation_tree const document = generator.generate(random, 8);
        for_each_node(document, [&used](generation::derivation_tree const& node) {
            if (node.symbol->kind == generation::symbol_kind::rule)
                used.insert(node.symbol->text);
        });
    }
    std::set<std::string, std::less<>> reachable;
    collect_reachable({expression::kind::rule, std::string(tag::statement::name)}, grammar, reachable,
                      generates_operands);
    std::vector<std::string> missed;
    for (auto const& [name, body] : grammar.productions)
        if (reachable.contains(name) && (!used.contains(name) || has_ungeneratable_terminal(body)))
            missed.push_back(name);
    return missed;
}

} // namespace detail

namespace fuzz {

/// Returns the dialect's keywords, its punctuation and sample texts of its terminals, in sorted order.
template <dialect Dialect>
std::vector<std::string> dictionary() {
    return detail::tokens_of(detail::description_of<Dialect>());
}

/// Returns a random document of at most `statements` statements. The dialect accepts the document under `strict`
/// without a base IRI, and the document has no form on which correct parsers may disagree. The same seed always
/// gives the same document.
template <dialect Dialect>
std::string generate(std::uint64_t seed, std::size_t statements = 8) {
    return detail::generation::generate_text(
        detail::generator_of<Dialect, detail::generation::allowed_forms::undisputed>(), seed, statements);
}

/// Generates `documents` documents, and returns the names of the productions that occur in none of them. The result
/// also names each production that contains an X3 parser for which the generator cannot write any text.
///
/// Fuzzing is unlikely to reach these productions. To fix that, give the production's tag a static member `samples`
/// with texts that the production matches.
template <dialect Dialect>
std::vector<std::string> never_generated(std::size_t documents = 200) {
    return detail::never_generated_by(detail::generator_of<Dialect, detail::generation::allowed_forms::all>(),
                                      detail::description_of<Dialect>(), documents);
}

} // namespace fuzz
} // namespace ridley
