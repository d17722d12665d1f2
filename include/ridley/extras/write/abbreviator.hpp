#pragma once

// Writes terms in Turtle's short forms: prefixed names, relative references, and numbers without quotes.

#include <ridley/core/model/prefixed_name.hpp>
#include <ridley/core/model/relative_iri.hpp>
#include <ridley/core/model/xsd.hpp>
#include <ridley/extras/write/portable_reference.hpp>
#include <ridley/extras/write/term_writer.hpp>

#include <set>

namespace ridley::detail {

/// Writes single terms in Turtle's short forms. A short form is used only if a parser reads it back as the same
/// term.
class abbreviator : public term_writer {
public:
    abbreviator(destination to, writer_options const& options) : term_writer(std::move(to), options, false) {
        if (!options.relative || options.base.empty())
            return;
        if (!is_absolute_iriref(options.base))
            throw_exception<std::invalid_argument>(
                to_text({"the base ", quote(options.base), " is not a valid absolute IRI"}));
        set_base(options.base);
    }

    /// Sets the base that later IRIs are written relative to. `iri` must satisfy `is_absolute_iriref`.
    void set_base(std::string_view iri) {
        base_ = is_portable_base(iri) ? iri : "";
        relative_root_ = relative_root_of(iri);
    }

    /// Writes an IRI between `<` and `>`. If a base is set and the IRI is near it, the IRI is written as a relative
    /// reference, unless other parsers would misread that reference.
    void bracketed(std::string_view text) {
        if (base_.empty() || !text.starts_with(relative_root_))
            return iri(text);
        std::string const relative = relative_iri(base_, text);
        is_portable_reference(base_, relative) ? reference(relative) : iri(text);
    }

    /// Binds a prefix name to a namespace IRI for all later terms. Returns false, and changes nothing, if the name
    /// already has this IRI or if the declaration could not be written in Turtle.
    bool define(std::string_view name, std::string_view namespace_iri) {
        if (!is_name(name, is_pn_chars_base) || !is_absolute_iriref(namespace_iri) ||
            (ascii_only() && contains<not_ascii>(name)))
            return false;
        auto const [known, is_new] = by_name_.try_emplace(std::string(name), namespace_iri);
        if (!is_new && known->second == namespace_iri)
            return false;
        if (auto const old = by_namespace_.find(known->second);
            !is_new && old->second.names.erase(known->first) != 0 && old->second.names.empty())
            by_namespace_.erase(old);
        known->second = namespace_iri;
        by_namespace_[known->second].names.emplace(name);
        return true;
    }

    /// Returns those of the current prefixes that have been used to write at least one prefixed name.
    prefix_map used_prefixes() const {
        prefix_map used;
        for (auto const& [namespace_iri, known] : by_namespace_)
            if (known.is_used)
                used.emplace(*known.names.begin(), namespace_iri);
        return used;
    }

    /// Writes an IRI as a prefixed name, using the longest namespace that leaves a legal local name. If there is no
    /// such namespace, the IRI is written between `<` and `>`.
    void name(std::string_view text) {
        // The longest namespace that `key` starts with sorts at or before `key`. If the nearest namespace in that
        // direction cannot be used, `key` is shortened and the search is repeated.
        for (std::string_view key = text;;) {
            auto found = by_namespace_.upper_bound(key);
            if (found == by_namespace_.begin())
                return bracketed(text);
            auto& [namespace_iri, known] = *--found;
            if (!key.starts_with(namespace_iri)) {
                key = key.substr(
                    0, static_cast<std::size_t>(
                           std::mismatch(key.begin(), key.end(), namespace_iri.begin(), namespace_iri.end()).first -
                           key.begin()));
            } else if (try_prefixed_name(*known.names.begin(), text.substr(namespace_iri.size()))) {
                known.is_used = true;
                return;
            } else {
                key = key.substr(0, namespace_iri.size() - 1);
            }
        }
    }

    /// Writes a literal. A number or a boolean is written without quotes if its text allows that, and a text with a
    /// line feed is written as a long string.
    void literal(term_view const& term) {
        std::string_view const text = term.value();
        if (is_bare_token(text, term.datatype()))
            return out.put(text);
        string(text, text.find('\n') != std::string_view::npos);
        if (term_access::is_tagged(term)) {
            language(term);
        } else if (term.datatype() != vocabulary::xsd_string) {
            out.put("^^");
            name(term.datatype());
        }
    }

private:
    /// Returns whether a literal can be written without quotes and datatype, because its text is already Turtle's
    /// token for that datatype. For example, "5" is such a token for xsd:integer, but not for xsd:decimal.
    static bool is_bare_token(std::string_view text, std::string_view datatype) noexcept {
        if (datatype == vocabulary::xsd_boolean)
            return text == "true" || text == "false";
        lexical_reader in(text);
        in.sign();
        if (datatype == vocabulary::xsd_double)
            return in.decimal() && in.exponent() && in.done();
        bool const has_integer_part = !in.number().empty();
        if (datatype == vocabulary::xsd_decimal)
            return in.take('.') && !in.number().empty() && in.done();
        return datatype == vocabulary::xsd_integer && has_integer_part && in.done();
    }

    /// Writes `prefix:local`, with escapes where needed. Returns false and writes nothing if `local` cannot be
    /// written as a local name.
    bool try_prefixed_name(std::string_view prefix, std::string_view local) {
        std::size_t const start = out.size();
        out.put(prefix);
        out.put(':');
        bool const is_written = !(ascii_only() && contains<not_ascii>(local)) &&
                                write_local_name(local, [this](std::string_view part) { out.put(part); });
        if (!is_written)
            out.truncate(start);
        return is_written;
    }

    /// The prefix names that are bound to one namespace. The writer uses the name that sorts first.
    struct namespace_entry {
        std::set<std::string, std::less<>> names;
        bool is_used = false;
    };

    prefix_map by_name_;
    std::map<std::string, namespace_entry, std::less<>> by_namespace_;
    // `base_` is empty while no relative references are written. Otherwise, only an IRI that starts with
    // `relative_root_` is written as a reference.
    std::string base_;
    std::string relative_root_;
};

} // namespace ridley::detail
