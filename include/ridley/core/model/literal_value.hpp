#pragma once

// Converts between RDF literals and the Boolean and numeric types of C++.

#include <ridley/core/model/term.hpp>
#include <ridley/core/model/xsd.hpp>

#include <cmath>
#include <cstdio>
#include <cstdlib>
#include <limits>
#include <optional>

namespace ridley {
namespace detail {

/// An integer type of at most 64 bits, other than `bool` and the character types.
template <class T>
concept supported_integer = std::integral<T> && sizeof(T) <= 8 && !std::same_as<T, bool> &&
                            !std::same_as<T, char> && !std::same_as<T, wchar_t> && !std::same_as<T, char8_t> &&
                            !std::same_as<T, char16_t> && !std::same_as<T, char32_t>;

template <class T>
concept literal_value = std::same_as<T, bool> || std::same_as<T, double> || supported_integer<T>;

inline bool is_integer_type(std::string_view xsd_name) noexcept {
    return std::any_of(integer_types.begin(), integer_types.end(),
                       [=](integer_type const& each) { return each.name == xsd_name; });
}

/// Converts a valid xsd:integer lexical form to `T`. Returns `std::nullopt` if the number does not fit `T`.
template <supported_integer T>
std::optional<T> parse_xsd_integer(std::string_view text) noexcept {
    lexical_reader in(text);
    bool const is_negative = in.sign();
    std::uint64_t const limit = is_negative ? 0 - static_cast<std::uint64_t>(std::numeric_limits<T>::min())
                                            : static_cast<std::uint64_t>(std::numeric_limits<T>::max());
    std::uint64_t size = 0;
    for (char const c : in.number()) {
        if (hex_value(c) > limit || size > (limit - hex_value(c)) / 10)
            return std::nullopt;
        size = size * 10 + hex_value(c);
    }
    return static_cast<T>(is_negative ? 0 - size : size);
}

/// Converts a valid numeric lexical form to the nearest double, or to the nearest float if `is_float` is true. As
/// XSD 1.1 requires, a number that is too large becomes infinity and one that is too small becomes zero, both with
/// the sign of the text.
///
/// Not every standard library has std::from_chars for floating-point types, so this function calls strtod. The
/// decimal point of strtod depends on the locale, so the text is first rewritten without one: "1.5" becomes
/// "15e-1".
inline double parse_xsd_floating(std::string_view text, bool is_float) {
    lexical_reader in(text);
    double const sign = in.sign() ? -1 : 1;
    if (text == "NaN" || text.ends_with("INF"))
        return text == "NaN" ? std::numeric_limits<double>::quiet_NaN()
                             : sign * std::numeric_limits<double>::infinity();
    std::string normalised(in.number());
    std::string_view const fraction = in.take('.') ? in.number() : "";
    long long exponent = 0;
    if (in.take('e') || in.take('E')) {
        bool const is_negative = in.sign();
        exponent = (is_negative ? -1LL : 1LL) *
                   parse_xsd_integer<int>(in.number()).value_or(std::numeric_limits<int>::max());
    }
    normalised.append(fraction).append("e").append(
        std::to_string(exponent - static_cast<long long>(fraction.size())));
    double const size =
        is_float ? std::strtof(normalised.c_str(), nullptr) : std::strtod(normalised.c_str(), nullptr);
    return sign * size;
}

/// Returns the double nearest to a valid xsd:decimal or integer. These types have no infinity and no negative zero,
/// so a number that is too large gives no value, and "-0" gives positive zero.
inline std::optional<double> parse_xsd_decimal(std::string_view text) {
    if (text.find_first_of("123456789") == std::string_view::npos)
        return 0.0;
    double const value = parse_xsd_floating(text, false);
    return std::isinf(value) ? std::nullopt : std::optional(value);
}

/// Returns the value of a valid literal of the XSD type with this name, or nothing if that type is not numeric.
inline std::optional<double> parse_xsd_number(std::string_view text, std::string_view xsd_name) {
    if (xsd_name == "double" || xsd_name == "float")
        return parse_xsd_floating(text, xsd_name == "float");
    return xsd_name == "decimal" || is_integer_type(xsd_name) ? parse_xsd_decimal(text) : std::nullopt;
}

/// Formats a double as an xsd:double, such as "1.5E3". It uses 15 significant digits, or 16 or 17 if fewer would
/// not read back as the same value. Trailing zeros are removed.
inline std::string format_double(double value) {
    if (!std::isfinite(value))
        return std::isnan(value) ? "NaN" : value < 0 ? "-INF" : "INF";
    std::string text;
    for (int decimals = 14; decimals <= 16 && (text.empty() || parse_xsd_floating(text, false) != value);
         ++decimals) {
        std::array<char, 48> buffer{};
        std::string_view const printed(buffer.data(),
                                       static_cast<std::size_t>(std::snprintf(buffer.data(), buffer.size(), "%.*e",
                                                                              decimals, std::fabs(value))));
        std::size_t const e = printed.rfind('e');
        std::string_view fraction =
            printed.substr(e - static_cast<std::size_t>(decimals), static_cast<std::size_t>(decimals));
        while (fraction.size() > 1 && fraction.ends_with('0'))
            fraction.remove_suffix(1);
        text.assign(std::signbit(value) ? "-" : "")
            .append(printed.substr(0, 1))
            .append(".")
            .append(fraction)
            .append("E")
            .append(std::to_string(parse_xsd_integer<int>(printed.substr(e + 1)).value_or(0)));
    }
    return text;
}

} // namespace detail

/// Returns the value of a literal as `bool`, `double` or an integer type.
///
///     double const gain = ridley::value_as<double>(quad.object).value_or(1);
///
/// `bool` accepts xsd:boolean. An integer type accepts xsd:integer and the types derived from it. `double` accepts
/// those integer types, xsd:decimal, xsd:float and xsd:double, and gives the nearest value.
///
/// The result is empty for any other term, for a lexical form that is not valid for its datatype, and for an
/// integer or decimal that is outside the range of `T`. An xsd:float or xsd:double that is too large for its own
/// datatype is infinity, as XSD 1.1 defines.
template <detail::literal_value T>
std::optional<T> value_as(term_view const& literal) {
    std::string_view const type = detail::xsd_name_of(literal.datatype());
    std::string_view const text = literal.value();
    if (!detail::is_well_typed(text, literal.datatype()))
        return std::nullopt;
    if constexpr (std::same_as<T, bool>)
        return type == "boolean" ? std::optional(text == "true" || text == "1") : std::nullopt;
    else if constexpr (std::same_as<T, double>)
        return detail::parse_xsd_number(text, type);
    else
        return detail::is_integer_type(type) ? detail::parse_xsd_integer<T>(text) : std::nullopt;
}
template <detail::literal_value T, detail::byte_allocator Allocator>
std::optional<T> value_as(basic_term<Allocator> const& literal) {
    return value_as<T>(literal.view());
}

/// Returns an xsd:boolean, xsd:integer or xsd:double literal that `value_as` reads back as exactly `value`. The
/// returned term owns its text.
template <detail::literal_value T>
term literal_of(T value) {
    std::string text;
    if constexpr (std::same_as<T, bool>)
        text = value ? "true" : "false";
    else if constexpr (std::same_as<T, double>)
        text = detail::format_double(value);
    else
        text = std::to_string(value);
    return keep(term_view::literal(text, std::same_as<T, bool>     ? vocabulary::xsd_boolean
                                         : std::same_as<T, double> ? vocabulary::xsd_double
                                                                   : vocabulary::xsd_integer));
}

} // namespace ridley
