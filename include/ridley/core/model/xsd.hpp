#pragma once

// Checks whether the text of a literal is valid for its datatype, according to XML Schema 1.1 part 2.

#include <ridley/core/model/language_tag.hpp>

namespace ridley::detail {

/// Reads a lexical form from left to right. Each member function consumes one part of the form. After a function
/// has failed, the read position is unspecified.
class lexical_reader {
public:
    constexpr explicit lexical_reader(std::string_view text) noexcept : at_(text.data()), last_(end_of(text)) {}

    constexpr bool done() const noexcept { return at_ == last_; }
    constexpr bool take(char c) noexcept { return at_ != last_ && *at_ == c && ++at_ != nullptr; }
    /// Consumes an optional '+' or '-', and returns whether it was '-'.
    constexpr bool sign() noexcept { return !take('+') && take('-'); }

    constexpr std::string_view number() noexcept {
        char const* const start = at_;
        while (at_ != last_ && is_digit(*at_))
            ++at_;
        return between(start, at_);
    }

    constexpr bool decimal() noexcept {
        bool const whole = !number().empty();
        return (take('.') && !number().empty()) || whole;
    }

    constexpr bool exponent() noexcept {
        if (!take('e') && !take('E'))
            return false;
        sign();
        return !number().empty();
    }

    /// Reads a number of exactly two digits and returns it. Returns -1 if the number has another length or is not
    /// between `least` and `most`.
    constexpr int field(int least, int most) noexcept {
        std::string_view const text = number();
        int const value = text.size() == 2 ? (text[0] - '0') * 10 + (text[1] - '0') : -1;
        return value >= least && value <= most ? value : -1;
    }

    constexpr bool year(bool& leap) noexcept {
        take('-');
        std::string_view const text = number();
        if (text.size() < 4 || (text.size() > 4 && text[0] == '0'))
            return false;
        int cycle = 0;
        for (char const c : text.substr(text.size() - 4))
            cycle = cycle * 10 + (c - '0');
        leap = cycle % 4 == 0 && (cycle % 100 != 0 || cycle % 400 == 0);
        return true;
    }

    constexpr bool month_and_day(bool leap) noexcept {
        int const month = field(1, 12);
        int const days = month == 2 ? (leap ? 29 : 28) : 30 + (month + month / 8) % 2;
        return month > 0 && take('-') && field(1, days) > 0;
    }

    constexpr bool date() noexcept {
        bool leap = false;
        return year(leap) && take('-') && month_and_day(leap);
    }

    constexpr bool time() noexcept {
        int const hour = field(0, 24);
        int const most = hour == 24 ? 0 : 59;
        if (hour < 0 || !take(':') || field(0, most) < 0 || !take(':') || field(0, most) < 0)
            return false;
        if (!take('.'))
            return true;
        std::string_view const fraction = number();
        return !fraction.empty() && (hour < 24 || consists_of<any_of<bytes<'0'>>>(fraction));
    }

    /// Reads an optional time zone, and returns whether it is valid and the text ends after it.
    constexpr bool zone() noexcept {
        if (done() || take('Z'))
            return done();
        int const hours = take('+') || take('-') ? field(0, 14) : -1;
        return hours >= 0 && take(':') && field(0, hours == 14 ? 0 : 59) >= 0 && done();
    }

    /// Reads the components of a duration, such as "1Y2M". Each letter in `units` may occur once, in that order.
    /// Returns whether there was at least one component.
    constexpr bool components(std::string_view units) noexcept {
        char const* const start = at_;
        for (char const unit : units) {
            char const* const before = at_;
            if (!(unit == 'S' ? decimal() : !number().empty()) || !take(unit))
                at_ = before;
        }
        return at_ != start;
    }

    constexpr bool duration(std::string_view date_units, bool has_time) noexcept {
        take('-');
        if (!take('P'))
            return false;
        bool const any = components(date_units);
        return (has_time && take('T') ? components("HMS") : any) && done();
    }

private:
    char const* at_;
    char const* last_;
};

/// Describes an XSD integer type. `below_zero` and `above_zero` are the largest magnitudes, in decimal, of its
/// negative and positive values. An empty string means that there is no limit, and "-" means that the type has no
/// values with that sign.
struct integer_type {
    std::string_view name, below_zero, above_zero;
    bool has_zero = true;

    constexpr bool holds(std::string_view text) const noexcept {
        lexical_reader in(text);
        std::string_view const bound = in.sign() ? below_zero : above_zero;
        std::string_view number = in.number();
        if (number.empty() || !in.done())
            return false;
        while (number.starts_with('0'))
            number.remove_prefix(1);
        if (number.empty())
            return has_zero;
        return bound.empty() ||
               (bound != "-" && (number.size() == bound.size() ? number <= bound : number.size() < bound.size()));
    }
};

inline constexpr std::array<integer_type, 13> integer_types{{{"integer", "", ""},
                                                             {"int", "2147483648", "2147483647"},
                                                             {"long", "9223372036854775808", "9223372036854775807"},
                                                             {"short", "32768", "32767"},
                                                             {"byte", "128", "127"},
                                                             {"nonNegativeInteger", "-", ""},
                                                             {"positiveInteger", "-", "", false},
                                                             {"nonPositiveInteger", "", "-"},
                                                             {"negativeInteger", "", "-", false},
                                                             {"unsignedLong", "-", "18446744073709551615"},
                                                             {"unsignedInt", "-", "4294967295"},
                                                             {"unsignedShort", "-", "65535"},
                                                             {"unsignedByte", "-", "255"}}};

constexpr bool is_xsd_floating(std::string_view text) noexcept {
    lexical_reader in(text);
    in.sign();
    if (in.decimal())
        return in.done() || (in.exponent() && in.done());
    return text == "INF" || text == "+INF" || text == "-INF" || text == "NaN";
}

constexpr bool is_xsd_base64(std::string_view text) noexcept {
    std::size_t size = 0;
    std::size_t padding = 0;
    char last_digit = 'A';
    char previous = ' ';
    for (char const c : text) {
        if (c == '=')
            ++padding;
        else if (c == ' ' ? previous == ' ' : padding != 0 || !(is_alphanumeric(c) || c == '+' || c == '/'))
            return false;
        else if (c != ' ')
            last_digit = c;
        size += c != ' ' ? 1 : 0;
        previous = c;
    }
    // If there is padding, the unused low bits of the last base64 digit must be zero.
    bool const padded =
        padding == 0 || (padding < 3 && is_one_of(last_digit, padding == 1 ? "AEIMQUYcgkosw048" : "AQgw"));
    return size % 4 == 0 && padded && !text.ends_with(' ');
}

/// Returns whether `text` is valid for `type`, if that names a date, time or duration type. Returns true for any
/// other type.
constexpr bool is_xsd_temporal(std::string_view text, std::string_view type) noexcept {
    lexical_reader in(text);
    bool leap = true;
    if (type == "dateTime" || type == "dateTimeStamp")
        return in.date() && in.take('T') && in.time() && (type == "dateTime" || !in.done()) && in.zone();
    if (type == "date" || type == "time")
        return (type == "date" ? in.date() : in.time()) && in.zone();
    if (type == "gYear" || type == "gYearMonth")
        return in.year(leap) && (type == "gYear" || (in.take('-') && in.field(1, 12) > 0)) && in.zone();
    if (type == "gMonth" || type == "gMonthDay")
        return in.take('-') && in.take('-') && (type == "gMonth" ? in.field(1, 12) > 0 : in.month_and_day(leap)) &&
               in.zone();
    if (type == "gDay")
        return in.take('-') && in.take('-') && in.take('-') && in.field(1, 31) > 0 && in.zone();
    if (type == "duration" || type == "dayTimeDuration")
        return in.duration(type == "duration" ? "YMD" : "D", true);
    return type != "yearMonthDuration" || in.duration("YM", false);
}

/// Returns the part of a datatype IRI after the XSD namespace, such as "integer". Returns an empty view if the
/// datatype is in another namespace.
constexpr std::string_view xsd_name_of(std::string_view datatype) noexcept {
    constexpr std::string_view xsd = "http://www.w3.org/2001/XMLSchema#";
    return datatype.starts_with(xsd) ? datatype.substr(xsd.size()) : "";
}

/// Returns false if `datatype` is one of the XSD types that this file knows and `text` is not valid for it. Any
/// text is accepted for other datatypes.
inline bool is_well_typed(std::string_view text, std::string_view datatype) noexcept {
    std::string_view const type = xsd_name_of(datatype);
    if (type.empty() || type == "string")
        return true;
    if (type == "float" || type == "double")
        return is_xsd_floating(text);
    if (type == "decimal") {
        lexical_reader in(text);
        in.sign();
        return in.decimal() && in.done();
    }
    if (type == "boolean")
        return text == "true" || text == "false" || text == "1" || text == "0";
    if (type == "hexBinary")
        return text.size() % 2 == 0 && consists_of<hex_digits>(text);
    if (type == "base64Binary")
        return is_xsd_base64(text);
    for (integer_type const& integer : integer_types)
        if (type == integer.name)
            return integer.holds(text);
    return is_xsd_temporal(text, type);
}

} // namespace ridley::detail
