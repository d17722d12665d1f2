#pragma once

// Gets file names and option values through CLI11 as they were typed. Left to itself it splits `[a,b]`, gives
// meanings to `%%` and `{}`, and lets `--name=` take the next argument.

#include <concepts>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace cli {

/// No argument can hold this character, and CLI11 sees nothing special in a word that starts with it.
inline constexpr char shield = '\0';

inline std::string shielded(std::string_view value) { return shield + std::string(value); }
inline std::string unshielded(std::string const& word) { return word.substr(word.starts_with(shield) ? 1 : 0); }

/// The command line with every value as a shielded word of its own, and last word first, as CLI11 takes it.
template <std::predicate<std::string> TakesValue>
std::vector<std::string> shield_values(std::span<char const* const> typed, TakesValue const& takes_value) {
    std::vector<std::string> words;
    bool only_files = false, awaits_value = false;
    for (std::string const word : typed) {
        if (only_files || awaits_value || !word.starts_with('-')) {
            words.push_back(shielded(word));
            awaits_value = false;
        } else if (word == "--") {
            only_files = true;
        } else if (std::size_t const equals = word.find('=');
                   word.starts_with("--") && equals != std::string::npos && takes_value(word.substr(0, equals))) {
            words.insert(words.end(), {word.substr(0, equals), shielded(word.substr(equals + 1))});
        } else {
            words.push_back(word);
            awaits_value = takes_value(word);
        }
    }
    return {words.rbegin(), words.rend()};
}

} // namespace cli
