// Generates one document for each style of text that is common in published files, such as long names or many
// escapes. Timing each style separately reveals a slow case that an average over mixed data would hide.

#include "bench.hpp"

#include <ridley/core/scan/characters.hpp>

#include <random>

namespace bench {
namespace {

/// A document is `opening`, many copies of `pattern`, and `closing`. In each copy, these placeholders are replaced
/// with new random text:
///
///     $w a word       $t a few words    $n a number     $h a hexadecimal id    $l a word with accents
///     $c Cyrillic     $k Chinese        $u a word with accents as \u escapes   $v Chinese as \u escapes
struct text_style {
    char const* name;
    std::string_view pattern;
    std::string_view opening{};
    std::string_view closing{};
};

constexpr std::string_view prefixes = R"(@prefix : <http://example.org/resource/> .
@prefix ex: <http://example.org/vocabulary#> .
@prefix xsd: <http://www.w3.org/2001/XMLSchema#> .
@prefix 地名: <http://example.org/places/> .
@prefix org.example.v2: <http://example.org/v2/> .
@prefix a-rather-long-prefix-name: <http://example.org/long/> .
@prefix deep: <https://data.example.org/collections/national-archive/catalogue/series/2019/revised-edition/records/descriptions/> .
@base <http://example.org/data/films/all.ttl> .
)";

// clang-format off
constexpr text_style text_styles[] = {
    {"one statement.ttl", " , [\n\t\ta ex:Port ;\n\t\tex:index $n ;\n\t\tex:name \"$t\" ;\n\t\tex:default $n.$n\n\t]",
     ":plugin ex:port [ ex:index 0 ]", " .\n"},
    {"one list of objects.ttl", ",\n    :$w$n", ":set ex:member :first", " .\n"},
    {"nested nodes.ttl", ":$w ex:code [ ex:coding [ ex:system [ ex:v \"$w\" ] ; ex:code [ ex:v \"$n\" ] ] ] .\n"},
    {"collections of numbers.ttl", ":$w ex:shape ( $n $n -$n $n.$n $n.$n $n $n.$ne-3 $n $n $n ) .\n"},
    {"collections of names.ttl", ":$w ex:oneOf ( :$w :$w :$w :$w ) .\n"},
    {"numbers and booleans.ttl", ":$w ex:$w $n, -$n.$n ; ex:$w true ; ex:$w $n.$nE5 ; ex:$w false .\n"},
    {"typed literals.ttl", ":$w ex:$w \"$n\"^^xsd:integer, \"$n.$n\"^^<http://www.w3.org/2001/XMLSchema#float> .\n"},
    {"labels.ttl", "_:b$n ex:$w _:genid-$h-b$n, _:node$n.$n, [] .\n"},
    {"accents in names.ttl", ":$l ex:$w :$l_$l, :$l .\n"},
    {"Cyrillic names.ttl", ":$c ex:$c :$c_$c, :$c .\n"},
    {"Chinese names.ttl", "地名:$k ex:$k 地名:$k, :$k .\n"},
    {"dots in names.ttl", ":m.0$w\t:$w.$w.$w\t:m.0$w.\n:g.$n\torg.example.v2:$w.$w\t:$w.\n"},
    {"colons in names.ttl", ":Category:$w ex:$w :$w:$n:$w .\n"},
    {"escapes in names.ttl", ":$w_\\($w\\) ex:$w :$w\\,_$w, :$w\\/$w\\/$n .\n"},
    {"percent in names.ttl", ":$w%20$w ex:$w :$w_%28$w%29, :%C3%89$w .\n"},
    {"long names.ttl", ":$w-$h-$h ex:$w_$w_$w_$w_$w_$w_$w :$h$h .\n"},
    {"long prefixes.ttl", "a-rather-long-prefix-name:$w a-rather-long-prefix-name:$w a-rather-long-prefix-name:$w .\n"},
    {"long namespaces.ttl", "deep:$w deep:$w deep:$w$n .\n"},
    {"rooted IRIs.ttl", "</en/$w_$w> </film/$w/$w> </en/$w.$w> .\n"},
    {"fragment IRIs.ttl", "<#$w> <#$w> <#$w$n>, <> .\n"},
    {"sibling IRIs.ttl", "<$w/$n> <$w> <$w.html>, <$w?id=$n> .\n"},
    {"parent IRIs.ttl", "<../$w/$n> <../../$w#$w> <./$w> .\n"},
    {"other schemes.ttl", "<urn:uuid:$h> <tag:example.org,2020:$w> <mailto:$w@example.org> .\n"},
    {"single quotes.ttl", ":$w ex:$w '$t', '$w'@en, '''$t''' .\n"},
    {"long strings.ttl", ":$w ex:$w \"\"\"$t\"\"\", \"\"\"$t \"$w\"\n  $t\"\"\"@en .\n"},
    {"escapes in strings.ttl", ":$w ex:$w \"$t \\\"$w\\\"\\n$t\\t$w\\\\$w\" .\n"},
    {"language tags.ttl", ":$w ex:$w \"$w\"@zh-Hant-TW, \"$w\"@es-419, \"$w\"@be-tarask, \"$w\"@de-CH-1996 .\n"},
    {"comments on every line.ttl", "# $t\n:$w ex:$w :$w ; # $t\n    ex:$w $n . # $t\n"},
    {"deep indentation.ttl", ":$w\n                ex:$w                    :$w ;\n"
                             "                                                                ex:$w\t\t\t$n .\n\n"},
    {"CRLF.ttl", ":$w\r\n    ex:$w :$w ;\r\n    ex:$w \"$t\" .\r\n\r\n"},
    {"no spaces.ttl", ":$w a ex:$w;ex:$w\"$w\",$n;ex:$w[ex:$w :$w].\n"},
    {"directives.ttl", "@prefix this: <http://example.org/$h/> .\nPREFIX p: <http://example.org/$w#>\np:$w a p:$w .\n"},
    {"annotations.ttl", ":$w ex:$w :$w {| ex:source :$w ; ex:certainty 0.$n |} .\n"},
    {"triple terms.ttl", "<< :$w ex:$w :$w ~ :r$n >> ex:$w <<( :$w ex:$w \"$w\" )>> .\n"},
    {"small graphs.trig", "GRAPH :g$n { :$w ex:$w :$w }\n:g$n {\n    :$w ex:$w \"$t\" .\n}\n"},
    {"escaped accents.nt", "<http://example.org/$w> <http://example.org/$w> \"$u $w $u $u\"@hu .\n"},
    {"escaped Chinese.nt", "<http://example.org/$w> <http://example.org/$w> \"$v$v$v$v\"@zh .\n"},
    {"escapes in IRIs.nt", "<http://example.org/$u> <http://example.org/$w> <http://example.org/$v> .\n"},
    {"raw Chinese.nt", "<http://example.org/$k> <http://example.org/$w> \"$k$k$k$k\"@zh .\n"},
    {"tabs and CRLF.nt", "<http://example.org/$w>\t<http://example.org/$w>\t\"$t\"\t.\r\n"},
    {"comments on every line.nt", "<http://example.org/$w> <http://example.org/$w> \"$t\" . # $t\n"},
    {"labels.nq", "_:node$h <http://example.org/$w> _:b$n <urn:graph:$n> .\n"},
};
// clang-format on

/// Generates the text for the placeholders. Lengths are random, so that the branch predictor cannot learn the
/// document.
class random_text {
public:
    void append(std::string& out, char placeholder) {
        switch (placeholder) {
        case 'w': return run(out, 3, 10, 'a', 26);
        case 'c': return run(out, 3, 10, 0x430, 32);
        case 'k': return run(out, 2, 6, 0x4E00, 20000);
        case 'n': return run(out, 1, 4, '0', 10);
        case 'h':
            for (int i = 0; i < 32; ++i)
                out += "0123456789abcdef"[below(16)];
            return;
        case 't':
            for (unsigned words = 1 + below(6); append(out, 'w'), words != 0; --words)
                out += ' ';
            return;
        case 'v':
            for (unsigned size = 2 + below(5); size != 0; --size)
                escape(out, 0x4E00 + below(20000));
            return;
        default:
            run(out, 1, 5, 'a', 26);
            placeholder == 'u' ? escape(out, 0xE0 + below(16)) : run(out, 1, 1, 0xE0, 16);
            return run(out, 1, 5, 'a', 26);
        }
    }

private:
    unsigned below(unsigned bound) { return static_cast<unsigned>(random_() % bound); }

    void run(std::string& out, unsigned least, unsigned most, char32_t first, unsigned choices) {
        for (unsigned size = least + below(most - least + 1); size != 0; --size)
            ridley::detail::append_utf8(out, first + below(choices));
    }

    static void escape(std::string& out, unsigned c) { out += "\\u" + ridley::detail::to_hex(c, 4); }

    std::minstd_rand random_; // NOLINT(cert-msc32-c,cert-msc51-cpp): every run reads the same documents.
};

document generate(text_style const& kind) {
    document made{kind.name, {}, ridley::syntax_from_extension(kind.name).value(), {}};
    made.text.append(made.is_line_based() ? "" : prefixes).append(kind.opening);
    for (random_text random; made.text.size() < 1'000'000;)
        for (std::size_t i = 0; i < kind.pattern.size(); ++i)
            kind.pattern[i] == '$' ? random.append(made.text, kind.pattern[++i])
                                   : made.text.push_back(kind.pattern[i]);
    made.text += kind.closing;
    return made;
}

} // namespace

std::vector<document> synthetic_documents() {
    std::vector<document> all;
    for (text_style const& kind : text_styles)
        all.push_back(generate(kind));
    return all;
}

} // namespace bench
