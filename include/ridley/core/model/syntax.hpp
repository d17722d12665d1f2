#pragma once

// An enumeration of the built-in dialects, with their names, file extensions and media types.

#include <ridley/core/scan/characters.hpp>

#include <optional>

namespace ridley {

/// Identifies a built-in dialect, so that a program can choose the dialect at run time.
enum class syntax : std::uint8_t {
    ntriples,
    nquads,
    turtle,
    trig,
    ntriples_11,
    nquads_11,
    turtle_11,
    trig_11,
    turtle_2008,
    turtle_2011,
    trig_2013,
    ntriples_2013,
    trig_2007,
};

namespace detail {

inline constexpr std::array<std::string_view, 13> syntax_names{
    "ntriples", "nquads",      "turtle",      "trig",      "ntriples-1.1",  "nquads-1.1", "turtle-1.1",
    "trig-1.1", "turtle-2008", "turtle-2011", "trig-2013", "ntriples-2013", "trig-2007"};

/// Looks up `key` in `keys`, ignoring case. `keys` is a table whose rows have `row` entries each. Entry n of every
/// row is a name for the `syntax` with the value n.
template <std::size_t Size>
constexpr std::optional<syntax> find_syntax(std::string_view key, std::array<std::string_view, Size> const& keys,
                                            std::size_t row = 4) noexcept {
    for (std::size_t i = 0; i < Size; ++i)
        if (!key.empty() && equal_ignoring_case(key, keys[i]))
            return static_cast<syntax>(i % row);
    return std::nullopt;
}

} // namespace detail

/// Returns the name of the syntax as the command-line tool spells it, such as "turtle-1.1".
constexpr std::string_view to_string(syntax which) noexcept {
    return detail::syntax_names[static_cast<std::size_t>(which)];
}

/// Finds the syntax with this command-line name, ignoring letter case. Returns `std::nullopt` for an unknown name.
constexpr std::optional<syntax> syntax_from_name(std::string_view name) noexcept {
    return detail::find_syntax(name, detail::syntax_names, detail::syntax_names.size());
}

/// Finds the syntax for a file extension, ignoring letter case. The argument may be a whole file name, or an
/// extension with or without its dot.
constexpr std::optional<syntax> syntax_from_extension(std::string_view name) noexcept {
    return detail::find_syntax<8>(name.substr(name.rfind('.') + 1),
                                  {"nt", "nq", "ttl", "trig", "ntriples", "nquads", "turtle", ""});
}

/// Finds the syntax for a media type, ignoring letter case and parameters such as a charset. `text/plain` gives
/// N-Triples.
constexpr std::optional<syntax> syntax_from_media_type(std::string_view type) noexcept {
    return detail::find_syntax<8>(detail::trim(type.substr(0, type.find(';'))),
                                  {"application/n-triples", "application/n-quads", "text/turtle",
                                   "application/trig", "text/plain", "text/x-nquads", "application/x-turtle",
                                   "application/x-trig"});
}

} // namespace ridley
