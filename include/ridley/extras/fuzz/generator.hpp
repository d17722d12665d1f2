#pragma once

// Makes tokens and valid documents from a dialect's description.

#include <ridley/extras/fuzz/document_generator.hpp>
#include <ridley/grammar/describe/describe.hpp>

namespace ridley {
namespace detail {

/// Whether the generator has to write an expression's parts.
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
    reach({expression::kind::rule, std::string(tag::statement::name)}, grammar, reachable, generates_operands);
    std::vector<std::string> missed;
    for (auto const& [name, body] : grammar.productions)
        if (reachable.contains(name) && (!used.contains(name) || has_ungeneratable_terminal(body)))
            missed.push_back(name);
    return missed;
}

} // namespace detail

namespace fuzz {

/// The dialect's keywords and punctuation, and samples of its terminals, sorted.
template <dialect Dialect>
std::vector<std::string> dictionary() {
    return detail::tokens_of(detail::description_of<Dialect>());
}

/// A document that the dialect accepts under `strict`, without a base, and on which sound parsers agree. The same
/// seed gives the same document.
template <dialect Dialect>
std::string generate(std::uint64_t seed, std::size_t statements = 8) {
    return detail::generation::generate_text(
        detail::generator_of<Dialect, detail::generation::allowed_forms::undisputed>(), seed, statements);
}

/// The productions that are in none of so many generated documents, and those with a stock parser for which nothing
/// could be written. Fuzzing is unlikely to reach them; `samples` in a production's tag are the remedy.
template <dialect Dialect>
std::vector<std::string> never_generated(std::size_t documents = 200) {
    return detail::never_generated_by(detail::generator_of<Dialect, detail::generation::allowed_forms::all>(),
                                      detail::description_of<Dialect>(), documents);
}

} // namespace fuzz
} // namespace ridley
