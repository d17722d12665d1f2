#pragma once

// Escapes file names and option values so that the CLI11 library passes them on exactly as they were typed. Without
// escaping, CLI11 splits `[a,b]` into two values, treats `%%` and `{}` specially, and lets `--name=` take the next
// argument as its value.

#include <concepts>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace cli {

/// This character is put before a value to escape it. A real argument cannot contain a NUL character, and CLI11
/// gives no special meaning to a word that starts with one.
inline constexpr char escape_marker = '\0';

inline std::string escape_argument(std::string_view value) { return escape_marker + std::string(value); }
inline std::string unescape_argument(std::string const& word) {
    return word.substr(word.starts_with(escape_marker) ? 1 : 0);
}

/// Returns the command line with every file name and option value escaped. `--name=value` becomes two words. The
/// words are returned in reverse order, which is the order that CLI11 expects.
template <std::predicate<std::string> TakesValue>
std::vector<std::string> escape_values(std::span<char const* const> command_line, TakesValue const& takes_value) {
    std::vector<std::string> words;
    bool only_files = false, awaits_value = false;
    for (std::string const word : command_line) {
        if (only_files || awaits_value || !word.starts_with('-')) {
            words.push_back(escape_argument(word));
            awaits_value = false;
        } else if (word == "--") {
            only_files = true;
        } else if (std::size_t const equals = word.find('=');
                   word.starts_with("--") && equals != std::string::npos && takes_value(word.substr(0, equals))) {
            words.insert(words.end(), {word.substr(0, equals), escape_argument(word.substr(equals + 1))});
        } else {
            words.push_back(word);
            awaits_value = takes_value(word);
        }
    }
    return {words.rbegin(), words.rend()};
}

} // namespace cli
