#pragma once

// Makes tokens and valid documents from a dialect's description.

#include <ridley/extras/fuzz/author.hpp>
#include <ridley/grammar/describe/describe.hpp>

namespace ridley {
namespace detail {

/// Whether the generator has to write an expression's parts.
inline bool is_written(expression const& it) noexcept {
    return it.what != expression::kind::ahead && it.what != expression::kind::not_ahead &&
           it.what != expression::kind::sampled;
}

inline bool has_unwritable_part(expression const& it) {
    return (it.what == expression::kind::terminal && it.samples.empty()) ||
           (is_written(it) && std::any_of(it.parts.begin(), it.parts.end(), has_unwritable_part));
}

template <dialect Dialect, generation::forms Allowed>
generation::author const& author_of() {
    static generation::author const it(description_of<Dialect>(), generation::reference_for<Dialect>(), Allowed);
    return it;
}

inline std::vector<std::string> never_generated_by(generation::author const& author, description const& all,
                                                   std::size_t documents) {
    std::set<std::string_view> used;
    for (random_source random(0); documents != 0; --documents) {
        generation::derivation const document = author.write(random, 8);
        for_each_node(document, [&used](generation::derivation const& node) {
            if (node.of->what == generation::part::kind::rule)
                used.insert(node.of->text);
        });
    }
    std::set<std::string, std::less<>> wanted;
    reach({expression::kind::rule, std::string(tag::statement::name)}, all, wanted, is_written);
    std::vector<std::string> missed;
    for (auto const& [name, body] : all.productions)
        if (wanted.contains(name) && (!used.contains(name) || has_unwritable_part(body)))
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
    return detail::generation::generate_by(detail::author_of<Dialect, detail::generation::forms::sound>(), seed,
                                           statements);
}

/// The productions that are in none of so many generated documents, and those with a stock parser for which nothing
/// could be written. Fuzzing is unlikely to reach them; `samples` in a production's tag are the remedy.
template <dialect Dialect>
std::vector<std::string> never_generated(std::size_t documents = 200) {
    return detail::never_generated_by(detail::author_of<Dialect, detail::generation::forms::disputed_too>(),
                                      detail::description_of<Dialect>(), documents);
}

} // namespace fuzz
} // namespace ridley
