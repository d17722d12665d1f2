#include "../properties.hpp"

#include <ridley/any_syntax.hpp>
#include <ridley/extras/fuzz/checks.hpp>
#include <ridley/sorted_writer.hpp>

#include <set>

using ridley::fuzz::require;

namespace {

/// The text of a document, and the quads, comments and prefixes that were parsed from it. It is also the sink for
/// that parse.
struct parsed_document {
    std::string text;
    std::vector<ridley::quad> quads{};
    std::multiset<std::string> comments{};
    ridley::prefix_map prefixes{};

    void operator()(ridley::quad_view const& quad) { quads.push_back(keep(quad)); }
    void on_comment(std::string_view comment) { comments.emplace(comment); }
};

/// Rewrites a document with every writer, using options that are chosen by the seed, and checks the results.
class rewrite_checker {
public:
    rewrite_checker(ridley::options reading, std::uint64_t seed) : reading_(std::move(reading)), random_(seed) {
        writing_ = {.ascii_only = random_.one_in(4),
                    .keep_comments = random_.one_in(2),
                    .indent = random_.one_in(2) ? "\t" : "  ",
                    .sparql_directives = random_.one_in(2),
                    .relative = random_.one_in(2),
                    .base = reading_.base};
    }

    void check(std::string_view text) {
        parsed_document original{std::string(text)};
        if (!read(original) || !ridley::detail::are_rdf_terms(original.quads))
            return;
        reading_.syntax = ridley::syntax::trig;
        reading_.limits.max_depth *= 2;
        // With `ascii_only`, a writer may have to escape a label. It refuses to do that if the document also has a
        // label that starts with "escaped-label-".
        writing_.ascii_only = writing_.ascii_only && text.find("escaped-label-") == std::string_view::npos;
        require_same_content(original, streamed<ridley::trig_writer>(original));
        require_same_content(original, streamed<ridley::nquads_writer>(original));
        for (ridley::syntax const syntax : {ridley::syntax::trig, ridley::syntax::nquads})
            check_sorting(original, syntax);
        check_skolemizing(original);
    }

private:
    bool read(parsed_document& it) const {
        ridley::result const outcome = ridley::parse<ridley::any_syntax>(it.text, it, reading_);
        it.prefixes = outcome.prefixes();
        return static_cast<bool>(outcome);
    }

    parsed_document read_back(std::string text) const {
        parsed_document again{std::move(text)};
        // The text is TriG or N-Quads. TriG does not allow a graph label as a fourth term, so N-Quads is tried
        // second.
        bool const is_read = read(again) || ridley::parse<ridley::nquads>(again.text, again = {again.text});
        require(is_read, "what is rewritten can be read");
        return again;
    }

    parsed_document require_same_content(parsed_document const& original, std::string text) const {
        parsed_document again = read_back(std::move(text));
        require(ridley::fuzz::isomorphic(original.quads, again.quads), "what is rewritten is the same dataset");
        require(again.comments.size() == (writing_.keep_comments ? original.comments.size() : 0),
                "each comment stays");
        for (std::string const& comment : original.comments)
            require(!writing_.keep_comments || again.comments.contains(comment) ||
                        ridley::detail::printable(comment) != comment || writing_.ascii_only,
                    "a comment keeps its text");
        require(!writing_.ascii_only || !ridley::detail::contains<ridley::detail::not_ascii>(again.text),
                "ASCII output is ASCII");
        return again;
    }

    template <class Writer>
    std::string streamed(parsed_document const& from) const {
        std::string out;
        ridley::parse<ridley::any_syntax>(from.text, Writer(out, writing_), reading_);
        return out;
    }

    std::string sorted(std::string const& text, ridley::syntax from, ridley::syntax to) const {
        std::string out;
        ridley::sorted_writer writer(out, to, writing_);
        ridley::options settings = reading_;
        settings.syntax = from;
        ridley::parse<ridley::any_syntax>(text, writer, settings);
        writer.finish();
        return out;
    }

    std::string sorted(std::span<ridley::quad const> quads, ridley::prefix_map const& prefixes,
                       ridley::syntax to) const {
        std::string out;
        ridley::sorted_writer writer(out, to, writing_);
        for (auto const& [name, iri] : prefixes)
            writer.on_prefix(name, iri);
        for (ridley::quad const& quad : quads)
            writer(quad);
        writer.finish();
        return out;
    }

    void check_sorting(parsed_document const& original, ridley::syntax syntax) {
        parsed_document const once =
            require_same_content(original, sorted(original.text, ridley::syntax::trig, syntax));
        require(sorted(once.text, syntax, syntax) == once.text, "sorting its own output changes nothing");
        require(std::set(once.quads.begin(), once.quads.end()).size() == once.quads.size(), "duplicates go");

        std::string const expected = sorted(original.quads, original.prefixes, syntax);
        std::vector<ridley::quad> shuffled = original.quads;
        for (std::size_t left = shuffled.size(); left > 1; --left)
            std::swap(shuffled[left - 1], shuffled[random_.below(left)]);
        shuffled.insert(shuffled.end(), original.quads.begin(), original.quads.begin() + std::ssize(shuffled) / 2);
        require(sorted(shuffled, original.prefixes, syntax) == expected, "the order of the quads does not show");

        // Blank lines at the top change every generated label, and that must not change the sorted output. The
        // check is skipped if written labels may be replaced too, because ties between those and generated labels
        // can be broken either way.
        if (original.text.find("_:g-") == std::string::npos && !writing_.ascii_only)
            require(sorted(read_back("\n\n\n\n\n\n\n\n\n" + original.text).quads, original.prefixes, syntax) ==
                        expected,
                    "a line that is added above shifts no label");
        for (auto const& [name, iri] : once.prefixes)
            require(once.text.find(name + ':') != once.text.rfind(name + ':'),
                    "only the prefixes used are declared");
    }

    void check_skolemizing(parsed_document const& original) {
        writing_.skolem_base = "skolem:";
        for (std::string const& text :
             {streamed<ridley::nquads_writer>(original), streamed<ridley::trig_writer>(original),
              sorted(original.text, ridley::syntax::trig, ridley::syntax::trig)}) {
            std::string restored;
            ridley::nquads_writer writer(restored);
            for (ridley::quad const& quad : read_back(text).quads)
                writer(quad);
            writer.finish();
            if (original.text.find("skolem") != std::string::npos)
                return;
            for (std::size_t at = 0; (at = restored.find("<skolem:", at)) != std::string::npos;) {
                std::size_t const end = restored.find('>', at);
                std::replace(&restored[at], &restored[end], '%', '_');
                restored.replace(end, 1, "_").replace(at, 8, "_:skolem");
            }
            require(ridley::fuzz::isomorphic(original.quads, read_back(restored).quads),
                    "each blank node becomes one IRI");
        }
    }

    ridley::options reading_;
    ridley::detail::random_source random_;
    ridley::writer_options writing_;
};

/// Builds a TriG document from the fuzzer's bytes. The document has only a few nodes, so that they form every
/// combination of lists, annotations, graphs and cycles.
std::string blank_node_document(std::string_view bytes) {
    auto const next = [&bytes](std::size_t bound) {
        std::size_t const value = bytes.empty() ? 0 : static_cast<unsigned char>(bytes.front());
        bytes.remove_prefix(bytes.empty() ? 0 : 1);
        return value % bound;
    };
    auto const node = [&] {
        std::size_t const form = next(11);
        return form > 8 ? ":s" : (form % 2 == 0 ? "_:n" : "_:g-0-") + std::to_string(form);
    };
    std::string text = "PREFIX : <a:> PREFIX rdf: <http://www.w3.org/1999/02/22-rdf-syntax-ns#>\n";
    for (std::vector<std::string> triples; !bytes.empty() && triples.size() != 16;) {
        std::size_t const form = next(256);
        std::string triple = node();
        std::string const earlier = triples.empty() ? ":s :p 1" : triples[next(triples.size())];
        switch (form % 8) {
        case 0: triple += " rdf:first " + node(); break;
        case 1: triple += " rdf:rest " + node(); break;
        case 2: triple += " rdf:rest ()" + std::string(form % 3 != 0 ? "; rdf:first 1" : ""); break;
        case 3: triple += " rdf:reifies <<( " + earlier + " )>>"; break;
        case 4: triple += (form % 3 != 0 ? " rdf:reifies <<( " : " :p <<( ") + node() + " :q :o )>>"; break;
        default: triple += (form % 8 == 5 ? " a " : " :p ") + node();
        }
        text += (form < 224 ? "{ " : node() + " { ") + triple + " }\n";
        triples.push_back(form % 8 == 2 ? triple.substr(0, triple.find('(')) + "rdf:nil" : triple);
    }
    return text;
}

} // namespace

void fuzzing::check_rewriting_of(std::string_view trig, std::string_view base, std::uint64_t seed) {
    rewrite_checker({.base = base, .syntax = ridley::syntax::trig}, seed).check(trig);
}

void fuzzing::check_rewriting(std::string_view input) {
    std::uint64_t const seed = ridley::detail::stable_mix(0, input);
    // One check parses the document about a dozen times, so only three inputs in eight are checked.
    if (std::uint64_t const form = seed >> 32 & 7; form < 2)
        check_rewriting_of(input, form == 0 ? "file:///a/b/c.ttl" : "http://example.org/a/b?c", seed);
    else if (form == 2)
        check_rewriting_of(blank_node_document(input), "a:", seed);
}
