#pragma once

#include <ridley/grammar/terminal/name_reader.hpp>

namespace ridley::detail {

constexpr lookahead prefix_starts(grammar::name_syntax syntax) noexcept {
    return lookahead{}.add('a', 'z').add('A', 'Z').add(0x80, 0xFF).add(syntax.numeric_escapes ? ":\\" : ":");
}

template <grammar::name_syntax Syntax>
constexpr bool starts_plain_name(char c) noexcept {
    return c != '-' && (Syntax.leading_digits || !is_digit(c));
}

/// PNAME_NS in a directive.
template <grammar::name_syntax Syntax>
struct prefix_terminal : scanned_terminal<prefix_terminal<Syntax>> {
    static constexpr lookahead first() noexcept { return prefix_starts(Syntax); }

    template <any_session Session>
    RIDLEY_INLINE static char const* read(char const* start, Session session) {
        state& s = *session;
        char const* const stop = find<name_stop>(start, s.end);
        if (s.peek(stop) == ':' && (stop == start || is_letter(*start))) {
            s.prefix_name = between(start, stop);
            return stop + 1;
        }
        char const* const end = read_prefix(s, start, Syntax);
        if (end != nullptr)
            s.prefix_name = s.hold(s.scratch);
        return end;
    }
};

inline prefix_table::entry const* find_prefix(state& s, std::string_view name) {
    if (prefix_table::entry const* const known = s.context.prefixes.find(name))
        return known;
    std::optional<std::string> const guess = s.guess_prefix ? s.guess_prefix(name) : std::nullopt;
    if (!guess)
        return nullptr;
    s.assumed.set(name, *guess);
    return &s.define_prefix(name, *guess);
}

RIDLEY_COLD inline char const* undeclared_prefix(state& s, std::string_view source) {
    s.fail({diagnostic_code::undeclared_prefix, source,
            {"the prefix ", quote(source), " is not declared; ",
             s.peek(end_of(source)) == '/' ? "if this is an IRI, put it in '<' and '>'" : "declare it with @prefix"}},
           end_of(source));
    return nullptr;
}

RIDLEY_NOINLINE inline char const* read_prefixed_name(state& s, char const* start, grammar::name_syntax syntax) {
    char const* const local_start = read_prefix(s, start, syntax);
    if (local_start == nullptr)
        return nullptr;
    prefix_table::entry const* const prefix = find_prefix(s, s.scratch);
    if (prefix == nullptr)
        return undeclared_prefix(s, between(start, local_start));
    name_reader local(s, syntax, name_part::local);
    char const* const end = local.read(local_start);
    char* const text = s.allocate(prefix->iri_size + local.text().size());
    std::string_view const iri = between(text, copy(local.text(), copy(prefix->iri(), text)));
    return finish_iri(s, iri, between(start, end)) ? end : nullptr;
}

/// PNAME_LN | PNAME_NS, expanded.
template <grammar::name_syntax Syntax>
struct prefixed_name_terminal : scanned_terminal<prefixed_name_terminal<Syntax>> {
    static constexpr lookahead first() noexcept { return prefix_starts(Syntax); }

    static constexpr std::size_t block = 32;
    static constexpr std::size_t longest_key = 16;

    /// The usual name is plain ASCII with a short prefix. One mask finds its colon and its end, and both halves are
    /// copied in whole blocks.
    template <any_session Session>
    RIDLEY_INLINE static char const* read(char const* start, Session s) {
        if (distance(start, s->end) < longest_key + 1 + block) [[unlikely]]
            return read_prefixed_name(*s, start, Syntax);
        std::uint64_t const stops = baseline::mask(start, name_stop{});
        auto const prefix_size = static_cast<std::size_t>(std::countr_zero(stops | std::uint64_t{1} << longest_key));
        if (start[prefix_size] != ':') [[unlikely]]
            return is_space(start[prefix_size]) ? nullptr : read_prefixed_name(*s, start, Syntax);

        char const* const local = start + prefix_size + 1;
        std::uint64_t const later_stops = stops & (stops - 1);
        char const* const end =
            later_stops != 0 ? start + std::countr_zero(later_stops) : find<name_stop>(start + block, s->end);
        // A name that is in the table starts as a prefix must.
        prefix_table::entry const* const prefix =
            s->context.prefixes.find(prefix_key(start, prefix_size), {start, prefix_size});
        if (prefix == nullptr || s->end - end < 2 || !name_ends_at(end) || !starts_plain_name<Syntax>(*local) ||
            (Syntax.numeric_escapes && !is_letter(*start)) || (s.checking() && !prefix->takes_plain_names)) [[unlikely]]
            return read_prefixed_name(*s, start, Syntax);

        s->now.term = expand(*s, *prefix, between(local, end));
        return end;
    }

private:
    RIDLEY_INLINE static term_view const* expand(state& s, prefix_table::entry const& prefix, std::string_view local) {
        std::string_view const space = prefix.iri();
        std::size_t const size = space.size() + local.size();
        s.reserve(sizeof(term_view) + size + prefix_table::readable);
        char* const place = s.take(sizeof(term_view) + size);
        char* const text = place + sizeof(term_view);
        if (space.size() <= prefix_table::readable) [[likely]]
            std::memcpy(text, space.data(), prefix_table::readable);
        else
            copy(space, text);
        if (local.size() <= block) [[likely]]
            std::memcpy(text + space.size(), local.data(), block);
        else
            copy(local, text + space.size());
        return new (place) term_view(term_view::iri(std::string_view(text, size)));
    }
};

/// BLANK_NODE_LABEL
template <grammar::name_syntax Syntax>
struct label_terminal : scanned_terminal<label_terminal<Syntax>> {
    static constexpr lookahead first() noexcept { return lookahead{}.add("_"); }

    RIDLEY_INLINE static bool may_start(char const* at, state& s) noexcept { return s.peek(at) == '_'; }

    template <any_session Session>
    RIDLEY_INLINE static char const* read(char const* start, Session session) {
        state& s = *session;
        if (s.peek(start + 1) != ':')
            return nullptr;
        char const* const first = start + 2;
        char const* end = find<name_stop, 2>(first, s.end);
        std::string_view label = between(first, end);
        if (label.empty() || s.end - end < 2 || !name_ends_at(end) || !starts_plain_name<Syntax>(*first)) [[unlikely]] {
            name_reader reader(s, Syntax, name_part::label);
            end = reader.read(first);
            if (end == first) {
                s.fail({diagnostic_code::name_character, {start, 2}, {"a blank node label must follow '_:'"}}, first);
                return nullptr;
            }
            label = s.hold(reader.text());
        }
        s.now.term = written_blank(s, label);
        return end;
    }
};

} // namespace ridley::detail

namespace ridley::grammar {

/// The `name:` of a prefix declaration.
template <name_syntax Syntax = name_syntax{}>
inline constexpr detail::prefix_terminal<Syntax> prefix_token{};

/// `name:local` or `name:`, which yields the expanded IRI.
template <name_syntax Syntax = name_syntax{}>
inline constexpr detail::prefixed_name_terminal<Syntax> prefixed_name_token{};

/// `_:label`
template <name_syntax Syntax = name_syntax{}>
inline constexpr detail::label_terminal<Syntax> label_token{};

} // namespace ridley::grammar
