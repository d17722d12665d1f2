#pragma once

// Converts the EBNF that describes Ridley's terminals into grammar symbols.

#include <ridley/core/scan/characters.hpp>
#include <ridley/extras/fuzz/grammar_symbol.hpp>

#include <functional>

namespace ridley::detail::generation {

/// Reads one EBNF expression. The EBNF comes from Ridley's own source code, so the reader does not check for
/// errors.
///
/// The notation has one extension: `u[…]`, `U[…]` and `l[…]` are character classes whose characters are written as
/// numeric escapes. In a difference `A - B`, the reader ignores `B`. That is safe because every generated statement
/// is parsed with the dialect, which rejects any text that `B` excludes.
class ebnf_reader {
public:
    using rule_lookup = std::function<grammar_symbol const*(std::string const& name)>;

    ebnf_reader(std::string_view text, symbol_store& store, rule_lookup rule)
        : rest_(text), store_(store), find_rule_(std::move(rule)) {}

    /// Reads a list of alternatives separated by `|`. This is the top level of the EBNF notation.
    grammar_symbol const* choice() {
        std::vector<grammar_symbol const*> alternatives{sequence()};
        while (accept("|"))
            alternatives.push_back(sequence());
        return alternatives.size() == 1 ? alternatives.front()
                                        : add({symbol_kind::choice, {}, std::move(alternatives)});
    }

private:
    grammar_symbol const* add(grammar_symbol symbol) { return &store_.emplace_back(std::move(symbol)); }

    void skip_space() noexcept {
        while (rest_.starts_with(' ') || rest_.starts_with("/*"))
            rest_.remove_prefix(rest_.front() == ' ' ? 1 : rest_.find("*/") + 2);
    }

    bool accept_adjacent(std::string_view expected) noexcept {
        bool const is_there = rest_.starts_with(expected);
        rest_.remove_prefix(is_there ? expected.size() : 0);
        return is_there;
    }

    bool accept(std::string_view expected) noexcept {
        skip_space();
        return accept_adjacent(expected);
    }

    std::string take_bytes(std::size_t size) {
        return std::string(std::exchange(rest_, rest_.substr(size)).substr(0, size));
    }

    grammar_symbol const* sequence() {
        std::vector<grammar_symbol const*> items;
        while (skip_space(), !rest_.empty() && !is_one_of(rest_.front(), "|)"))
            accept("-") ? static_cast<void>(primary()) : items.push_back(repeated(primary()));
        return items.size() == 1 ? items.front() : add({symbol_kind::sequence, {}, std::move(items)});
    }

    grammar_symbol const* repeated(grammar_symbol const* item) {
        if (accept_adjacent("?"))
            return add({symbol_kind::optional, {}, {item}});
        if (accept_adjacent("+"))
            return add({symbol_kind::sequence, {}, {item, add({symbol_kind::many, {}, {item}})}});
        return accept_adjacent("*") ? add({symbol_kind::many, {}, {item}}) : item;
    }

    grammar_symbol const* primary() {
        if (accept("(")) {
            grammar_symbol const* const inner = choice();
            accept(")");
            return inner;
        }
        if (is_one_of(rest_.front(), "'\"")) {
            std::string const quote = take_bytes(1);
            grammar_symbol const* const text = add({symbol_kind::text, take_bytes(rest_.find(quote))});
            accept_adjacent(quote);
            return text;
        }
        std::string name = take_bytes(static_cast<std::size_t>(
            std::find_if(rest_.begin(), rest_.end(), [](char c) { return !is_letter(c) && c != '_'; }) -
            rest_.begin()));
        if (!accept_adjacent("["))
            return find_rule_(name);
        return add({.kind = symbol_kind::character, .text = std::move(name), .characters = characters()});
    }

    character_set characters() {
        bool const is_negated = accept_adjacent("^");
        character_set set;
        while (!accept_adjacent("]")) {
            char32_t const first = character();
            set.add(first, !rest_.starts_with("-]") && accept_adjacent("-") ? character() : first);
        }
        return is_negated ? set.complement() : set;
    }

    char32_t character() {
        if (!accept_adjacent("#x"))
            return byte(take_bytes(1).front());
        char32_t c = 0;
        for (; is_hex(rest_.front()); rest_.remove_prefix(1))
            c = c << 4 | hex_value(rest_.front());
        return c;
    }

    std::string_view rest_;
    symbol_store& store_;
    rule_lookup find_rule_;
};

} // namespace ridley::detail::generation
