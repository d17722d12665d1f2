#include "../properties.hpp"

#include <ridley/any_syntax.hpp>
#include <ridley/extras/fuzz/checks.hpp>

#include <deque>

using ridley::term_view;

namespace {

/// Builds terms of every kind, valid or not, from the bytes of the fuzzer's input.
class term_generator {
public:
    explicit term_generator(std::string_view bytes) noexcept : rest_(bytes) {}

    bool done() const noexcept { return rest_.empty(); }
    unsigned next() noexcept { return done() ? 0 : static_cast<unsigned char>(take(1)[0]); }

    std::string_view text() { return take(next() % 16); }

    std::string_view iri() {
        namespace known = ridley::vocabulary;
        constexpr std::array common{known::rdf_first,  known::rdf_rest,    known::rdf_nil,
                                    known::rdf_type,   known::xsd_integer, known::xsd_decimal,
                                    known::xsd_double, known::xsd_boolean, known::rdf_lang_string};
        unsigned const form = next() % 16;
        return form < common.size() ? common.at(form)
               : form == 15         ? text()
                                    : texts_.emplace_back("a:").append(text());
    }

    /// Builds a term for the statement with the given number. A blank node that is marked as having had no label
    /// occurs in that statement only, as a parser would guarantee.
    term_view term(int statement, int depth = 0) {
        switch (unsigned const form = next(); form % 8) {
        case 0: return form < 128 ? term_view() : term_view::custom("kind", text());
        case 1: return term_view::blank_node(texts_.emplace_back(text()).append(form < 128 ? "" : "_"));
        case 2:
        case 3:
            return term_view::blank_node(texts_.emplace_back("a-node-of-statement-")
                                             .append(std::to_string(statement * 4 + static_cast<int>(form / 64))),
                                         static_cast<ridley::blank_origin>(form / 8 % 4));
        case 4: return typed(text());
        case 5: return tagged(text(), static_cast<ridley::text_direction>(form / 8 % 3));
        case 6:
            if (depth < 3)
                return term_view::triple_term(triples_.emplace_back(ridley::triple_view{
                    term(statement, depth + 1), term_view::iri(iri()), term(statement, depth + 1)}));
            [[fallthrough]];
        default: return term_view::iri(iri());
        }
    }

private:
    term_view typed(std::string_view value) {
        return next() % 4 == 0 ? term_view::literal(value) : term_view::literal(value, iri());
    }
    term_view tagged(std::string_view value, ridley::text_direction direction) {
        return term_view::language_literal(value, text(), direction);
    }

    std::string_view take(std::size_t size) noexcept {
        std::string_view const front = rest_.substr(0, size);
        rest_.remove_prefix(front.size());
        return front;
    }

    std::string_view rest_;
    std::deque<std::string> texts_;
    std::deque<ridley::triple_view> triples_;
};

/// A dialect of RDF 1.2 without the checks that go beyond its grammar. It can read back everything that a writer is
/// able to escape, such as a space in an IRI.
template <class Base>
struct grammar_only {
    static constexpr auto rules = ridley::grammar::derive<Base>(
        ridley::grammar::replace(ridley::grammar::iriref,
                                 ridley::grammar::iri_token<ridley::grammar::iri_syntax{.escapes_any = true}>),
        ridley::grammar::replace(ridley::grammar::langtag,
                                 ridley::grammar::language_token<ridley::grammar::language_syntax{
                                     .direction = true, .long_subtags = true}>));
};

/// Gives generated quads to a writer, and requires that the output reads back as the quads that were not refused.
template <class Writer, class Syntax>
void write_and_read(std::string_view input) {
    term_generator make(input);
    bool const ascii_only = make.next() % 4 == 0;
    std::string written;
    std::vector<ridley::quad> accepted;
    Writer writer(written, {.ascii_only = ascii_only});
    for (int statement = 0; !make.done();) {
        unsigned const form = make.next();
        if constexpr (requires { writer.on_statement_end(); }) {
            if (form % 8 == 0) {
                writer.on_statement_end();
                std::string_view const name = make.text();
                writer.on_prefix(name, make.iri());
                writer.on_statement_begin();
                ++statement;
            }
        }
        ridley::quad_view const quad{make.term(statement),
                                     form == 255 ? make.term(statement) : term_view::iri(make.iri()),
                                     make.term(statement), form < 192 ? term_view() : make.term(statement)};
        try {
            writer(quad);
            accepted.push_back(keep(quad));
        } catch (ridley::write_error const& refusal) {
            ridley::fuzz::require(ridley::detail::printable(refusal.what()) == refusal.what(),
                                  "a refusal is safe to print");
        }
    }
    writer.finish();
    ridley::fuzz::require(!ascii_only || !ridley::detail::contains<ridley::detail::not_ascii>(written),
                          "ASCII output is ASCII");
    ridley::detail::require_reads_back<grammar_only<Syntax>>(written, accepted);
}

} // namespace

void fuzzing::check_writers(std::string_view input) {
    write_and_read<ridley::nquads_writer, ridley::nquads>(input);
    write_and_read<ridley::trig_writer, ridley::trig>(input);
    check_rewriting(input);
}
