#pragma once

// Makes tokens and valid documents from a dialect's description.

#include <ridley/describe/describe.hpp>
#include <ridley/fuzz/sentence_writer.hpp>
#include <ridley/read/parse.hpp>

namespace ridley {
namespace detail {

template <dialect Dialect>
description const& description_of() {
    static description const all = describe<Dialect>();
    return all;
}

inline void collect_tokens(expression const& it, std::set<std::string>& tokens) {
    if (it.what == expression::kind::token || it.what == expression::kind::any_case)
        tokens.insert(it.text);
    tokens.insert(it.samples.begin(), it.samples.end());
    for (expression const& part : it.parts)
        collect_tokens(part, tokens);
}

/// Whether the generator has to write an expression's parts.
inline bool is_written(expression const& it) noexcept {
    return it.what != expression::kind::ahead && it.what != expression::kind::not_ahead &&
           it.what != expression::kind::sampled;
}

inline bool has_unwritable_part(expression const& it) {
    return (it.what == expression::kind::terminal && it.samples.empty()) ||
           (is_written(it) && std::any_of(it.parts.begin(), it.parts.end(), has_unwritable_part));
}

template <dialect Dialect>
std::string generate_noting(std::uint64_t seed, std::size_t statements, std::set<std::string_view>& used) {
    dice random(seed);
    std::string document;
    std::vector<std::string> prefixes;
    for (std::size_t made = 0, tries = 0; made < statements && tries < 20 * statements; ++tries) {
        sentence_writer writer(description_of<Dialect>(), random, prefixes);
        std::optional<std::string> next = writer.statement();
        if (!next)
            continue;
        *next += next->ends_with('\n') ? "" : "\n";
        result const verdict = parse<Dialect>(document + *next, counter{});
        if (!verdict)
            continue;
        document += *next;
        ++made;
        used.insert(writer.used().begin(), writer.used().end());
        prefixes.clear();
        for (auto const& [name, iri] : verdict.prefixes())
            prefixes.push_back(name);
    }
    return document;
}

} // namespace detail

namespace fuzz {

/// The dialect's keywords and punctuation, and samples of its terminals, sorted.
template <dialect Dialect>
std::vector<std::string> dictionary() {
    std::set<std::string> tokens;
    for (auto const& [name, body] : detail::description_of<Dialect>().productions)
        detail::collect_tokens(body, tokens);
    tokens.erase("");
    return {tokens.begin(), tokens.end()};
}

/// A document that the dialect accepts under `strict`, without a base. The same seed gives the same document.
template <dialect Dialect>
std::string generate(std::uint64_t seed, std::size_t statements = 8) {
    std::set<std::string_view> used;
    return detail::generate_noting<Dialect>(seed, statements, used);
}

/// The productions that are in none of so many generated documents, and those with a stock parser for which nothing
/// could be written. Fuzzing is unlikely to reach them; `samples` in a production's tag are the remedy.
template <dialect Dialect>
std::vector<std::string> never_generated(std::size_t documents = 200) {
    detail::description const& all = detail::description_of<Dialect>();
    std::set<std::string_view> used;
    for (std::uint64_t seed = 0; seed < documents; ++seed)
        detail::generate_noting<Dialect>(seed, 8, used);
    std::set<std::string, std::less<>> wanted;
    detail::reach({detail::expression::kind::rule, std::string(detail::tag::statement::name)}, all, wanted,
                  detail::is_written);
    std::vector<std::string> missed;
    for (auto const& [name, body] : all.productions)
        if (wanted.contains(name) && (!used.contains(name) || detail::has_unwritable_part(body)))
            missed.push_back(name);
    return missed;
}

} // namespace fuzz
} // namespace ridley
