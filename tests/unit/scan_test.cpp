#include "catch.hpp"

#include <ridley/core/scan/decimal.hpp>
#include <ridley/core/scan/stop_index.hpp>
#include <ridley/core/scan/utf16.hpp>

#include <random>
#include <vector>

using namespace ridley::detail;

namespace {

/// Runs a kernel with every instruction set that this processor supports, and checks that each gives the same
/// result as the portable code.
template <class Kernel>
auto on_all(std::string_view text) {
    auto const expected = Kernel::template run<portable>(text.data(), end_of(text));
    bool same = Kernel::template run<baseline>(text.data(), end_of(text)) == expected;
#ifdef RIDLEY_HAS_WIDE_VECTORS
    same = same && (!avx2::available() || avx2::run<Kernel>(text.data(), end_of(text)) == expected);
    same = same && (!avx512::available() || avx512::run<Kernel>(text.data(), end_of(text)) == expected);
#endif
    if (!same)
        FAIL("the instruction sets differ on " << text);
    return expected;
}

template <class Class>
struct index_of_one {
    template <class Isa>
    RIDLEY_INLINE static std::array<std::uint64_t, 3> run(char const* first, char const* last) {
        std::array<std::uint64_t, 3> marks{};
        index_kernel<3, Class>::template run<Isa>(first, last, marks.data(), 0);
        for (std::uint64_t& word : marks)
            word = load(reinterpret_cast<char const*>(&word));
        return marks;
    }
};

} // namespace

TEMPLATE_TEST_CASE("each kernel finds each byte of a class at each place", "[scan]", iri_stop, string_stop<'"'>,
                   long_string_stop<'\''>, name_stop, line_end, not_space, not_blank, not_ascii, continuation) {
    char filler = 0;
    while (TestType::contains(filler))
        ++filler;
    std::size_t wrong = 0;
    for (int value = 0; value < 256; ++value) {
        for (std::size_t const place : {0U, 1U, 15U, 16U, 31U, 32U, 63U, 64U, 100U, 127U, 128U, 149U}) {
            std::string text(192, filler);
            text[place] = static_cast<char>(value);
            std::string_view const uneven(text.data(), 150);
            bool const is_member = TestType::contains(text[place]);
            std::array<std::uint64_t, 3> marks{};
            marks.at(place / 64) = std::uint64_t{is_member} << place % 64;
            bool const right =
                on_all<find_kernel<TestType>>(uneven) == text.data() + (is_member ? place : uneven.size()) &&
                on_all<count_kernel<TestType>>(uneven) == std::size_t{is_member} &&
                on_all<index_of_one<TestType>>(text) == marks &&
                contains<TestType>(std::string_view(text).substr(0, place + 1)) == is_member;
            wrong += right ? 0 : 1;
        }
    }
    CHECK(wrong == 0);
}

TEST_CASE("the IRI class is what IRIREF excludes", "[scan]") {
    for (int value = 0; value < 256; ++value)
        REQUIRE(iri_stop::contains(static_cast<char>(value)) ==
                (value <= ' ' || is_one_of(static_cast<char>(value), "<>\"{}|^`\\")));
}

TEST_CASE("UTF-8 validation finds the first bad sequence wherever it lies", "[scan]") {
    std::vector<std::string> const good{"a",
                                        "\xC2\x80",
                                        "\xDF\xBF",
                                        "\xE0\xA0\x80",
                                        "\xED\x9F\xBF",
                                        "\xEF\xBF\xBF",
                                        "\xF0\x90\x80\x80",
                                        "\xF4\x8F\xBF\xBF"};
    std::vector<std::string> const bad{"\x80",
                                       "\xC0\x80",
                                       "\xC1\xBF",
                                       "\xC2",
                                       "\xE0\x9F\xBF",
                                       "\xED\xA0\x80",
                                       "\xE2\x82",
                                       "\xF0\x8F\xBF\xBF",
                                       "\xF4\x90\x80\x80",
                                       "\xF5\x80\x80\x80",
                                       "\xF0\x90\x80",
                                       "\xFF"};
    std::minstd_rand random(1);
    for (std::size_t size = 0; size < 200; ++size) {
        std::string start;
        while (start.size() < size)
            start += size % 2 == 0 ? good[0] : good[random() % good.size()];
        REQUIRE(on_all<utf8_kernel>(start) == end_of(start));
        for (std::string const& fault : bad)
            for (std::string const& text : {start + fault, start + fault + std::string(100, 'a')})
                REQUIRE(distance(text.data(), on_all<utf8_kernel>(text)) == start.size());
    }
}

TEST_CASE("every character survives encoding and decoding", "[scan]") {
    std::size_t wrong = 0;
    for (char32_t c = 0; c <= last_code_point; ++c) {
        std::array<char, 4> buffer{};
        char const* const end = encode_utf8(c, buffer.data());
        decoded const back = decode_utf8(buffer.data(), end);
        wrong += (is_surrogate(c) ? back.size == 0 : back.value == c && buffer.data() + back.size == end) ? 0U : 1U;
    }
    CHECK(wrong == 0);
}

TEST_CASE("LF, CRLF and CR each end one line, also across blocks", "[scan]") {
    for (std::size_t lead = 0; lead < 130; ++lead)
        REQUIRE(on_all<line_kernel>(std::string(lead, 'a') + "\r\n\n\r\r\n" + std::string(70, 'b') + "\r") == 5);
}

TEST_CASE("UTF-16 is decoded however it is cut", "[scan]") {
    std::string out;
    utf16_decoder decoder(encoding::utf16_big);
    for (char const c : std::string_view("\0a\xD8\x3C\xDF\x32\xD8\x3C\0b\xDC\0\xD8\0\1", 15))
        decoder.write({&c, 1}, out);
    decoder.finish(out);
    CHECK(out == "a\xF0\x9F\x8C\xB2\xFF"
                 "b\xFF\xFF\xFE");
    CHECK(utf16_decoder::source_size(out) == 15);
}

TEST_CASE("numbers of every length are written in decimal", "[scan]") {
    std::vector<std::uint64_t> values{~std::uint64_t{0}, 1234567890123};
    for (std::uint64_t power = 1, digits = 1; digits <= 20; ++digits, power *= 10)
        values.insert(values.end(), {power - 1, power, power + 1});
    for (std::uint64_t value = 0; value < 10000; ++value)
        values.push_back(value * 10001);
    for (std::uint64_t const value : values) {
        std::array<char, room_for_decimal> text{};
        CHECK(between(text.data(), write_decimal(value, text.data())) == std::to_string(value));
    }
}
