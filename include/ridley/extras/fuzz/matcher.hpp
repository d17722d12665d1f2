#pragma once

// Finds a derivation of a short text, by trying every way.

#include <ridley/extras/fuzz/derivation.hpp>

#include <functional>
#include <optional>

namespace ridley::detail::generation {

class matcher {
public:
    /// Nothing if there is none, or it takes too long to find.
    static std::optional<derivation> derive(part const& it, std::string_view text) {
        matcher search(text);
        if (text.size() > longest || !search.match(it, 0, [&text](std::size_t end) { return end == text.size(); }))
            return std::nullopt;
        return search.replay(it);
    }

private:
    /// Goes on from the end of a match.
    using next = std::function<bool(std::size_t at)>;

    static constexpr std::size_t longest = 300; // The stack grows with the text.

    explicit matcher(std::string_view text) noexcept : text_(text) {}

    template <std::predicate Try>
    bool choosing(std::size_t choice, Try const& go_on) {
        choices_.push_back(choice);
        if (go_on())
            return true;
        choices_.pop_back();
        return false;
    }

    bool match(part const& it, std::size_t at, next const& then) {
        if (++steps_ > 200000)
            return false;
        switch (it.what) {
        case part::kind::text: return text_.substr(at).starts_with(it.text) && then(at + it.text.size());
        case part::kind::character: return match_character(it, at, then);
        case part::kind::rule:
        case part::kind::sequence: return match_from(it, 0, at, then);
        case part::kind::choice:
            for (std::size_t i = 0; i != it.parts.size(); ++i)
                if (choosing(i, [&] { return match(*it.parts[i], at, then); }))
                    return true;
            return false;
        case part::kind::optional:
        case part::kind::many: break;
        }
        auto const again = [&](std::size_t end) {
            return end != at && (it.what == part::kind::many ? match(it, end, then) : then(end));
        };
        return choosing(1, [&] { return match(*it.parts[0], at, again); }) || choosing(0, [&] { return then(at); });
    }

    bool match_from(part const& it, std::size_t index, std::size_t at, next const& then) {
        if (index == it.parts.size())
            return then(at);
        return match(*it.parts[index], at, [&](std::size_t end) { return match_from(it, index + 1, end, then); });
    }

    bool match_character(part const& it, std::size_t at, next const& then) {
        std::string_view const rest = text_.substr(at);
        char32_t c = it.text.empty() && !rest.empty() ? decode_utf8(rest.data(), end_of(rest)).value : 0;
        if (!it.text.empty() && rest.size() > 2)
            for (char const digit : rest.substr(2, it.text == "U" ? 8 : 4))
                c = c << 4 | (hex_value(digit) & 15);
        if (!it.characters.has(c))
            return false;
        std::string const spelt = character_text(c, it.text);
        return rest.starts_with(spelt) && choosing(c, [&] { return then(at + spelt.size()); });
    }

    derivation replay(part const& it) {
        derivation made{&it};
        if (it.what == part::kind::character || it.what == part::kind::choice)
            made.choice = choices_[replayed_++];
        if (it.what == part::kind::choice)
            made.children.push_back(replay(*it.parts[made.choice]));
        else if (it.what == part::kind::sequence || it.what == part::kind::rule)
            for (part const* const each : it.parts)
                made.children.push_back(replay(*each));
        while ((it.what == part::kind::many || (it.what == part::kind::optional && made.children.empty())) &&
               choices_[replayed_++] == 1)
            made.children.push_back(replay(*it.parts[0]));
        return made;
    }

    std::string_view text_;
    std::vector<std::size_t> choices_;
    std::size_t replayed_ = 0;
    std::size_t steps_ = 0;
};

} // namespace ridley::detail::generation
