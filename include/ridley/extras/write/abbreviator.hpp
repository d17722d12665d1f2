#pragma once

// Writes terms as briefly as Turtle allows.

#include <ridley/core/model/prefixed_name.hpp>
#include <ridley/core/model/relative_iri.hpp>
#include <ridley/core/model/xsd.hpp>
#include <ridley/extras/write/portable_reference.hpp>
#include <ridley/extras/write/term_writer.hpp>

#include <set>

namespace ridley::detail {

/// Writes single terms in Turtle's short forms, wherever those read back as the same term.
class abbreviator : public term_writer {
public:
    abbreviator(destination to, writer_options const& options) : term_writer(std::move(to), options, false) {
        if (!options.relative || options.base.empty())
            return;
        if (!is_absolute_iriref(options.base))
            throw std::invalid_argument(
                to_text({"the base ", quote(options.base), " is not a valid absolute IRI"}));
        set_base(options.base);
    }

    /// Sets the base that later IRIs are written relative to. `iri` must satisfy `is_absolute_iriref`.
    void set_base(std::string_view iri) {
        base_ = is_portable_base(iri) ? iri : "";
        relative_root_ = neighbourhood_of(iri);
    }

    /// An IRI between its brackets.
    void bracketed(std::string_view text) {
        if (base_.empty() || !text.starts_with(relative_root_))
            return iri(text);
        std::string const relative = relative_iri(base_, text);
        is_portable_reference(base_, relative) ? reference(relative) : iri(text);
    }

    /// False if the prefix is in force already, or cannot be written.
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

    /// Those of the prefixes in force that a name has been written with.
    prefix_map used_prefixes() const {
        prefix_map used;
        for (auto const& [namespace_iri, known] : by_namespace_)
            if (known.is_used)
                used.emplace(*known.names.begin(), namespace_iri);
        return used;
    }

    /// Uses the longest namespace that leaves a legal local name.
    void name(std::string_view text) {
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
    /// Whether a lexical form is already the token of its type.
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

    bool try_prefixed_name(std::string_view prefix, std::string_view local) {
        std::size_t const start = out.size();
        out.put(prefix);
        out.put(':');
        bool const is_written = !(ascii_only() && contains<not_ascii>(local)) &&
                                spell_local_name(local, [this](std::string_view part) { out.put(part); });
        if (!is_written)
            out.truncate(start);
        return is_written;
    }

    struct namespace_entry {
        std::set<std::string, std::less<>> names;
        bool is_used = false;
    };

    prefix_map by_name_;
    std::map<std::string, namespace_entry, std::less<>> by_namespace_;
    std::string base_; // Empty unless references are written.
    std::string relative_root_;
};

} // namespace ridley::detail
