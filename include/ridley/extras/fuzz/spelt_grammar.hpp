#pragma once

// Turns a dialect's description into parts.

#include <ridley/core/diagnostic/message.hpp>
#include <ridley/core/model/stable_hash.hpp>
#include <ridley/extras/fuzz/ebnf_reader.hpp>
#include <ridley/extras/fuzz/sound_spellings.hpp>
#include <ridley/grammar/describe/description.hpp>
#include <ridley/grammar/parser/tags.hpp>

namespace ridley::detail::generation {

/// Whether to write forms on which sound parsers may differ.
enum class forms : std::uint8_t { sound, disputed_too };

class spelt_grammar {
public:
    spelt_grammar(description const& all, forms allowed) : all_(all), allowed_(allowed) {
        part const* const comment = rule(tag::comment::name, true);
        part const* const space = rule(tag::white_space::name, true);
        part const* const nothing = text("");
        part const* const usual = add({kind::text, " ", {}, role::usual_gap});
        part const* const commented = in_turn({maybe(text(" ")), comment});
        part const* const line_end = ebnf("LINE_END");
        gap_ = add({kind::choice, {}, {usual, nothing, space}, role::gap});
        last_gap_ = add({kind::choice, {}, {usual, space, commented}, role::gap});
        if (!all.line_based)
            gap_->parts.push_back(in_turn({commented, line_end}));

        part const* const statement = rule(tag::statement::name, false);
        line_ = all.line_based ? statement : in_turn({statement, one_of({line_end, text(" "), nothing})});
        document_ = in_turn({add({kind::many, {}, {line_}}), maybe(comment)});
        work_out_costs();
    }
    spelt_grammar(spelt_grammar const&) = delete;
    spelt_grammar& operator=(spelt_grammar const&) = delete;
    ~spelt_grammar() = default;

    /// A sequence of any number of lines, and perhaps a last comment. A line is a statement and what ends it.
    part const& document() const noexcept { return *document_; }
    part const& line() const noexcept { return *line_; }
    part_store const& parts() const noexcept { return store_; }
    bool is_line_based() const noexcept { return all_.line_based; }
    forms allowed() const noexcept { return allowed_; }

private:
    using kind = part::kind;
    using role = part::role;
    using terminal = expression::lexeme;

    part* add(part made) { return &store_.emplace_back(std::move(made)); }
    part* text(std::string it) { return add({kind::text, std::move(it)}); }
    part* in_turn(std::vector<part const*> items) { return add({kind::sequence, {}, std::move(items)}); }
    part* one_of(std::vector<part const*> options) { return add({kind::choice, {}, std::move(options)}); }
    part* maybe(part const* it) { return add({kind::optional, {}, {it}}); }

    part const* ebnf(std::string_view source) {
        return ebnf_reader(source, store_, [this](std::string const& name) { return fragment(name); }).choice();
    }

    part const* fragment(std::string const& name) {
        auto const [known, is_new] = rules_.try_emplace(":" + name);
        if (is_new) {
            auto const* const sound = std::find_if(sound_spellings.begin(), sound_spellings.end(),
                                                   [&name](auto const& each) { return each.first == name; });
            known->second = add({kind::rule,
                                 name,
                                 {ebnf(sound != sound_spellings.end() ? sound->second : all_.fragments.at(name))}});
            known->second->is = name == "irelative_ref" ? role::relative_iri : role::none;
        }
        return known->second;
    }

    /// A glued rule has no gaps, so it is a part of its own.
    part const* rule(std::string_view name, bool is_glued) {
        auto const [known, is_new] = rules_.try_emplace(to_text({is_glued ? "+" : " ", name}));
        if (!is_new)
            return known->second;
        part* const made = known->second = add({kind::rule, std::string(name)});
        expression const& body = *all_.find(name);
        bool const has_known_values = name == tag::version_specifier::name && !is_glued;
        part const* const own = of(body, made->text, is_glued);
        made->parts = {has_known_values ? sound_or(token(made->text, ebnf("VERSION"), false), own) : own};
        return made;
    }

    part const* sound_or(part const* sound, part const* any) {
        return allowed_ == forms::sound ? sound : one_of({sound, any});
    }

    part const* token(std::string const& name, part const* body, bool is_glued, expression const& from = {}) {
        if (is_glued)
            return body;
        bool const is_tight = from.is == terminal::language || from.is == terminal::line_end || name == "'^^'";
        part* const made = add({kind::rule, name, {body}, is_tight ? role::tight_token : role::token});
        if (from.is != terminal::opaque &&
            from.is != terminal::prefixed_name) // The prefix is not theirs to choose.
            made->samples = from.samples;
        return in_turn({from.is == terminal::line_end ? last_gap_ : gap_, made});
    }

    part const* samples_of(expression const& it) {
        std::vector<part const*> options;
        for (std::string const& sample : it.samples)
            options.push_back(text(sample));
        return one_of(std::move(options));
    }

    part const* prefix() {
        if (prefix_ == nullptr)
            prefix_ = add({kind::sequence, {}, {ebnf("PN_PREFIX? ':'")}, role::prefix});
        return prefix_;
    }

    part const* spelling_of(expression const& it) {
        switch (it.is) {
        case terminal::opaque: return samples_of(it);
        case terminal::spelt: break;
        case terminal::absolute_iri: return sound_or(ebnf("'<' IRI '>'"), ebnf(it.text));
        case terminal::iri: return sound_or(ebnf("'<' (IRI | irelative_ref) '>'"), ebnf(it.text));
        case terminal::language: {
            bool const has_direction = it.text.find("'--'") != std::string::npos;
            return sound_or(ebnf(to_text({"'@' Language_Tag", has_direction ? " ('--' ('ltr' | 'rtl'))?" : ""})),
                            ebnf(it.text));
        }
        case terminal::prefix: return prefix();
        case terminal::prefixed_name:
            return add({kind::sequence, {}, {prefix(), ebnf("PN_LOCAL?")}, role::prefixed_name});
        case terminal::line_end: return ebnf("LINE_END | ''");
        }
        return ebnf(it.text);
    }

    part const* in_any_case(std::string const& word) {
        std::string small = word;
        std::transform(small.begin(), small.end(), small.begin(), to_lower);
        std::string mixed = small;
        for (std::size_t i = 1; i < word.size(); i += 2)
            mixed[i] = word[i];
        return one_of({text(word), add({kind::rule, "lower case", {text(small)}}),
                       add({kind::rule, "mixed case", {text(mixed)}})});
    }

    part const* of(expression const& it, std::string const& production, bool is_glued) {
        using from = expression::kind;
        auto const holding_parts = [&](kind what) {
            std::vector<part const*> inner;
            for (expression const& each : it.parts)
                inner.push_back(of(each, production, is_glued));
            part* const made = add({what, {}, std::move(inner)});
            by_cost_.push_back(made);
            return made;
        };
        switch (it.what) {
        case from::never: return one_of({});
        case from::sequence: return holding_parts(kind::sequence);
        case from::choice: return holding_parts(kind::choice);
        case from::optional: return holding_parts(kind::optional);
        case from::many: return holding_parts(kind::many);
        case from::ahead: return add({kind::rule, "&", {text("")}, role::none});
        case from::not_ahead: return text("");
        case from::glued: return token(production, of(it.parts[0], production, true), is_glued);
        case from::sampled:
            return one_of({token(production, samples_of(it), is_glued), of(it.parts[0], production, is_glued)});
        case from::rule: return rule(it.text, is_glued);
        case from::token: return token('\'' + it.text + '\'', text(it.text), is_glued);
        case from::any_case: return token('\'' + it.text + '\'', in_any_case(it.text), is_glued);
        case from::terminal: return token(production, spelling_of(it), is_glued, it);
        case from::spacing: break;
        }
        return in_turn({text(it.samples.front()), add({kind::text, {}, {}, role::no_gap})});
    }

    /// An IRI is the plainest term, and a triple the plainest statement.
    static std::size_t cost_of(part const& it) noexcept {
        std::size_t sum = 0;
        for (part const* const each : it.parts)
            sum = std::min(sum + each->cost, part::endless);
        if (it.is == role::gap)
            return 0;
        if (it.is_token() && sum != part::endless)
            return it.text == tag::iriref::name ? 1 : it.text.starts_with('\'') ? 5 * it.text.size() : 20 + sum;
        switch (it.what) {
        case kind::text: return it.text.size();
        case kind::character: return 1;
        case kind::optional:
        case kind::many: return 0;
        case kind::choice: return it.parts.empty() ? part::endless : it.parts[it.usual]->cost;
        case kind::sequence:
        case kind::rule: break;
        }
        return std::min(sum + (it.is == role::prefixed_name || it.text == "&" ? 50 : 0), part::endless);
    }

    /// In a terminal, the usual alternative is the first. Elsewhere it is the cheapest.
    void work_out_costs() {
        for (bool changed = true; std::exchange(changed, false);) {
            for (part* const it : by_cost_)
                if (it->what == kind::choice && !it->parts.empty())
                    it->usual = static_cast<std::size_t>(
                        std::min_element(it->parts.begin(), it->parts.end(),
                                         [](part const* a, part const* b) { return a->cost < b->cost; }) -
                        it->parts.begin());
            for (part& it : store_) {
                std::size_t const cost = cost_of(it);
                changed = std::exchange(it.cost, cost) != cost || changed;
            }
        }
        for (part& it : store_) {
            it.usual = it.what == kind::character ? it.characters.first_of(U"a0 1\u00E9") : it.usual;
            it.signature = signature_of(it);
        }
    }

    static std::uint64_t signature_of(part const& it) noexcept {
        std::uint64_t hash = stable_mix(static_cast<unsigned>(it.what), it.text);
        for (std::size_t i = 0; it.what != kind::rule && i != it.parts.size(); ++i)
            hash = stable_mix(hash, signature_of(*it.parts[i]));
        return hash;
    }

    description const& all_;
    forms allowed_;
    part_store store_;
    std::map<std::string, part*> rules_;
    std::vector<part*> by_cost_; // Those from the dialect's table.
    part* gap_ = nullptr;
    part const* last_gap_ = nullptr; // Of a line in a line format.
    part const* prefix_ = nullptr;
    part const* line_ = nullptr;
    part const* document_ = nullptr;
};

} // namespace ridley::detail::generation
