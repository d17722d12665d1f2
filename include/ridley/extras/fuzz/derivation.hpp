#pragma once

// A text as the choices that made it, and the way back to the text.

#include <ridley/core/scan/characters.hpp>
#include <ridley/extras/fuzz/part.hpp>

#include <concepts>

namespace ridley::detail::generation {

/// One edit of a token or a character.
struct typo {
    enum class kind : std::uint8_t { none, dropped, replaced, before, after };

    kind what = kind::none;
    std::string text{}; // What takes its place, or stands before or after it.
};

struct derivation {
    part const* of = nullptr;
    std::size_t choice = 0; // The alternative, or the character.
    std::vector<derivation> children{};
    generation::typo typo{};

    /// Whether its own choice differs from that of `plain`.
    bool needs_slow_path() const noexcept {
        return of->what == part::kind::optional || of->what == part::kind::many ? !children.empty()
                                                                                : choice != of->usual;
    }
};

/// The usual choice everywhere. The part's cost must not be endless.
inline derivation plain(part const& it) {
    derivation made{&it, it.usual};
    if (it.what == part::kind::choice)
        made.children.push_back(plain(*it.parts[it.usual]));
    else if (it.what == part::kind::sequence || it.what == part::kind::rule)
        for (part const* const each : it.parts)
            made.children.push_back(plain(*each));
    return made;
}

/// Parents come before their children.
template <class Derivation, std::invocable<Derivation&> Visit>
requires std::same_as<Derivation const, derivation const>
void for_each_node(Derivation& tree, Visit const& visit) {
    visit(tree);
    for (auto& child : tree.children)
        for_each_node(child, visit);
}

template <std::predicate<derivation const&> Test>
bool any_node_of(derivation const& tree, Test const& holds) {
    return holds(tree) || std::any_of(tree.children.begin(), tree.children.end(),
                                      [&holds](derivation const& child) { return any_node_of(child, holds); });
}

inline bool has_typo(derivation const& tree) {
    return any_node_of(tree, [](derivation const& it) { return it.typo.what != typo::kind::none; });
}

inline std::string character_text(char32_t c, std::string_view escape = {}) {
    std::string text;
    if (escape.empty()) {
        append_utf8(text, c);
        return text;
    }
    text = (escape == "U" ? "\\U" : "\\u") + to_hex(c, escape == "U" ? 8 : 4);
    if (escape == "l")
        std::transform(text.begin(), text.end(), text.begin(), to_lower);
    return text;
}

class rendering {
public:
    /// `spaced` puts the usual gap wherever one is empty, and leaves out any typo.
    enum class style : std::uint8_t { as_it_is, spaced };

    std::string text;
    bool has_touching_words = false; // As in `a1.5`.

    explicit rendering(derivation const& tree, style how = style::as_it_is) : how_(how) { write(tree); }

private:
    void write(derivation const& it) {
        if (it.of->is == part::role::gap)
            return write_gap(it);
        omits_gap_ = omits_gap_ || it.of->is == part::role::no_gap;
        if (it.of->is_token())
            start_token(*it.of);
        std::size_t const start = text.size();
        if (it.of->what == part::kind::text)
            text += it.of->text;
        else if (it.of->what == part::kind::character)
            text += character_text(static_cast<char32_t>(it.choice), it.of->text);
        for (derivation const& child : it.children)
            write(child);
        if (it.of->is_token() && touches_ && start != 0)
            has_touching_words =
                has_touching_words || are_one_word(text[start - 1], std::string_view(text).substr(start));
        if (how_ == style::as_it_is)
            apply(it.typo, start);
    }

    void write_gap(derivation const& it) {
        wants_space_ = touches_ = false;
        if (std::exchange(omits_gap_, false))
            return;
        std::size_t const start = text.size();
        if (it.needs_slow_path())
            write(it.children.front());
        touches_ = it.needs_slow_path() && text.size() == start && how_ == style::as_it_is;
        wants_space_ = text.size() == start && !touches_;
    }

    void start_token(part const& token) {
        bool const is_tight = token.is == part::role::tight_token || last_token_ == "'^^'" ||
                              (last_token_ == "'['" && token.text == "']'");
        if (std::exchange(wants_space_, false) && !is_tight && !text.empty() && !is_space(text.back()))
            text += ' ';
        last_token_ = token.text;
    }

    static bool are_one_word(char last, std::string_view next) noexcept {
        auto const is_in_word = [](char c) { return is_alphanumeric(c) || byte(c) >= 0x80 || is_one_of(c, "_-:"); };
        return is_in_word(last) && !next.empty() &&
               (is_in_word(next[0]) || (next.size() > 1 && is_one_of(next[0], "+.@")));
    }

    void apply(typo const& edit, std::size_t start) {
        if (edit.what == typo::kind::dropped || edit.what == typo::kind::replaced)
            text.resize(start);
        text.insert(edit.what == typo::kind::after ? text.size() : start, edit.text);
    }

    style how_;
    std::string_view last_token_;
    bool omits_gap_ = false;
    bool wants_space_ = false;
    bool touches_ = false;
};

inline std::string text_of(derivation const& tree) { return rendering(tree).text; }

} // namespace ridley::detail::generation
