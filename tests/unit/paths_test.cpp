// Checks that the fast paths of each terminal give the same results as its general path. The fast paths run only on
// text that the stop index covers. Each test therefore parses a long document twice: whole, which uses the fast
// paths, and one byte at a time, which almost never does.

#include "helpers.hpp"

#include <ridley/extras/fuzz/generator.hpp>

using namespace ridley;
using namespace test;

namespace {

using fragments = std::vector<std::string>;

/// Repeats `pattern` 1,200 times, and replaces each '*' in it with up to five random strings from `pieces`.
std::string lines_of(std::string_view pattern, fragments const& pieces) {
    detail::random_source random(1);
    std::string text;
    for (int line = 0; line < 1200; ++line)
        for (char const c : pattern) {
            for (std::size_t count = c == '*' ? random.below(6) : 0; count != 0; --count)
                text += random.pick(pieces);
            text.append(c == '*' ? 0 : 1, c);
        }
    return text;
}

template <class Dialect, class Strictness = strict>
void check_paths_agree(std::string const& text, std::string_view base = "http://a/b/c/d?q#f") {
    options const settings{.base = base,
                           .prefixes = {{"", "http://a/"},
                                        {"a.b", "http://a/" + std::string(60, 'n')},
                                        {"\xC3\xA9", "http://a/" + std::string(200, 'n')},
                                        {"a-prefix-of-many-bytes", "a:"}},
                           .keep_going = true};
    transcript const expected = push<Dialect, Strictness>(text, 1, settings);
    CHECK(expected.quads.size() > 20);
    for (unsigned const bits : {128U, 256U, 512U}) {
        detail::widest_vector_bits = bits;
        CHECK((read<Dialect, Strictness>(text, settings) == expected));
    }
}

} // namespace

TEST_CASE("every path reads a name alike", "[paths]") {
    fragments const pieces{"a",
                           "Z9",
                           "_",
                           "-",
                           ".",
                           "..",
                           ":",
                           "%41",
                           "%4",
                           "\\.",
                           "\\~",
                           "\\a",
                           std::string(29, 'x'),
                           "\u00E9",
                           "\u00D7",
                           "\u00B7",
                           "\u0301",
                           "\u037E",
                           "\u0436",
                           "\u200C",
                           "\u2019",
                           "\u3000",
                           "\u30A2",
                           "\u6F22",
                           "\uFF08",
                           "\uFFF0",
                           "\U0001F600",
                           "\xE6\xBC",
                           "\xBC"};
    std::string const text =
        lines_of("_:a* :p :*.\n:s a.b:* \u00E9:* .\n*:s :p a-prefix-of-many-bytes:* .\n", pieces);
    check_paths_agree<turtle>(text);
    check_paths_agree<turtle, lenient>(text);
    check_paths_agree<turtle, pedantic>(text);
    check_paths_agree<turtle_2008>(text);
    check_paths_agree<turtle_2011>(text);
}

TEST_CASE("the index extends a name over name characters only", "[paths]") {
    std::size_t wrong = 0;
    std::size_t passed = 0;
    for (char32_t c = 0x80; c <= 0x10FFFF; c += c < 0x10000 ? 1 : 0x100) {
        std::string text(c % 67, 'a');
        detail::append_utf8(text, c);
        text.resize(256, 'a');
        detail::stop_index index;
        index.cover(text.data(), detail::end_of(text));
        index.widen_names(text.data(), detail::end_of(text));
        bool const continues_name =
            !detail::is_surrogate(c) && index.find(detail::stop_index::name, text.data()) == nullptr;
        passed += continues_name ? 1 : 0;
        wrong += continues_name && !(detail::is_pn_chars_base(c) && detail::is_ucschar(c)) ? 1U : 0U;
    }
    CHECK(wrong == 0);
    CHECK(passed > 50000);
}

TEST_CASE("every path resolves a reference alike", "[paths]") {
    std::string const text = lines_of("<*> <a:p> <*> .\n", {"a", "b.c", "/", "/", "../", "./", ".", "..", "#", "?",
                                                            ":", "+", "_", "\\u00E9", std::string(31, 'x')});
    for (std::string const& base : fragments{
             "http://a/b/c/d?q#f", "http://a", "file:///", "http://a/b/../c/./d/..", "urn:a/b/c", "a:", "a:/b",
             "a:b/../c", "http://a/" + repeat("folder/", 30), "http://a/" + repeat("folder/", 80)}) {
        CAPTURE(base);
        check_paths_agree<turtle>(text, base);
    }
    check_paths_agree<turtle>(lines_of("BASE <*>\n<*> <*> <*> .\n", {"a", "/", "../", "#", "?"}));
    check_paths_agree<ntriples>(
        lines_of("<a:*> <a:p> <*> .\n", {"a", ":", "+", "\\u00E9", "\\u0041", "\\u0020", "\\U0001F600"}));
}

TEST_CASE("every path decodes escapes alike", "[paths]") {
    fragments const pieces{"text",
                           "\\n",
                           "\\\\",
                           "\\\"",
                           "\\'",
                           "'",
                           "\t",
                           "\\u00e9",
                           "\\u6F22\\u0436",
                           "\\U0001F600",
                           "\\u0000",
                           "\\uD83D",
                           "\\U00110000",
                           "\\U0000G000",
                           "\\u00G0",
                           "\\x",
                           std::string(31, 'x')};
    std::string const text = lines_of(":s :p \"*\" .\n:s :p '*' .\n:s :p \"\"\"*\n\"*\"\"\" .\n", pieces);
    check_paths_agree<turtle>(text);
    check_paths_agree<turtle, lenient>(text);

    std::string const escaped = repeat("\\u6F22 and \\\"more\\\"", 20000);
    CHECK(read<turtle>(":s :p \"" + escaped + "\" .").quads.at(0).object.value() ==
          repeat("\u6F22 and \"more\"", 20000));
}

TEST_CASE("every path reads numbers, language tags and gaps alike", "[paths]") {
    std::string const numbers =
        lines_of(":s :p ( * ), * .\n", {"1", "23", std::string(15, '4'), ".", "e", "E-", "+", "-"});
    check_paths_agree<turtle>(numbers);
    check_paths_agree<turtle_2008>(numbers);
    check_paths_agree<turtle>(
        lines_of(":s :p 'x'@* .\n", {"en", "-", "-Hant", "-419", "abcdefg", "_", "--rtl", ".a"}));
    CHECK(outcome<trig>("{ :s :p :o #\xFF\n} # more\n", short_names(true)) ==
          "<a:s> <a:p> <a:o> . error:invalid-encoding");
    fragments const gaps{" ", "\t", "\r\n", "# a comment\n", "#" + std::string(70, '.') + "\r", "#\xFF\n"};
    check_paths_agree<trig>(lines_of("GRAPH*<g>*{*:s :p true*;*:q [*]*}*PREFIX p:*<p>*", gaps));
    check_paths_agree<nquads>(lines_of("<a:s>*<a:p> <a:o>*.*\n", gaps));
}
