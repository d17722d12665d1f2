#include "../properties.hpp"

#include <ridley/any_syntax.hpp>
#include <ridley/extras/fuzz/checks.hpp>

using ridley::fuzz::require;

namespace {

std::string to_utf16(std::string_view text, bool big_endian) {
    using namespace ridley::detail;
    std::string out;
    auto const put = [&](char32_t unit) {
        out += static_cast<char>(big_endian ? unit >> 8 : unit);
        out += static_cast<char>(big_endian ? unit : unit >> 8);
    };
    put(0xFEFF);
    for (char const* at = text.data(); at != end_of(text); at += sequence_length(*at)) {
        char32_t const c = decode_utf8(at, end_of(text)).value;
        if (c > 0xFFFF)
            put(0xD800 + ((c - 0x10000) >> 10));
        put(c > 0xFFFF ? 0xDC00 + (c & 0x3FF) : c);
    }
    return out;
}

} // namespace

void fuzzing::check_encodings(std::string_view input) {
    using namespace ridley::detail;
    char const* valid_end = input.data();
    while (valid_end != end_of(input) && decode_utf8(valid_end, end_of(input)).size != 0)
        valid_end += sequence_length(*valid_end);
    require(find_invalid_utf8(input.data(), end_of(input)) == valid_end &&
                utf8_kernel::run<baseline>(input.data(), end_of(input)) == valid_end,
            "the vector kernels find the first byte that is not UTF-8");

    bool const big_endian = input.size() % 2 == 0;
    ridley::fuzz::check<ridley::trig>((big_endian ? "\xFE\xFF" : "\xFF\xFE") + std::string(input));

    std::string_view const text = between(input.data(), valid_end);
    ridley::options const settings{.base = "http://example.org/", .keep_going = true};
    ridley::collector from_utf8;
    ridley::collector from_utf16;
    ridley::parse<ridley::trig>(std::string(utf8_bom).append(text), from_utf8, settings);
    ridley::parse<ridley::trig>(to_utf16(text, big_endian), from_utf16, settings);
    require(from_utf8.quads == from_utf16.quads &&
                from_utf16.diagnostics.size() == from_utf8.diagnostics.size() + 1,
            "UTF-16 gives the quads of UTF-8, and one more warning");
    for (std::size_t i = 0; i < from_utf8.diagnostics.size(); ++i)
        require(from_utf8.diagnostics[i].line == from_utf16.diagnostics[i + 1].line &&
                    from_utf8.diagnostics[i].column == from_utf16.diagnostics[i + 1].column,
                "UTF-16 gives the lines and columns of UTF-8");
}
