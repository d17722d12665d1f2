#pragma once

// Turns a dialect's rules into the function pointers and traits that the engine uses. It also checks at compile
// time that the rules are valid.

#include <ridley/core/policy/built_in.hpp>
#include <ridley/grammar/parser/left_recursion.hpp>
#include <ridley/grammar/parser/termless_alternatives.hpp>
#include <ridley/grammar/terminal/space.hpp>
#include <ridley/grammar/terminal/token.hpp>
#include <ridley/grammar/toolkit/handlers.hpp>
#include <ridley/grammar/toolkit/names.hpp>

namespace ridley::detail {

template <class Dialect, class Tag>
constexpr bool offers() noexcept {
    if constexpr (has_production<Dialect, Tag>)
        return !std::is_same_v<production_t<Dialect, Tag>, never>;
    else
        return false;
}

template <class Dialect, build Build>
char const* run_statement(state& s, char const* at, void const* /*parser*/) {
    return match_statement(grammar::statement, at, session<Dialect, Build>{&s});
}

// Error recovery has its own lexer for Turtle's comments and literals. If a dialect has other forms of them,
// recovery runs the dialect's grammar to skip those, so that it never mistakes their contents for statements.

template <class Dialect>
concept has_plain_comments = std::same_as < comment_of<Dialect>,
decltype(prepare::of(token<token_kind::punctuation, '#'>{} >> grammar::rest_of_line)) > ;

inline constexpr std::string_view plain_literal_starts = "\"'+-.0123456789tf";

template <class Dialect>
constexpr bool has_custom_literal_tokens() noexcept {
    if constexpr (!is_built_in<Dialect> && has_production<Dialect, tag::literal>) {
        constexpr lookahead const& starts = lookahead_of<Dialect, reference<tag::literal>>;
        for (std::size_t c = starts.bytes.next(0); c < 256; c = starts.bytes.next(c + 1))
            if (!is_one_of(static_cast<char>(c), plain_literal_starts))
                return true;
        return starts.unknown;
    }
    return false;
}

template <class Dialect, build Build>
char const* run_custom_token(state& s, char const* at, void const* /*parser*/) {
    session<Dialect, Build> const current{&s};
    char const* const start = at;
    s.statement.begin_at(start);
    if (match_comment(at, current))
        return at;
    if constexpr (has_custom_literal_tokens<Dialect>())
        if (at = start; !is_one_of(*at, plain_literal_starts) && reference<tag::literal>::match(at, current))
            return s.token_end(start, at);
    return nullptr;
}

template <class Dialect, build Build>
constexpr compiled_rule custom_token_rule() noexcept {
    if constexpr (is_built_in<Dialect> || (has_plain_comments<Dialect> && !has_custom_literal_tokens<Dialect>()))
        return {};
    else
        return {&run_custom_token<Dialect, Build>};
}

template <class Dialect, build Build>
char const* run_document_end(state& s, char const* at, void const* /*parser*/) {
    s.statement.begin_at(at);
    return reference<tag::end_of_document>::match(at, session<Dialect, Build>{&s}) ? at : nullptr;
}

template <class Dialect, build Build>
constexpr compiled_rule document_end_rule() noexcept {
    if constexpr (has_production<Dialect, tag::end_of_document>)
        return {&run_document_end<Dialect, Build>};
    else
        return {};
}

template <dialect Dialect>
constexpr bool check_term_productions() noexcept {
    check_makes_term<Dialect, tag::subject>();
    check_makes_term<Dialect, tag::verb>();
    check_makes_term<Dialect, tag::predicate>();
    check_makes_term<Dialect, tag::object>();
    check_makes_term<Dialect, tag::graph_label>();
    return true;
}

/// Checks a dialect's rules. A check that fails stops the compilation with a message. The later checks are then not
/// compiled, which keeps the compiler's output short.
template <dialect Dialect>
constexpr bool is_valid_dialect() noexcept {
    constexpr bool has_required_productions =
        refers_to<tag::statement, has_production<Dialect, tag::statement>>() &&
        refers_to<tag::white_space, has_production<Dialect, tag::white_space>>() &&
        refers_to<tag::comment, has_production<Dialect, tag::comment>>();
    if constexpr (is_built_in<Dialect>) {
        return true; // The built-in dialects are known to be valid, so users do not spend compile time on them.
    } else if constexpr (has_required_productions && references<Dialect>::complete) {
        return has_no_left_recursion<Dialect>() && check_term_productions<Dialect>();
    } else {
        return false;
    }
}

template <dialect Dialect>
constexpr std::uint64_t skipped_spaces() noexcept {
    constexpr lookahead const& space = lookahead_of<Dialect, space_of<Dialect>>;
    std::uint64_t bits = 0;
    for (char const c : std::string_view(offers<Dialect, tag::end_of_line>() ? " \t" : " \t\n\r"))
        bits |= std::uint64_t{space.unknown || space.bytes.has(byte(c))} << c;
    return bits;
}

template <dialect Dialect>
constexpr dialect_traits traits_of() noexcept {
    constexpr bool is_custom = !is_built_in<Dialect>;
    return {.line_based = offers<Dialect, tag::end_of_line>(),
            .has_graphs = offers<Dialect, tag::wrapped_graph>() || offers<Dialect, tag::graph_label>(),
            .has_triple_terms = offers<Dialect, tag::triple_term>(),
            .has_name_escapes = name_syntax_of<Dialect>() && name_syntax_of<Dialect>()->local_escapes,
            .has_blocks = references<Dialect>::all_used.has(block_mark),
            .may_have_brackets =
                is_custom || offers<Dialect, tag::collection>() || offers<Dialect, tag::triple_term>(),
            .may_have_separators = is_custom || offers<Dialect, tag::object_list>(),
            .may_have_long_strings = is_custom || offers<Dialect, tag::string_literal_long_quote>(),
            .may_span_lines = is_custom || !offers<Dialect, tag::end_of_line>(),
            .skipped_spaces = skipped_spaces<Dialect>()};
}

inline void apply_directive(state& s, event const& directive) {
    if (directive.what == event::kind::prefix)
        s.scope.declare(directive.name, *directive.term, s.settings.checks);
    else
        s.scope.base.assign(directive.term->value());
}

/// Returns a compiled dialect without its rules, which is all that an embedding needs.
template <dialect Dialect, build Build>
constexpr compiled_dialect without_rules() noexcept {
    compiled_dialect result{.statement = {},
                            .traits = traits_of<Dialect>(),
                            .handlers = handlers_for<traits_of<Dialect>(), explains(Build)>()};
    if constexpr (!is_built_in<Dialect> || has_production<Dialect, tag::prefix_id>)
        result.apply_directive = &apply_directive;
    return result;
}

template <dialect Dialect, build Build>
constexpr compiled_dialect compile() noexcept {
    compiled_dialect result{};
    if constexpr (is_valid_dialect<Dialect>()) {
        result = without_rules<Dialect, Build>();
        result.statement = {&run_statement<Dialect, Build>};
        result.custom_token = custom_token_rule<Dialect, Build>();
        result.document_end = document_end_rule<Dialect, Build>();
        result.is_built_in = is_built_in<Dialect>;
    }
    return result;
}

template <dialect Dialect, build Build>
inline constexpr compiled_dialect compiled_as = compile<Dialect, Build>();

template <dialect Dialect, build Build>
compiled_dialect const& local_build() noexcept {
    return compiled_as<Dialect, Build>;
}

} // namespace ridley::detail

// These functions must not be declared inline, because `extern template` does not apply to inline functions.
template <ridley::dialect Dialect>
RIDLEY_NOINLINE ridley::detail::compiled_dialect const& ridley::compiled<Dialect>::plain() noexcept {
    return detail::compiled_as<Dialect, detail::build::plain>;
}

template <ridley::dialect Dialect>
RIDLEY_NOINLINE ridley::detail::compiled_dialect const& ridley::compiled<Dialect>::observed() noexcept {
    return detail::compiled_as<Dialect, detail::build::observed>;
}
