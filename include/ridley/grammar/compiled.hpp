#pragma once

#include <ridley/grammar/steps.hpp>
#include <ridley/grammar/terminal/space.hpp>
#include <ridley/grammar/terminal/token.hpp>
#include <ridley/grammar/yields.hpp>

namespace ridley::detail {

template <class Dialect, class Tag>
constexpr bool offers() noexcept {
    if constexpr (has_production<Dialect, Tag>)
        return !std::is_same_v<production_t<Dialect, Tag>, never>;
    else
        return false;
}

template <class Dialect, build Build>
char const* match_statement(state& s, char const* at, void const* /*parser*/) {
    return match_step(grammar::statement, at, session<Dialect, Build>{&s});
}

template <class Dialect, build Build>
char const* match_comment(state& s, char const* at, void const* /*parser*/) {
    bool const matched = viable<Dialect, comment_of<Dialect>>(s.peek(at)) &&
                         production<Dialect, tag::comment>().match(at, session<Dialect, Build, false>{&s});
    return matched ? at : nullptr;
}

template <class Dialect, build Build>
constexpr step own_comment_step() noexcept {
    if constexpr (std::is_same_v<comment_of<Dialect>,
                                 sequence<token<token_kind::punctuation, '#'>, rest_of_line_terminal>>)
        return {};
    else
        return {&match_comment<Dialect, Build>};
}

template <dialect Dialect, build Build>
constexpr language compile() noexcept {
    constexpr bool framed = refers_to<tag::statement, has_production<Dialect, tag::statement>>() &&
                            refers_to<tag::white_space, has_production<Dialect, tag::white_space>>() &&
                            refers_to<tag::comment, has_production<Dialect, tag::comment>>();
    // Going no further keeps the message about a missing production short.
    if constexpr (framed && references<Dialect>::complete) {
        yields_term<Dialect, tag::subject>();
        yields_term<Dialect, tag::verb>();
        yields_term<Dialect, tag::predicate>();
        yields_term<Dialect, tag::object>();
        yields_term<Dialect, tag::graph_label>();
        return {{&match_statement<Dialect, Build>},
                own_comment_step<Dialect, Build>(),
                offers<Dialect, tag::end_of_line>(),
                offers<Dialect, tag::wrapped_graph>() || offers<Dialect, tag::graph_label>(),
                offers<Dialect, tag::triple_term>(),
                name_syntax_of<Dialect>() && name_syntax_of<Dialect>()->local_escapes};
    } else {
        return {};
    }
}

template <dialect Dialect, build Build>
inline constexpr language language_for = compile<Dialect, Build>();

template <dialect Dialect, build Build>
language const& language_of() noexcept;

} // namespace ridley::detail

namespace ridley {

/// A dialect's machine code, which is the same for every sink, storage and way in. To pay for it once, write
///
///     extern template class ridley::compiled<ridley::turtle>;   // in a header
///     template class ridley::compiled<ridley::turtle>;          // in one source file
template <dialect Dialect>
class compiled {
    template <dialect, detail::build>
    friend detail::language const& detail::language_of() noexcept;

    // Defined outside the class, or they would be inline and exempt from `extern template`.
    static detail::language const& plain() noexcept;
    static detail::language const& observed() noexcept;
};

template <dialect Dialect>
RIDLEY_NOINLINE detail::language const& compiled<Dialect>::plain() noexcept {
    return detail::language_for<Dialect, detail::build::plain>;
}

template <dialect Dialect>
RIDLEY_NOINLINE detail::language const& compiled<Dialect>::observed() noexcept {
    return detail::language_for<Dialect, detail::build::observed>;
}

template <dialect Dialect, detail::build Build>
detail::language const& detail::language_of() noexcept {
    if constexpr (Build == build::plain)
        return compiled<Dialect>::plain();
    else if constexpr (Build == build::observed)
        return compiled<Dialect>::observed();
    else
        return language_for<Dialect, Build>;
}

} // namespace ridley
