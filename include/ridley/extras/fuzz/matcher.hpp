#pragma once

// Finds the derivation tree of a short text, by backtracking through all choices of the grammar.

#include <ridley/extras/fuzz/derivation_tree.hpp>

#include <functional>
#include <optional>

namespace ridley::detail::generation {

class matcher {
public:
    /// Returns a derivation of `text` from `symbol`. Returns no value if the symbol does not match the whole text,
    /// if the text is too long, or if the search takes too many steps.
    static std::optional<derivation_tree> derive(grammar_symbol const& symbol, std::string_view text) {
        matcher search(text);
        if (text.size() > max_text_bytes ||
            !search.match(symbol, 0, [&text](std::size_t end) { return end == text.size(); }))
            return std::nullopt;
        return search.build_tree(symbol);
    }

private:
    /// A continuation is called with the offset at which a symbol's match ended, and tries to match the rest of the
    /// text.
    using continuation = std::function<bool(std::size_t at)>;

    /// The length of the text is limited because the recursion gets deeper with every character.
    static constexpr std::size_t max_text_bytes = 300;

    explicit matcher(std::string_view text) noexcept : text_(text) {}

    template <std::predicate Try>
    bool try_choice(std::size_t choice, Try const& match_rest) {
        choices_.push_back(choice);
        if (match_rest())
            return true;
        choices_.pop_back();
        return false;
    }

    bool match(grammar_symbol const& symbol, std::size_t at, continuation const& then) {
        if (++steps_ > 200000)
            return false;
        switch (symbol.kind) {
        case symbol_kind::text: return text_.substr(at).starts_with(symbol.text) && then(at + symbol.text.size());
        case symbol_kind::character: return match_character(symbol, at, then);
        case symbol_kind::rule:
        case symbol_kind::sequence: return match_from(symbol, 0, at, then);
        case symbol_kind::choice:
            for (std::size_t i = 0; i != symbol.operands.size(); ++i)
                if (try_choice(i, [&] { return match(*symbol.operands[i], at, then); }))
                    return true;
            return false;
        case symbol_kind::optional:
        case symbol_kind::many: break;
        }
        auto const after_item = [&](std::size_t end) {
            return end != at && (symbol.kind == symbol_kind::many ? match(symbol, end, then) : then(end));
        };
        return try_choice(1, [&] { return match(*symbol.operands[0], at, after_item); }) ||
               try_choice(0, [&] { return then(at); });
    }

    bool match_from(grammar_symbol const& symbol, std::size_t index, std::size_t at, continuation const& then) {
        if (index == symbol.operands.size())
            return then(at);
        return match(*symbol.operands[index], at,
                     [&](std::size_t end) { return match_from(symbol, index + 1, end, then); });
    }

    bool match_character(grammar_symbol const& symbol, std::size_t at, continuation const& then) {
        std::string_view const rest = text_.substr(at);
        char32_t c = symbol.text.empty() && !rest.empty() ? decode_utf8(rest.data(), end_of(rest)).value : 0;
        if (!symbol.text.empty() && rest.size() > 2)
            for (char const digit : rest.substr(2, symbol.text == "U" ? 8 : 4))
                c = c << 4 | (hex_value(digit) & 15);
        if (!symbol.characters.contains(c))
            return false;
        std::string const spelling = character_text(c, symbol.text);
        return rest.starts_with(spelling) && try_choice(c, [&] { return then(at + spelling.size()); });
    }

    /// Builds the derivation tree from the list of choices that the successful search recorded.
    derivation_tree build_tree(grammar_symbol const& symbol) {
        derivation_tree node{&symbol};
        if (symbol.kind == symbol_kind::character || symbol.kind == symbol_kind::choice)
            node.choice = choices_[next_choice_++];
        if (symbol.kind == symbol_kind::choice)
            node.children.push_back(build_tree(*symbol.operands[node.choice]));
        else if (symbol.kind == symbol_kind::sequence || symbol.kind == symbol_kind::rule)
            for (grammar_symbol const* const each : symbol.operands)
                node.children.push_back(build_tree(*each));
        while (
            (symbol.kind == symbol_kind::many || (symbol.kind == symbol_kind::optional && node.children.empty())) &&
            choices_[next_choice_++] == 1)
            node.children.push_back(build_tree(*symbol.operands[0]));
        return node;
    }

    std::string_view text_;
    std::vector<std::size_t> choices_;
    std::size_t next_choice_ = 0;
    std::size_t steps_ = 0;
};

} // namespace ridley::detail::generation
