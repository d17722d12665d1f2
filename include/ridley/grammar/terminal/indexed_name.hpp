#pragma once

// Reads the prefixed names that the fast path cannot read: long names, and names whose local part contains ':', '%'
// or escapes. The text is copied in blocks, from each byte that the `stop_index` marks to the next.

#include <ridley/grammar/terminal/name_part.hpp>

namespace ridley::detail {

/// Most namespace IRIs have at most this many bytes.
inline constexpr std::size_t typical_namespace_size = 48;

/// Returns the number of bytes to allocate for a namespace IRI of this size when a prefixed name is expanded. Every
/// function that reads prefixed names must allocate the same amount. Otherwise, whether a statement exceeds the
/// memory limit would depend on which function has read the name.
constexpr std::size_t namespace_capacity(std::size_t size) noexcept {
    return size <= typical_namespace_size ? typical_namespace_size : std::max(size, prefix_table::short_iri);
}

/// `stop` points to a byte that the index marks as a possible end of a name. If the character or escape there
/// certainly belongs to the local name, this function returns its size in bytes. Otherwise it returns 0. `is_first`
/// says that `stop` is the start of the local name. Four bytes must be readable at `stop`.
RIDLEY_INLINE std::size_t name_continuation_size(char const* stop, bool is_first) noexcept {
    switch (*stop) {
    case '\\': return local_escapes::contains(stop[1]) ? 2 : 0;
    case '%': return is_hex(stop[1]) && is_hex(stop[2]) ? 3 : 0;
    case ':': return 1;
    case '.': return name_stop::contains(stop[stop[1] == '.' ? 2 : 1]) ? 0 : 1;
    default: {
        decoded const c = decode_utf8(stop, stop + 4);
        return (is_first ? is_label_start(c.value) : is_pn_chars(c.value)) ? c.size : 0;
    }
    }
}

/// Reads a prefixed name with the syntax of RDF 1.1, makes the expanded IRI the current term, and returns the end
/// of the name. It returns null if it cannot handle the text, and the caller must then use `read_prefixed_name`.
RIDLEY_NOINLINE inline char const* read_indexed_name(state& s, char const* start) noexcept {
    constexpr std::size_t longest_local = 512;
    constexpr std::size_t block = 32;
    stop_index const& index = s.input.index();
    char const* const colon = index.find(stop_index::name, start);
    if (colon == nullptr)
        return nullptr;
    if (*colon != ':') {
        s.input.note_stop_in_name(colon);
        return nullptr;
    }
    std::string_view const name = between(start, colon);
    prefix_table::binding const* const prefix =
        name.size() <= prefix_key::longest_name ? s.scope.prefixes.find(prefix_key::in_place(start, name.size()))
                                                : s.scope.prefixes.find(name);
    if (prefix == nullptr || prefix->fast_path_size == prefix_table::no_fast_path)
        return nullptr;
    std::size_t const namespace_room = namespace_capacity(prefix->iri_size);
    char const* const local = colon + 1;
    if (!s.output.has_room(sizeof(term_view) + namespace_room + longest_local + 2 * stop_index::readable) ||
        bytes<'-', '.'>::holds(byte(*local)))
        return nullptr;

    char* const place = s.output.top();
    char* const text = place + sizeof(term_view);
    char* const local_out = text + namespace_room;
    char* out = local_out;
    for (char const* at = local;;) {
        if (!index.covers(at) || distance(local_out, out) > longest_local)
            return nullptr;
        std::size_t const run =
            lowest_bit(index.stops(stop_index::name, at) | std::uint64_t{1} << stop_index::bits_per_lookup);
        copy_blocks<block, stop_index::readable>(at, run, out);
        at += run;
        out += run;
        if (run == stop_index::bits_per_lookup)
            continue;
        if (name_ends_at(at)) {
            copy(prefix->iri(), local_out - prefix->iri_size);
            s.output.take_until(text, distance(text, out));
            s.statement.now.term =
                new (place) term_view(term_access::scanned_iri(between(local_out - prefix->iri_size, out)));
            return at;
        }
        s.input.note_stop_in_name(at);
        // A character such as '%' or an escape can make the IRI invalid. Only the general path checks the expanded
        // IRI, so this function gives up here if the strictness has checks.
        std::size_t const size = name_continuation_size(at, at == local);
        if (size == 0 || s.settings.checks != nullptr)
            return nullptr;
        std::size_t const backslash = *at == '\\' ? 1 : 0;
        std::memcpy(out, at + backslash, 4);
        out += size - backslash;
        at += size;
    }
}

} // namespace ridley::detail
