#pragma once

// The terminals for prefixes, prefixed names and blank node labels.

#include <ridley/grammar/terminal/indexed_name.hpp>

namespace ridley::detail {

constexpr lookahead prefix_starts(grammar::name_syntax syntax) noexcept {
    return lookahead{}.add('a', 'z').add('A', 'Z').add(0x80, 0xFF).add(syntax.numeric_escapes ? ":\\" : ":");
}

/// Tells whether a local name or a blank node label may start with `c`. The index allows '-', digits and sometimes
/// '.' anywhere in a name, so the fast paths have to test the first byte separately.
template <grammar::name_syntax Syntax>
constexpr bool may_start_name(char c) noexcept {
    return !bytes<'-', '.'>::holds(byte(c)) && (Syntax.leading_digits || !is_digit(c));
}

/// Returns false if the name between `first` and `last` contains a '.' and the syntax does not allow that. The test
/// is needed because the index may treat an inner '.' as part of a name, whatever the dialect is.
template <grammar::name_syntax Syntax>
RIDLEY_INLINE bool allows_dots_in(char const* first, char const* last) noexcept {
    return Syntax.inner_dots || find<any_of<bytes<'.'>>>(first, last) == last;
}

/// Reads the PNAME_NS of a prefix declaration, such as `ex:`, and stores the name in the pending statement.
template <grammar::name_syntax Syntax>
struct prefix_terminal : scanned_terminal<prefix_terminal<Syntax>> {
    static constexpr lookahead first() noexcept { return prefix_starts(Syntax); }

    template <any_session Session>
    RIDLEY_INLINE static char const* read(char const* start, Session s) {
        auto const [end, name] = read_prefix<Syntax>(start, s.without_dialect());
        if (end != nullptr)
            s->statement.set_prefix_name(stable_text(*s, {name.value}, between(start, end - 1)));
        return end;
    }

    template <any_session Session>
    RIDLEY_INLINE static char const* read_fast(char const* start, Session s) noexcept {
        char const* const stop = s->input.index().find(stop_index::name, start);
        if (stop == nullptr || *stop != ':' || (stop != start && !is_letter(*start)) ||
            !allows_dots_in<Syntax>(start, stop))
            return nullptr;
        s->statement.set_prefix_name(between(start, stop));
        return stop + 1;
    }
};

template <bool Explains>
RIDLEY_COLD char const* undeclared_prefix(state& s, std::string_view source) {
    s.failure.fail<Explains>({diagnostic_code::undeclared_prefix,
                              source,
                              {"the prefix ", quote(source), " is not declared; ",
                               s.input.peek(end_of(source)) == '/' ? "if this is an IRI, put it in '<' and '>'"
                                                                   : "declare it with @prefix"}},
                             end_of(source));
    return nullptr;
}

template <grammar::name_syntax Syntax, any_session Session>
RIDLEY_NOINLINE char const* read_prefixed_name(char const* start, Session s) {
    auto const [local_start, name] = read_prefix<Syntax>(start, s);
    if (local_start == nullptr)
        return nullptr;
    prefix_table::binding const* const prefix = s->scope.find_prefix(name.value, s->settings.checks);
    if (prefix == nullptr)
        return undeclared_prefix<Session::explains>(*s, between(start, local_start));
    auto const [end, local] = read_name<name_part::local, Syntax>(local_start, s);
    std::size_t const size = namespace_capacity(prefix->iri_size) + local.value.size();
    if (!s->output.can_allocate(size))
        return nullptr;
    char* const text = s->output.allocate(size);
    std::string_view const iri = between(text, copy(local.value, copy(prefix->iri(), text)));
    return finish_iri<Session::explains>(*s, iri, between(start, end)) ? end : nullptr;
}

/// Reads a prefixed name (PNAME_LN or PNAME_NS), and makes the expanded IRI the current term.
template <grammar::name_syntax Syntax>
struct prefixed_name_terminal : scanned_terminal<prefixed_name_terminal<Syntax>> {
    static constexpr bool makes_term = true;

    static constexpr lookahead first() noexcept { return prefix_starts(Syntax); }

    template <any_session Session>
    RIDLEY_INLINE static char const* read(char const* start, Session s) {
        return read_prefixed_name<Syntax>(start, s.without_dialect());
    }

    /// Reads a short name without escapes, which is the most common kind. One word of the index gives the positions
    /// of both the colon and the end of the name. The namespace and the local name are then copied in blocks of a
    /// fixed size.
    template <any_session Session>
    RIDLEY_INLINE static char const* read_fast(char const* start, Session s) noexcept {
        constexpr std::size_t block = 32;
        constexpr std::size_t longest_name = stop_index::readable - prefix_key::longest_name - 1;
        if (!s->input.index().covers(start) ||
            !s->output.has_room(sizeof(term_view) + prefix_table::short_iri + longest_name))
            return nullptr;
        std::uint64_t const stops = s->input.index().stops(stop_index::name, start);
        std::uint64_t const later_stops = stops & (stops - 1) & ((std::uint64_t{1} << longest_name) - 1);
        if (later_stops == 0)
            return nullptr;
        std::size_t const colon = lowest_bit(stops);
        char const* const local = start + colon + 1;
        char const* const end = start + lowest_bit(later_stops);
        std::size_t const local_size = distance(local, end);
        if (colon > prefix_key::longest_name || !name_ends_at(end) || !may_start_name<Syntax>(*local) ||
            (Syntax.numeric_escapes && !is_letter(*start)) || !allows_dots_in<Syntax>(start, end))
            return nullptr;
        // The key includes the byte at `colon`. Every key in the table is a valid prefix followed by ':', so a
        // successful look-up also proves that this text is a valid prefix and that the byte is a colon.
        prefix_table::binding const* const prefix = s->scope.prefixes.find(prefix_key::in_place(start, colon));
        if (prefix == nullptr)
            return nullptr;

        // The namespace is copied so that it ends at a fixed offset in the output, where the local name starts. The
        // processor can therefore compute the output addresses without waiting for the prefix look-up.
        constexpr std::size_t typical = typical_namespace_size;
        constexpr std::size_t extra = prefix_table::short_iri - typical;
        std::size_t const namespace_size = prefix->fast_path_size;
        char* const place = s->output.top();
        char* local_out = place + sizeof(term_view) + typical;
        if (namespace_size > typical) [[unlikely]] {
            if (namespace_size > prefix_table::short_iri)
                return nullptr;
            std::memcpy(local_out - typical, prefix->iri_in_place.data(), extra);
            local_out += extra;
        }
        std::memcpy(local_out - typical, prefix->iri_in_place.data() + extra, typical);
        copy_blocks<block, longest_name>(local, local_size, local_out);
        s->output.take_until(local_out, local_size);
        s->statement.now.term = new (place)
            term_view(term_access::scanned_iri({local_out - namespace_size, namespace_size + local_size}));
        return end;
    }

    RIDLEY_INLINE static bool is_other_token(char const* start, state& s) noexcept {
        return is_word_without_colon(s.input, start);
    }

    template <any_session Session>
    requires(Syntax.inner_dots&& Syntax.leading_digits&& Syntax.local_escapes && !Syntax.numeric_escapes)
        RIDLEY_INLINE static char const* read_indexed(char const* start, Session s) noexcept {
        return read_indexed_name(*s, start);
    }
};

/// These overloads search a parser's type for its first `prefixed_name_terminal`, and return the syntax of that
/// terminal. They return an empty optional if the parser contains no such terminal.
constexpr std::optional<grammar::name_syntax> name_syntax_in(void const* /*parser*/) noexcept { return {}; }

template <grammar::name_syntax Syntax>
constexpr std::optional<grammar::name_syntax>
name_syntax_in(prefixed_name_terminal<Syntax> const* /*parser*/) noexcept {
    return Syntax;
}

template <class Derived, class... Parts>
constexpr std::optional<grammar::name_syntax>
name_syntax_in(composite<Derived, Parts...> const* /*parser*/) noexcept {
    std::optional<grammar::name_syntax> found;
    ((found = found ? found : name_syntax_in(static_cast<Parts const*>(nullptr))), ...);
    return found;
}

/// Returns the syntax of a dialect's prefixed names. The result is empty if the dialect does not read them with
/// `prefixed_name_token`.
template <class Dialect>
constexpr std::optional<grammar::name_syntax> name_syntax_of() noexcept {
    if constexpr (has_production<Dialect, tag::prefixed_name>)
        return name_syntax_in(static_cast<production_t<Dialect, tag::prefixed_name> const*>(nullptr));
    else
        return {};
}

/// Whether a dialect may generate blank node labels. Only the built-in line formats are known not to.
template <class Dialect>
inline constexpr bool may_generate_labels = !is_built_in<Dialect> || !has_production<Dialect, tag::end_of_line>;

/// Reads a BLANK_NODE_LABEL such as `_:b1`, and makes the blank node the current term.
template <grammar::name_syntax Syntax>
struct label_terminal : scanned_terminal<label_terminal<Syntax>> {
    static constexpr bool makes_term = true;

    static constexpr lookahead first() noexcept { return lookahead{}.add("_"); }

    RIDLEY_INLINE static bool may_start(char const* at, state& s) noexcept { return s.input.peek(at) == '_'; }

    template <any_session Session>
    RIDLEY_COLD static char const* read(char const* start, Session s) {
        if (s->input.peek(start + 1) != ':')
            return nullptr;
        if (char const* const stop = s->input.find_indexed(stop_index::name, start + 2))
            s->input.note_stop_in_name(stop);
        auto const [end, label] = read_name<name_part::label, Syntax>(start + 2, s);
        if (end == start + 2) {
            s->failure.template fail<Session::explains>(
                {diagnostic_code::name_character, {start, 2}, {"a blank node label must follow '_:'"}}, end);
            return nullptr;
        }
        s->statement.now.term = written_blank<may_generate_labels<typename Session::dialect>>(
            *s, stable_text(*s, label, between(start + 2, end)));
        return end;
    }

    template <any_session Session>
    RIDLEY_INLINE static char const* read_fast(char const* start, Session s) {
        char const* const end =
            s->input.index().covers(start) ? s->input.index().find(stop_index::name, start + 2) : nullptr;
        if (end == nullptr || start[1] != ':' || end == start + 2 || !name_ends_at(end) ||
            !may_start_name<Syntax>(start[2]) || !allows_dots_in<Syntax>(start, end))
            return nullptr;
        s->statement.now.term =
            written_blank<may_generate_labels<typename Session::dialect>>(*s, between(start + 2, end));
        return end;
    }
};

} // namespace ridley::detail

namespace ridley::grammar {

/// Reads the `name:` in a prefix declaration (PNAME_NS).
template <name_syntax Syntax = name_syntax{}>
inline constexpr detail::prefix_terminal<Syntax> prefix_token{};

/// Reads a prefixed name, `name:local` or `name:`, and makes the expanded IRI the current term. A prefix that has
/// not been declared is an error.
template <name_syntax Syntax = name_syntax{}>
inline constexpr detail::prefixed_name_terminal<Syntax> prefixed_name_token{};

/// Reads a blank node label, `_:label`, and makes the blank node the current term.
template <name_syntax Syntax = name_syntax{}>
inline constexpr detail::label_terminal<Syntax> label_token{};

} // namespace ridley::grammar
