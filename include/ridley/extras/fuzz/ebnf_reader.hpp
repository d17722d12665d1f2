#pragma once

// Reads the EBNF in which terminals are described.

#include <ridley/core/scan/characters.hpp>
#include <ridley/extras/fuzz/part.hpp>

#include <functional>

namespace ridley::detail::generation {

/// The text is Ridley's own, and is not checked. `u[…]`, `U[…]` and `l[…]` are characters written as escapes. What
/// follows a `-` is left out, since the dialect refuses it anyway.
class ebnf_reader {
public:
    using look_up = std::function<part const*(std::string const& name)>;

    ebnf_reader(std::string_view text, part_store& store, look_up rule)
        : rest_(text), store_(store), rule_(std::move(rule)) {}

    part const* choice() {
        std::vector<part const*> options{sequence()};
        while (take("|"))
            options.push_back(sequence());
        return options.size() == 1 ? options.front() : add({part::kind::choice, {}, std::move(options)});
    }

private:
    part const* add(part made) { return &store_.emplace_back(std::move(made)); }

    void skip_space() noexcept {
        while (rest_.starts_with(' ') || rest_.starts_with("/*"))
            rest_.remove_prefix(rest_.front() == ' ' ? 1 : rest_.find("*/") + 2);
    }

    bool take_here(std::string_view sign) noexcept {
        bool const is_there = rest_.starts_with(sign);
        rest_.remove_prefix(is_there ? sign.size() : 0);
        return is_there;
    }

    bool take(std::string_view sign) noexcept {
        skip_space();
        return take_here(sign);
    }

    std::string take_until(std::size_t size) {
        return std::string(std::exchange(rest_, rest_.substr(size)).substr(0, size));
    }

    part const* sequence() {
        std::vector<part const*> items;
        while (skip_space(), !rest_.empty() && !is_one_of(rest_.front(), "|)"))
            take("-") ? static_cast<void>(primary()) : items.push_back(repeated(primary()));
        return items.size() == 1 ? items.front() : add({part::kind::sequence, {}, std::move(items)});
    }

    part const* repeated(part const* item) {
        if (take_here("?"))
            return add({part::kind::optional, {}, {item}});
        if (take_here("+"))
            return add({part::kind::sequence, {}, {item, add({part::kind::many, {}, {item}})}});
        return take_here("*") ? add({part::kind::many, {}, {item}}) : item;
    }

    part const* primary() {
        if (take("(")) {
            part const* const inner = choice();
            take(")");
            return inner;
        }
        if (is_one_of(rest_.front(), "'\"")) {
            std::string const quote = take_until(1);
            part const* const text = add({part::kind::text, take_until(rest_.find(quote))});
            take_here(quote);
            return text;
        }
        std::string name = take_until(static_cast<std::size_t>(
            std::find_if(rest_.begin(), rest_.end(), [](char c) { return !is_letter(c) && c != '_'; }) -
            rest_.begin()));
        if (!take_here("["))
            return rule_(name);
        return add({.what = part::kind::character, .text = std::move(name), .characters = characters()});
    }

    character_set characters() {
        bool const is_negated = take_here("^");
        character_set set;
        while (!take_here("]")) {
            char32_t const first = character();
            set.add(first, !rest_.starts_with("-]") && take_here("-") ? character() : first);
        }
        return is_negated ? set.complement() : set;
    }

    char32_t character() {
        if (!take_here("#x"))
            return byte(take_until(1).front());
        char32_t c = 0;
        for (; is_hex(rest_.front()); rest_.remove_prefix(1))
            c = c << 4 | hex_value(rest_.front());
        return c;
    }

    std::string_view rest_;
    part_store& store_;
    look_up rule_;
};

} // namespace ridley::detail::generation
