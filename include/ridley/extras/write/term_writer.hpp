#pragma once

// Checks that terms can be written, and writes them in the unabbreviated form of N-Quads.

#include <ridley/core/diagnostic/message.hpp>
#include <ridley/core/model/language_tag.hpp>
#include <ridley/core/model/print.hpp>
#include <ridley/extras/write/output.hpp>
#include <ridley/extras/write/skolemizer.hpp>

namespace ridley::detail {

/// Writes terms without abbreviations. Any text that could end a term's quotes or brackets early is escaped, or the
/// term is refused with `write_error`. So no term can inject syntax into the output.
class term_writer {
public:
    output out;
    skolemizer skolem;

    /// If `canonical` is true, the writer escapes only the characters that the canonical form of RDF 1.2 escapes,
    /// and writes language tags in lower case. Otherwise it also escapes the C1 control characters.
    term_writer(destination to, writer_options const& options, bool canonical)
        : out(std::move(to)), skolem(options.skolem_base), spell_custom_(options.spell_custom),
          ascii_only_(options.ascii_only), merges_graphs_(options.merge_graphs),
          is_generalised_(options.generalised), canonical_(canonical),
          copies_scanned_iris_(canonical && !options.ascii_only) {}

    bool ascii_only() const noexcept { return ascii_only_; }

    /// Returns the graph that a quad is written to. It throws for a named graph if the syntax has no graphs and
    /// `merge_graphs` is not set.
    RIDLEY_INLINE term_view const& graph_of(quad_view const& quad, bool has_graphs) const {
        static constexpr term_view default_graph{};
        if (merges_graphs_)
            return default_graph;
        if (!has_graphs && !quad.graph.is_default_graph()) [[unlikely]]
            refuse_graph(quad.graph);
        return quad.graph;
    }

    /// Writes a quad as one line of N-Quads. If this throws, no part of the line stays in the output.
    RIDLEY_INLINE void line(quad_view const& quad, term_view const& graph) {
        std::size_t const start = out.size();
        undo_on_exception(
            [&]() RIDLEY_INLINE_LAMBDA {
                triple(quad.subject, quad.predicate, quad.object);
                if (!graph.is_default_graph()) {
                    out.put(' ');
                    resource(graph, "a graph label");
                }
                out.put(" .\n");
            },
            [&]() RIDLEY_INLINE_LAMBDA { out.truncate(start); });
    }

    /// Throws the exception that `line` would throw for this quad, but writes nothing.
    RIDLEY_INLINE void check(quad_view const& quad, term_view const& graph) {
        std::size_t const size = out.size();
        line(quad, graph);
        out.truncate(size);
    }

    /// Writes `text`, which is the IRI or the datatype of `owner`. If the parser has already validated that text,
    /// it is copied without another scan where the options allow.
    RIDLEY_INLINE void iri(term_view const& owner, std::string_view text) {
        if (!term_access::is_scanned(owner) || !copies_scanned_iris_)
            return iri(text);
        out.put('<', text, '>');
    }

    RIDLEY_NOINLINE void iri(std::string_view text) {
        if (!has_scheme(text)) [[unlikely]]
            refuse(term_view::iri(text), "it is not an absolute IRI");
        reference(text);
    }

    /// Writes an IRI or a relative reference between `<` and `>`, with escapes where needed.
    RIDLEY_INLINE void reference(std::string_view text) {
        out.put('<');
        if (contains<iri_stop_or<bytes<0x7F, 0xFF>>>(text)) [[unlikely]]
            escaped_iri(text);
        else
            out.put(text);
        out.put('>');
    }

    RIDLEY_INLINE void label(std::string_view text) {
        out.put("_:");
        if (text.empty() || text[0] == '-' || text.starts_with(escaped_prefix) || contains<name_stop>(text))
            [[unlikely]]
            label_slow_path(text);
        else
            out.put(text);
    }

    /// Writes a quoted string. In a long string, line feeds and tabs are not escaped, and neither is a quote that
    /// is followed by an ordinary ASCII character.
    RIDLEY_INLINE void string(std::string_view text, bool is_long = false) {
        out.put(is_long ? R"(""")" : "\"");
        if (contains<any_of<bytes<0, 0x1F>, bytes<'"'>, bytes<'\\'>, bytes<0x7F, 0xFF>>>(text))
            escaped_string(text, is_long);
        else
            out.put(text);
        out.put(is_long ? R"(""")" : "\"");
    }

    void language(term_view const& literal) {
        std::string_view const tag = literal.language();
        if (!(tag.size() == 2 && is_letter(tag[0]) && is_letter(tag[1])) && !is_langtag(tag))
            refuse(literal, "its language tag is malformed");
        out.put('@');
        for (char const c : tag)
            out.put(canonical_ ? to_lower(c) : c);
        out.put(direction_suffix(literal.direction()));
    }

    /// Writes a custom term. The option `spell_custom` must not be null.
    RIDLEY_NOINLINE void custom(term_view const& term) {
        std::string const text = spell_custom_(term);
        if (text.empty() || printable(text) != text || (ascii_only_ && contains<not_ascii>(text)))
            refuse(term, "spell_custom has no spelling for it that can be written here");
        out.put(text);
    }

    /// Writes a comment as one line, even if it had several lines in the input dialect. Control characters are
    /// shown as escapes. Parsers do not decode escapes in comments, so these only serve human readers.
    RIDLEY_NOINLINE void comment(std::string_view text) {
        out.put(text.starts_with('#') ? "" : "# ");
        for (char const* at = text.data(); at != end_of(text);) {
            char const* const stop =
                find<any_of<bytes<0, 8>, bytes<'\n', 0x1F>, bytes<0x7F, 0xFF>>>(at, end_of(text));
            out.put(between(at, stop));
            if (stop == end_of(text))
                break;
            decoded const c = decode_utf8(stop, end_of(text));
            at = stop + (c.size != 0 ? c.size : 1);
            if (c.size != 0 && c.value >= 0xA0)
                ascii_only_ ? out.put(numeric_escape(c.value)) : out.put(between(stop, at));
            else
                out.put(printable(between(stop, at)));
        }
    }

private:
    static constexpr std::string_view escaped_prefix = "escaped-label-";

    [[noreturn]] RIDLEY_COLD static void refuse(term_view const& term, std::string_view reason) {
        std::string const text = term.is_default_graph() ? "the default graph" : to_string(term);
        throw_exception<write_error>(
            write_error::cause::unwritable_term,
            to_text({"cannot write ", truncate_utf8(text, 80), text.size() > 80 ? "...: " : ": ", reason}));
    }

    [[noreturn]] RIDLEY_COLD static void refuse_graph(term_view const& graph) {
        throw_exception<write_error>(
            write_error::cause::named_graph,
            to_text({"cannot write the named graph ", truncate_utf8(to_string(graph), 80),
                     " in a syntax for triples; write N-Quads or TriG, or merge the graphs"}));
    }

    /// Writes a term in a position that takes an IRI or a blank node. `role` names the position in an error
    /// message.
    RIDLEY_INLINE void resource(term_view const& term, char const* role) {
        if (term.is_iri())
            iri(term, term.value());
        else if (term.is_blank_node())
            label(term.value());
        else
            misplaced_term(term, role);
    }

    /// Handles a term that RDF does not allow in its position. The term is written if the option `spell_custom` or
    /// `generalised` covers it, and refused otherwise.
    RIDLEY_NOINLINE void misplaced_term(term_view const& term, char const* role) {
        if (term.kind() == term_kind::custom && spell_custom_ != nullptr)
            custom(term);
        else if (!is_generalised_ || term.is_default_graph() || term.kind() == term_kind::custom)
            refuse(term, to_text({"it cannot be ", role}));
        else
            object(term);
    }

    void triple(term_view const& subject, term_view const& predicate, term_view const& object) {
        resource(subject, "a subject");
        out.put(' ');
        predicate.is_iri() ? iri(predicate, predicate.value()) : misplaced_term(predicate, "a predicate");
        out.put(' ');
        this->object(object);
    }

    RIDLEY_INLINE void object(term_view const& term) {
        if (term.is_literal()) {
            literal(term);
        } else if (term.is_triple()) {
            out.put("<<( ");
            triple(term.triple().subject, term.triple().predicate, term.triple().object);
            out.put(" )>>");
        } else {
            resource(term, "an object");
        }
    }

    RIDLEY_INLINE void literal(term_view const& term) {
        string(term.value());
        std::string_view const datatype = term.datatype();
        if (term_access::is_tagged(term)) {
            language(term);
        } else if (!same_bytes(datatype, vocabulary::xsd_string)) {
            if (datatype == vocabulary::rdf_lang_string || datatype == vocabulary::rdf_dir_lang_string)
                refuse(term, "its datatype needs a language tag");
            out.put("^^");
            iri(term, datatype);
        }
    }

    bool must_escape(char32_t c) const noexcept { return c >= 0x7F && (ascii_only_ || (!canonical_ && c < 0xA0)); }

    RIDLEY_NOINLINE void escaped_iri(std::string_view text) {
        if (!is_utf8(text))
            refuse(term_view::iri(text), "it is not UTF-8");
        for (char const* at = text.data(); at != end_of(text);) {
            char const* const stop = find<iri_stop_or<bytes<0x7F, 0xFF>>>(at, end_of(text));
            out.put(between(at, stop));
            if (stop == end_of(text))
                break;
            decoded const c = decode_utf8(stop, end_of(text));
            at = stop + c.size;
            iri_stop::contains(*stop) || must_escape(c.value) ? out.put(numeric_escape(c.value))
                                                              : out.put(between(stop, at));
        }
    }

    RIDLEY_NOINLINE void escaped_string(std::string_view text, bool is_long) {
        // By default, the only characters outside ASCII that are escaped are C1 controls, U+FFFE and U+FFFF. In
        // UTF-8 they start with the byte C2 or EF.
        using special = any_of<bytes<0, 0x1F>, bytes<'"'>, bytes<'\\'>, bytes<0x7F>, bytes<0xC2>, bytes<0xEF>>;
        // Some parsers misread an escape that directly follows an unescaped quote. So a quote stays unescaped only
        // if the next character is certain to stay unescaped too.
        auto const stays_raw = [](char c) {
            return c == '\n' || c == '\t' || (!special::contains(c) && byte(c) < 0x80);
        };
        if (!is_utf8(text))
            refuse(term_view::literal(text), "it is not UTF-8");
        char const* const last = end_of(text);
        for (char const* at = text.data(); at != last;) {
            char const* const stop = ascii_only_ ? at : find<special>(at, last);
            out.put(between(at, stop));
            if (stop == last)
                break;
            decoded const c = decode_utf8(stop, last);
            at = stop + c.size;
            bool const is_allowed_raw =
                is_long && (*stop == '\n' || *stop == '\t' || (*stop == '"' && at != last && stays_raw(*at)));
            if (c.value < 0x80 ? is_allowed_raw || !special::contains(*stop)
                               : !must_escape(c.value) && (c.value | 1) != 0xFFFF)
                out.put(between(stop, at));
            else if (char const letter = escape_letters[byte(*stop)]; letter != 0)
                out.put(std::string_view(std::array{'\\', letter}.data(), 2));
            else
                out.put(numeric_escape(c.value));
        }
    }

    /// Writes a blank node label that needs a closer look. Labels have no escapes, so an illegal label is replaced
    /// by "escaped-label-" and its bytes in hexadecimal. The data might also contain a legal label with that
    /// prefix. Keeping the two apart would need a table of labels, so the writer refuses to write both kinds in one
    /// output.
    RIDLEY_NOINLINE void label_slow_path(std::string_view text) {
        bool const is_writable =
            is_name(text, is_label_start) && !text.empty() && !(ascii_only_ && contains<not_ascii>(text));
        bool const has_prefix = is_writable && text.starts_with(escaped_prefix);
        if (is_writable ? has_prefix && escaped_a_label_ : saw_escaped_prefix_)
            refuse(term_view::blank_node(text), "its label could be confused with one that had to be escaped");
        escaped_a_label_ = escaped_a_label_ || !is_writable;
        saw_escaped_prefix_ = saw_escaped_prefix_ || has_prefix;
        out.put(is_writable ? text : escaped_prefix);
        for (char const c : is_writable ? "" : text)
            out.put(to_hex(byte(c), 2));
    }

    /// For each byte that has a short escape, such as `\n`, the letter after the backslash. It is 0 for other
    /// bytes.
    static constexpr std::array<char, 256> escape_letters = [] {
        std::array<char, 256> table{};
        for (std::size_t i = 0; i < echar_values.size(); ++i)
            table[byte(echar_values[i])] = echar_letters[i];
        return table;
    }();

    std::string (*spell_custom_)(term_view const&);
    bool ascii_only_;
    bool merges_graphs_;
    bool is_generalised_;
    bool canonical_;
    bool copies_scanned_iris_;
    bool escaped_a_label_ = false;
    bool saw_escaped_prefix_ = false;
};

} // namespace ridley::detail
