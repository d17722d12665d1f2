#pragma once

// The functions that complete terms and add quads. Terminals, effects and users' actions all use them.

#include <ridley/core/model/iri.hpp>
#include <ridley/core/scan/decimal.hpp>
#include <ridley/core/state/state.hpp>

namespace ridley::detail {

inline constexpr term_view rdf_type = term_access::scanned_iri(vocabulary::rdf_type);
inline constexpr term_view rdf_rest = term_access::scanned_iri(vocabulary::rdf_rest);
inline constexpr term_view rdf_nil = term_access::scanned_iri(vocabulary::rdf_nil);
inline constexpr term_view rdf_reifies = term_access::scanned_iri(vocabulary::rdf_reifies);

/// While the current predicate has the address of this constant, each object is the next item of a collection.
inline constexpr term_view rdf_first = term_access::scanned_iri(vocabulary::rdf_first);

RIDLEY_INLINE std::size_t hyphens_for(state& s, std::size_t series) noexcept {
    if (s.statement.series(s.scope.series).hyphens_for(series) == 0) [[unlikely]]
        s.statement.claim_series(series, s.scope.series);
    return s.statement.series(s.scope.series).hyphens_for(series);
}

/// Writes the part of a generated label that comes before its count. That part depends only on the scope and on the
/// statement's byte offset, so every thread generates the same labels.
RIDLEY_NOINLINE inline std::string_view write_label_start(state& s, char* const start) noexcept {
    char* out = copy(s.scope.label_prefix, start);
    if (s.settings.line_based())
        out = copy(line_label_stem, out);
    else
        out = copy("g--------", out) - 8 + hyphens_for(s, label_series::generated);
    out = write_decimal(s.input.offset_of(s.statement.begin()), out);
    *out++ = '-';
    return between(start, out);
}

RIDLEY_NOINLINE inline term_view const* fresh_blank(state& s, blank_origin origin) {
    constexpr std::size_t block = 16;
    char* const place =
        s.output.reserve(sizeof(term_view) + s.scope.label_prefix.size() + 2 * room_for_decimal + 2 * block);
    char* const start = place + sizeof(term_view);
    std::uint64_t const count = s.statement.count_blank_node();
    char* out = nullptr;
    if (count == 1) {
        s.statement.label_start = write_label_start(s, start);
        out = start + s.statement.label_start.size();
    } else {
        out = copy_in_blocks<block>(s.statement.label_start, start);
    }
    if (count < 10)
        *out++ = static_cast<char>('0' + count);
    else
        out = write_decimal(count, out);
    s.output.take_until(start, distance(start, out));
    return new (place) term_view(term_view::blank_node(between(start, out), origin));
}

/// Returns a written label with the scope's prefix before it.
RIDLEY_NOINLINE inline std::string_view prefixed_label(state& s, std::string_view label) {
    std::size_t const size = s.scope.label_prefix.size() + label.size();
    if (!s.output.can_allocate(size))
        return label;
    char* const start = s.output.allocate(size);
    return between(start, copy(label, copy(s.scope.label_prefix, start)));
}

/// Works like `prefixed_label`. But if the label could also be generated, the number of hyphens in it is changed.
RIDLEY_NOINLINE inline std::string_view renamed_label(state& s, std::string_view label) {
    std::size_t head = 1;    // The hyphens that may change come after this many characters.
    std::size_t written = 0; // This many hyphens are left out,
    std::size_t hyphens = 0; // and this many are put in their place.
    if (!s.settings.line_based()) {
        written = count_label_hyphens(label);
        hyphens = written != 0 ? hyphens_for(s, written) : 0;
    } else if (!s.settings.dialect.is_built_in && label.starts_with(line_label_stem)) {
        head = line_label_stem.size();
        hyphens = 1;
    }
    std::size_t const size = s.scope.label_prefix.size() + label.size() + hyphens;
    if (!s.output.can_allocate(size))
        return label;
    char* const start = s.output.allocate(size);
    char* out = copy({label.data(), std::min(head, label.size())}, copy(s.scope.label_prefix, start));
    out = std::fill_n(out, hyphens, '-');
    label.remove_prefix(std::min(head + written, label.size()));
    return between(start, copy(label, out));
}

/// Returns the blank node for a written label. `MayCollide` is false if the dialect never generates labels.
template <bool MayCollide = true>
RIDLEY_INLINE term_view const* written_blank(state& s, std::string_view label) {
    if (!s.scope.label_prefix.empty() || label.starts_with("g-"))
        label = MayCollide ? renamed_label(s, label) : prefixed_label(s, label);
    return s.output.hold(term_view::blank_node(label));
}

RIDLEY_NOINLINE inline void finish_string(state& s, std::string_view text) {
    s.statement.set_string(s.output.hold(term_view::literal(text)));
}

/// Checks an absolute IRI as the strictness requires, and makes it the current term. The IRI is used without a
/// copy, so its text must stay valid until the statement is delivered.
RIDLEY_NOINLINE inline bool finish_absolute_iri(state& s, std::string_view iri, std::string_view source) {
    if (s.settings.checks != nullptr && !s.settings.checks->iri(s, iri, source))
        return false;
    s.statement.now.term = s.output.hold(term_view::iri(iri));
    return true;
}

/// Works like `finish_absolute_iri`, but first resolves a relative reference against the base.
template <bool Explains = true>
RIDLEY_NOINLINE bool finish_iri(state& s, std::string_view iri, std::string_view source) {
    if (!has_scheme(iri)) {
        if (s.settings.checks != nullptr && !s.settings.checks->iri(s, iri, source))
            return false;
        std::string_view const base = s.scope.base.text();
        if (base.empty())
            return s.failure.fail<Explains>(
                {diagnostic_code::relative_iri,
                 source,
                 {"the IRI ", quote(iri),
                  " is relative and there is no base; write @base, or pass options::base or --base"}},
                end_of(source));
        std::size_t const size = base.size() + iri.size() + 1;
        if (!s.output.can_allocate(size))
            return false;
        s.scope.base.prepare();
        char* const start = s.output.reserve(size);
        iri = between(start, resolve_into(base, iri, start));
        s.output.take(iri.size());
    }
    return finish_absolute_iri(s, iri, source);
}

/// Rejects or repairs the current term, which is a literal whose datatype is rdf:langString or rdf:dirLangString.
template <on_fault Action>
RIDLEY_COLD bool handle_reserved_datatype(state& s, std::string_view source) {
    constexpr std::string_view fault = "this datatype is only for literals with a language tag; ";
    if constexpr (Action == on_fault::repair) {
        if (s.settings.enables(switches::repair_language_tags)) {
            s.warn({diagnostic_code::reserved_datatype, source, {fault, "read as a plain string"}});
            s.statement.now.term = &s.statement.last_string();
            return true;
        }
    }
    return s.failure.abort<Action != on_fault::locate>(
        {diagnostic_code::reserved_datatype, source, {fault, "write \"text\"@tag"}});
}

/// Calls the `check` function of a user's strictness on the current term, whose text is between `start` and `at` in
/// the input.
template <bool Explains = true>
RIDLEY_NOINLINE bool check_by_user(state& s, char const* start, char const* at) {
    if (s.failure.has_exceeded_limit()) // The term may be incomplete.
        return false;
    std::optional<std::string> const reason = s.settings.strictness.check(*s.statement.now.term);
    return !reason ||
           s.failure.abort<Explains>(
               {diagnostic_code::custom, s.token(start, at), {Explains ? printable(*reason) : std::string()}});
}

RIDLEY_NOINLINE inline term_view const* current_triple(state& s) {
    auto const* const triple = new (s.output.allocate(sizeof(triple_view)))
        triple_view{*s.statement.now.subject, *s.statement.now.predicate, *s.statement.now.object};
    return s.output.hold(term_view::triple_term(*triple));
}

RIDLEY_NOINLINE inline void add_position(state& s, char const* at) {
    s.output.add(event::kind::position).source = {at, 0};
}

/// Adds a quad to the statement. If the sink wants positions, it is told that the quad comes from the input at
/// `at`.
template <bool Observed = true>
RIDLEY_INLINE void emit(state& s, term_view const* subject, term_view const* predicate, term_view const* object,
                        char const* at) {
    if (Observed && s.settings.wants_positions) [[unlikely]]
        add_position(s, at);
    s.output.add(subject, predicate, object);
}

} // namespace ridley::detail
