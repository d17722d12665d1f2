#pragma once

// Names the likely cause of a failure, where the grammar only knows what it expected. Each guess is one function.

#include <ridley/diagnostic/failure_notes.hpp>
#include <ridley/diagnostic/locator.hpp>
#include <ridley/diagnostic/sniff.hpp>
#include <ridley/model/dialect_traits.hpp>

namespace ridley::detail {

/// What is known about a statement that failed.
struct failed_statement {
    dialect_traits dialect;
    failure_notes const& notes;
    char const* begin;
    char const* reach;    // Where it went wrong.
    char const* last_end; // Of the last good token.
    char const* horizon;  // The end of what may be looked at, which is the same however the input was cut.
    bool at_end_of_input;
    bool is_first; // Nothing has been read before it.
    bool after_directive;
    bool checks_encoding;
    bool transcoded;
};

class explainer {
public:
    explicit explainer(failed_statement const& at) noexcept
        : failed_(at), known_(at.notes.cause()), here_(at.reach), before_(between(at.begin, here_)),
          rest_(between(here_, at.horizon)), token_(next_token(rest_)),
          next_(rest_.empty() ? 0 : decode_utf8(here_, at.horizon).value) {}

    RIDLEY_COLD fault const& cause() {
        if (other_file() || encoding())
            return cause_;
        if (known_ != nullptr)
            return open_iri() ? cause_ : *known_;
        if (!(open_long_string() || odd_character() || other_syntax() || broken_token() || open_bracket() ||
              missing_punctuation()))
            unexpected();
        return cause_;
    }

    bool blames_long_string() const noexcept { return cause_.code == code::unclosed_string; }

    RIDLEY_COLD phrase found() const {
        return !token_.empty()           ? quote(token_)
               : failed_.at_end_of_input ? "the end of the input"
                                         : "the end of the line";
    }

private:
    using code = diagnostic_code;

    // Each guess below says what it has recognised, or returns false.
    RIDLEY_COLD bool say(fault_view const& cause) {
        cause_.assign(cause);
        return true;
    }

    RIDLEY_COLD static std::string_view next_token(std::string_view text) noexcept {
        if (text.empty())
            return text;
        for (std::string_view const bracket : {"<<(", ")>>", "<<", ">>", "{|", "|}", "^^"})
            if (text.starts_with(bracket))
                return text.substr(0, bracket.size());
        if (is_one_of(text[0], "<\"'"))
            if (std::size_t const close = text.find(text[0] == '<' ? '>' : text[0], 1);
                close != std::string_view::npos)
                return text.substr(0, close + 1);
        std::size_t size = 1;
        if (!is_one_of(text[0], ".,;()[]{}"))
            size = std::min(text.find_first_of(" \t\r\n,;()[]{}<\"", 1), text.size());
        return text.substr(0, size > 1 && text[size - 1] == '.' ? size - 1 : size);
    }

    RIDLEY_COLD bool is(std::string_view token) const noexcept { return token_ == token; }
    bool expects(std::string_view name) const { return failed_.notes.expects(name); }

    std::string_view next_character() const noexcept {
        return rest_.substr(0, rest_.empty() ? 0 : sequence_length(*here_));
    }

    /// Something missing is shown where it belongs, if the next token is on another line or there is none.
    RIDLEY_COLD std::string_view gap() const noexcept {
        bool const apart = token_.empty() || has_line_end(between(failed_.last_end, here_));
        return apart ? std::string_view(failed_.last_end, 0) : token_;
    }

    RIDLEY_COLD bool other_file() {
        std::string_view const text = between(failed_.begin, failed_.horizon);
        if (!failed_.is_first)
            return false;
        if (starts_as_tar(text))
            return say({code::compressed, text.substr(0, 1), {tar_advice}});
        if (std::string_view const name = compression_of(text); !name.empty())
            return say(
                {code::compressed, text.substr(0, 1), {"this is ", name, "-compressed data; decompress it first"}});
        if (std::string_view const name = foreign_format_of(text); !name.empty())
            return say(
                {code::other_format, next_token(text), {"this looks like ", name, ", which is another format"}});
        return text.substr(0, 2).find('\0') != std::string_view::npos &&
               say({code::other_format,
                    text.substr(0, 1),
                    {"this looks like UTF-32, UTF-16 without a byte order mark, or binary data; save it as "
                     "UTF-8"}});
    }

    RIDLEY_COLD bool encoding() {
        for (char const* const at : {failed_.begin, here_})
            if (between(at, failed_.horizon).starts_with(utf8_mark))
                return say({code::byte_order_mark,
                            {at, utf8_mark.size()},
                            {"a byte order mark stands inside the text, as when files are joined"}});
        char const* const bad = find_invalid_utf8(failed_.begin, failed_.horizon);
        bool const cut_off =
            distance(here_, failed_.horizon) >= excerpt_reach && distance(bad, failed_.horizon) < 4;
        if (!failed_.checks_encoding || cut_off || bad >= (known_ != nullptr ? here_ : end_of(token_)))
            return false;
        if (failed_.transcoded)
            return say({code::invalid_encoding, {bad, 1}, {"half a UTF-16 character"}});
        return say({code::invalid_encoding,
                    {bad, 1},
                    {"the byte 0x", hex(byte(*bad), 2),
                     " is not UTF-8; convert the text, or read it as Windows-1252 with lenient strictness"}});
    }

    /// Whether `rest_` is all of the line.
    bool sees_line_end() const noexcept { return rest_.size() < excerpt_reach; }

    /// A space in an IRI that never ends is the space after it.
    RIDLEY_COLD bool open_iri() {
        std::size_t const next = rest_.find_first_of("<>");
        return known_->code == code::iri_character && known_->source == " " &&
               (next != std::string_view::npos ? rest_[next] == '<' : sees_line_end()) &&
               say({code::unclosed_iri, before_.substr(before_.rfind('<'), 1), {unclosed_iri_message}});
    }

    /// A long string left open runs to the quotes that open the next one, whose text then makes no sense.
    RIDLEY_COLD bool open_long_string() {
        std::string_view const good = between(failed_.begin, failed_.last_end);
        if (!good.ends_with(R"( """)") && !good.ends_with(" '''"))
            return false;
        std::string_view const before_quotes = good.substr(0, good.size() - 3);
        std::size_t const opening = before_quotes.rfind(good.substr(before_quotes.size()));
        // The quotes then follow a predicate or a comma, on a later line.
        std::string_view const line = trim(before_quotes.substr(before_quotes.find_last_of("\r\n") + 1));
        std::string_view const word = line.substr(line.find_last_of(" \t") + 1);
        bool const wants_object =
            word.ends_with('>') || word.ends_with("\",") ||
            (word.find(':') + 1 < word.size() && is_one_of(':', word) && !is_one_of('/', word));
        return before_quotes.find_first_of("\r\n", opening) != std::string_view::npos && wants_object &&
               !token_.empty() && !is_one_of(*here_, ".;,])}\"'") &&
               say({code::unclosed_string,
                    good.substr(opening, 3),
                    {"this string is not closed, and so runs to the quotes that open the next one"}});
    }

    RIDLEY_COLD bool odd_character() {
        if (((next_ >= 0x2018 && next_ <= 0x201F) || next_ == 0xAB || next_ == 0xBB) && !touches_name())
            return say({code::curly_quote,
                        next_character(),
                        {"the curly quote ", quote(next_character()), " does not delimit a string; write '\"'"}});
        return is_unicode_space(next_) &&
               say({code::unicode_space,
                    next_character(),
                    {next_ == 0xA0 || next_ == 0x202F ? "a no-break space (U+" : "a Unicode space (U+",
                     hex(next_, 4), ") is not white space here; write an ordinary space"}});
    }

    RIDLEY_COLD bool other_syntax() {
        dialect_traits const& dialect = failed_.dialect;
        if (is("<<") && dialect.line_based)
            return say({code::old_rdf_star,
                        token_,
                        {"'<< >>' is the old RDF-star syntax; RDF 1.2 writes a triple term as '<<( )>>', as an "
                         "object only"}});
        bool const is_12 = is("<<") || is("<<(") || is("{|") || (next_ == '~' && !touches_name()) ||
                           is("@version") || starts_with_word(rest_, "VERSION");
        if (is_12 && !dialect.has_triple_terms)
            return say({code::rdf12_syntax, token_, {found(), " is RDF 1.2, which this dialect does not have"}});
        if (is("<<(") || (next_ == '(' && before_.ends_with("<<")))
            return say({code::unexpected_token, token_, {"a triple term '<<( )>>' can stand only as an object"}});
        if ((is("{") || starts_with_word(rest_, "GRAPH")) && (!dialect.has_graphs || dialect.line_based))
            return say(
                {code::graph_syntax, token_, {found(), " starts a graph, which is TriG; read the input as trig"}});
        if (!dialect.has_graphs && is_fourth_term())
            return say({code::graph_syntax,
                        token_,
                        {"a fourth term names a graph, which is N-Quads; read the input as nquads",
                         dialect.line_based ? "" : ", or add the missing ','"}});
        return dialect.line_based && looks_like_turtle() &&
               say({code::turtle_syntax,
                    token_,
                    {found(), " is Turtle, which a line format does not have; read the input as turtle"}});
    }

    bool is_fourth_term() const {
        return expects("'.'") && !gap().empty() && (next_ == '<' || next_ == '_') &&
               trim(rest_.substr(token_.size())) == "." &&
               (failed_.dialect.line_based || (before_.starts_with('<') && !has_line_end(before_)));
    }

    RIDLEY_COLD bool looks_like_turtle() const {
        if (token_.empty())
            return false;
        bool const is_name = (is_letter(*here_) || next_ == ':') && token_.find(':') != std::string_view::npos &&
                             token_.find("://") == std::string_view::npos;
        bool const is_value = expects("an object") && (is_digit(*here_) || is("true") || is("false"));
        return starts_directive(rest_) || is_one_of(*here_, ";,[('") || is("a") || is("{|") || is_value ||
               (is_name && !touches_name()) || (next_ == '"' && before_.ends_with("\"\""));
    }

    RIDLEY_COLD std::string_view last_word() const noexcept {
        return before_.substr(before_.find_last_of(" \t\r\n\"'<>()[],;") + 1);
    }

    /// Whether the failure is right after a prefixed name or a blank node label.
    RIDLEY_COLD bool touches_name() const noexcept {
        return is_one_of(':', last_word()) && failed_.last_end == here_;
    }

    RIDLEY_COLD bool broken_token() {
        if ((next_ == '"' && before_.ends_with(R"(""")")) || (next_ == '\'' && before_.ends_with("'''")))
            return say({code::extra_quotes,
                        next_character(),
                        {"a long string ends in extra quotes; put a backslash before those that are text"}});
        if (token_.empty() || !touches_name() || is_one_of(*here_, ".,;)]}<\""))
            return false;
        bool const is_label = last_word().starts_with("_:");
        return say({code::name_character,
                    next_character(),
                    {character(next_), " is not allowed here in a ", is_label ? "blank node label" : "local name; ",
                     !is_label && failed_.dialect.has_name_escapes && local_escapes::contains(*here_)
                         ? "put a backslash before it, or "
                         : "",
                     is_label ? "" : "write the whole IRI in '<' and '>'"}});
    }

    RIDLEY_COLD bool open_bracket() {
        static constexpr std::array<std::array<std::string_view, 2>, 5> pairs{
            {{"[", "']'"}, {"(", "')'"}, {"<<(", "')>>'"}, {"<<", "'>>'"}, {"{|", "'|}'"}}};
        char const* const opened = failed_.notes.bracket();
        if (opened == nullptr)
            return false;
        bool const at_closer = token_.empty() || is_one_of(*here_, ".)]}") || is(">>") || is("|}");
        // Or the statement ends on this line, with no bracket closed on the way.
        if (!at_closer &&
            !(sees_line_end() && trim(rest_).ends_with('.') &&
              rest_.find_first_of(")]}") == std::string_view::npos && rest_.find(">>") == std::string_view::npos))
            return false;
        for (auto const& [open, close] : pairs) {
            if (!between(opened, here_).starts_with(open))
                continue;
            if (next_ == '.' && rest_.find(close.substr(1, close.size() - 2)) != std::string_view::npos)
                return say({code::unexpected_token,
                            token_,
                            {"a '.' cannot stand inside ", quote(open), expects("';'") ? "; write ';'" : ""}});
            if (token_.empty() || expects(close))
                return say({code::unclosed_bracket,
                            {opened, open.size()},
                            {"this ", quote(open), " is not closed: expected ", close, " before ", found()}});
        }
        return false;
    }

    RIDLEY_COLD bool missing_punctuation() {
        if (before_.empty() && next_ == '.' && failed_.after_directive)
            return say(
                {code::directive_dot, token_, {"an extra '.' follows a directive; PREFIX and BASE take none"}});
        if (expects("'.'") && (token_.empty() || starts_directive(rest_)))
            return say({code::missing_separator,
                        gap(),
                        {"the '.' at the end of the statement is missing before ", found()}});
        if (token_.empty() || !expects("';'") || expects("a predicate") ||
            !(is_digit(*here_) || is_one_of(*here_, "<\"':_[(") || is_pn_chars_base(next_)))
            return false;
        return say({code::missing_separator,
                    gap(),
                    {!expects("'.'") ? "a ';' or ','"
                     : gap().empty() ? "a '.' or ';'"
                                     : "a '.', ';' or ','",
                     " is missing before ", found()}});
    }

    RIDLEY_COLD void unexpected() {
        std::string_view hint;
        if (next_ == '.' && !failed_.is_first && !failed_.dialect.line_based)
            hint = "; if this continues the statement before, end that one with ';'";
        else if (is_pn_chars_base(next_) && token_.find(':') == std::string_view::npos)
            hint = "; text needs quotes, and a name needs a prefix";
        std::string const wanted = failed_.notes.expected();
        say({token_.empty() ? code::unexpected_end : code::unexpected_token,
             token_.empty() ? gap() : token_,
             {wanted.empty() ? "unexpected " : "expected ", wanted, wanted.empty() ? "" : ", found ", found(),
              expects("an object") ? hint : ""}});
    }

    fault cause_;
    failed_statement failed_;
    fault const* known_; // The cause, if the grammar has noted one.
    char const* here_;
    std::string_view before_, rest_, token_;
    char32_t next_;
};

} // namespace ridley::detail
