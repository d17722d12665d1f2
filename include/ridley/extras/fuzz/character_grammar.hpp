#pragma once

// Converts a dialect's description into a character-level grammar, from which documents can be generated.

#include <ridley/core/diagnostic/message.hpp>
#include <ridley/core/model/stable_hash.hpp>
#include <ridley/extras/fuzz/ebnf_reader.hpp>
#include <ridley/extras/fuzz/undisputed_terminals.hpp>
#include <ridley/grammar/describe/description.hpp>
#include <ridley/grammar/parser/tags.hpp>

namespace ridley::detail::generation {

/// Says whether the generator may write disputed forms. A disputed form is input on which correct parsers may
/// disagree, such as an IRI that fits the Turtle grammar but violates RFC 3987.
enum class allowed_forms : std::uint8_t { undisputed, all };

/// A dialect's grammar in which every terminal is expanded down to single characters, and the white space before
/// each token is an explicit symbol, called a gap. The description must outlive this object.
class character_grammar {
public:
    character_grammar(description const& source, allowed_forms allowed) : source_(source), allowed_(allowed) {
        grammar_symbol const* const comment = rule(tag::comment::name, true);
        grammar_symbol const* const space = rule(tag::white_space::name, true);
        grammar_symbol const* const empty = literal("");
        grammar_symbol const* const single_space = add({symbol_kind::text, " ", {}, symbol_role::default_gap});
        grammar_symbol const* const commented = sequence_of({optional_of(literal(" ")), comment});
        grammar_symbol const* const line_end = ebnf("LINE_END");
        gap_ = add({symbol_kind::choice, {}, {single_space, empty, space}, symbol_role::gap});
        last_gap_ = add({symbol_kind::choice, {}, {single_space, space, commented}, symbol_role::gap});
        if (!source.line_based)
            gap_->operands.push_back(sequence_of({commented, line_end}));

        grammar_symbol const* const statement = rule(tag::statement::name, false);
        line_ =
            source.line_based ? statement : sequence_of({statement, choice_of({line_end, literal(" "), empty})});
        document_ = sequence_of({add({symbol_kind::many, {}, {line_}}), optional_of(comment)});
        compute_costs_and_defaults();
    }
    character_grammar(character_grammar const&) = delete;
    character_grammar& operator=(character_grammar const&) = delete;
    ~character_grammar() = default;

    /// Returns the start symbol. A document is any number of lines, optionally followed by a final comment.
    grammar_symbol const& document() const noexcept { return *document_; }
    /// Returns the symbol for a line, which here means one statement together with the white space that ends it.
    grammar_symbol const& line() const noexcept { return *line_; }
    symbol_store const& symbols() const noexcept { return store_; }
    bool is_line_based() const noexcept { return source_.line_based; }
    allowed_forms allowed() const noexcept { return allowed_; }

private:
    using terminal = expression::lexeme;

    grammar_symbol* add(grammar_symbol symbol) { return &store_.emplace_back(std::move(symbol)); }
    grammar_symbol* literal(std::string content) { return add({symbol_kind::text, std::move(content)}); }
    grammar_symbol* sequence_of(std::vector<grammar_symbol const*> items) {
        return add({symbol_kind::sequence, {}, std::move(items)});
    }
    grammar_symbol* choice_of(std::vector<grammar_symbol const*> alternatives) {
        return add({symbol_kind::choice, {}, std::move(alternatives)});
    }
    grammar_symbol* optional_of(grammar_symbol const* symbol) { return add({symbol_kind::optional, {}, {symbol}}); }

    grammar_symbol const* ebnf(std::string_view source) {
        return ebnf_reader(source, store_, [this](std::string const& name) { return fragment(name); }).choice();
    }

    /// Returns the symbol for a named EBNF fragment that terminals are built from, such as `PN_CHARS`.
    grammar_symbol const* fragment(std::string const& name) {
        auto const [known, is_new] = rules_.try_emplace(":" + name);
        if (is_new) {
            auto const* const narrowed = std::find_if(undisputed_terminals.begin(), undisputed_terminals.end(),
                                                      [&name](auto const& each) { return each.first == name; });
            known->second = add(
                {symbol_kind::rule,
                 name,
                 {ebnf(narrowed != undisputed_terminals.end() ? narrowed->second : source_.fragments.at(name))}});
            known->second->role = name == "irelative_ref" ? symbol_role::relative_iri : symbol_role::none;
        }
        return known->second;
    }

    /// Returns the symbol for a production. A production that is used inside a token has no gaps between its
    /// elements, so that use gets a separate symbol from the production's ordinary use.
    grammar_symbol const* rule(std::string_view name, bool is_inside_token) {
        auto const [known, is_new] = rules_.try_emplace(to_text({is_inside_token ? "+" : " ", name}));
        if (!is_new)
            return known->second;
        grammar_symbol* const symbol = known->second = add({symbol_kind::rule, std::string(name)});
        expression const& body = *source_.find(name);
        bool const has_known_values = name == tag::version_specifier::name && !is_inside_token;
        grammar_symbol const* const converted = convert(body, symbol->text, is_inside_token);
        symbol->operands = {has_known_values ? undisputed_or(token(symbol->text, ebnf("VERSION"), false), converted)
                                             : converted};
        return symbol;
    }

    /// Returns the `undisputed` symbol alone, or a choice between both symbols if disputed forms are allowed.
    grammar_symbol const* undisputed_or(grammar_symbol const* undisputed, grammar_symbol const* general) {
        return allowed_ == allowed_forms::undisputed ? undisputed : choice_of({undisputed, general});
    }

    /// Wraps `body` as a token with a gap before it. Inside another token, `body` is returned unchanged.
    grammar_symbol const* token(std::string const& name, grammar_symbol const* body, bool is_inside_token,
                                expression const& source = {}) {
        if (is_inside_token)
            return body;
        bool const is_tight = source.is == terminal::language || source.is == terminal::line_end || name == "'^^'";
        grammar_symbol* const symbol =
            add({symbol_kind::rule, name, {body}, is_tight ? symbol_role::tight_token : symbol_role::token});
        // An opaque terminal's body already consists of its samples. The samples of a prefixed name cannot be used,
        // because its prefix must be one that the document has declared.
        if (source.is != terminal::opaque && source.is != terminal::prefixed_name)
            symbol->samples = source.samples;
        return sequence_of({source.is == terminal::line_end ? last_gap_ : gap_, symbol});
    }

    grammar_symbol const* samples_of(expression const& expr) {
        std::vector<grammar_symbol const*> alternatives;
        for (std::string const& sample : expr.samples)
            alternatives.push_back(literal(sample));
        return choice_of(std::move(alternatives));
    }

    grammar_symbol const* prefix() {
        if (prefix_ == nullptr)
            prefix_ = add({symbol_kind::sequence, {}, {ebnf("PN_PREFIX? ':'")}, symbol_role::prefix});
        return prefix_;
    }

    grammar_symbol const* spelling_of(expression const& expr) {
        switch (expr.is) {
        case terminal::opaque: return samples_of(expr);
        case terminal::from_ebnf: break;
        case terminal::absolute_iri: return undisputed_or(ebnf("'<' IRI '>'"), ebnf(expr.text));
        case terminal::iri: return undisputed_or(ebnf("'<' (IRI | irelative_ref) '>'"), ebnf(expr.text));
        case terminal::language: {
            bool const has_direction = expr.text.find("'--'") != std::string::npos;
            return undisputed_or(
                ebnf(to_text({"'@' Language_Tag", has_direction ? " ('--' ('ltr' | 'rtl'))?" : ""})),
                ebnf(expr.text));
        }
        case terminal::prefix: return prefix();
        case terminal::prefixed_name:
            return add({symbol_kind::sequence, {}, {prefix(), ebnf("PN_LOCAL?")}, symbol_role::prefixed_name});
        case terminal::line_end: return ebnf("LINE_END | ''");
        }
        return ebnf(expr.text);
    }

    grammar_symbol const* in_any_case(std::string const& word) {
        std::string lower = word;
        std::transform(lower.begin(), lower.end(), lower.begin(), to_lower);
        std::string mixed = lower;
        for (std::size_t i = 1; i < word.size(); i += 2)
            mixed[i] = word[i];
        return choice_of({literal(word), add({symbol_kind::rule, "lower case", {literal(lower)}}),
                          add({symbol_kind::rule, "mixed case", {literal(mixed)}})});
    }

    grammar_symbol const* convert(expression const& expr, std::string const& production, bool is_inside_token) {
        using source_kind = expression::kind;
        auto const with_operands = [&](symbol_kind kind) {
            std::vector<grammar_symbol const*> inner;
            for (expression const& each : expr.parts)
                inner.push_back(convert(each, production, is_inside_token));
            grammar_symbol* const symbol = add({kind, {}, std::move(inner)});
            table_symbols_.push_back(symbol);
            return symbol;
        };
        switch (expr.what) {
        case source_kind::never: return choice_of({});
        case source_kind::sequence: return with_operands(symbol_kind::sequence);
        case source_kind::choice: return with_operands(symbol_kind::choice);
        case source_kind::optional: return with_operands(symbol_kind::optional);
        case source_kind::many: return with_operands(symbol_kind::many);
        case source_kind::ahead: return add({symbol_kind::rule, "&", {literal("")}, symbol_role::none});
        case source_kind::not_ahead: return literal("");
        case source_kind::no_skip:
            return token(production, convert(expr.parts[0], production, true), is_inside_token);
        case source_kind::sampled:
            return choice_of({token(production, samples_of(expr), is_inside_token),
                              convert(expr.parts[0], production, is_inside_token)});
        case source_kind::rule: return rule(expr.text, is_inside_token);
        case source_kind::token: return token('\'' + expr.text + '\'', literal(expr.text), is_inside_token);
        case source_kind::any_case: return token('\'' + expr.text + '\'', in_any_case(expr.text), is_inside_token);
        case source_kind::terminal: return token(production, spelling_of(expr), is_inside_token, expr);
        case source_kind::spacing: break;
        }
        return sequence_of({literal(expr.samples.front()), add({symbol_kind::text, {}, {}, symbol_role::no_gap})});
    }

    /// Computes a symbol's cost from the costs of its operands. The weights make an IRI the cheapest term and a
    /// triple the cheapest statement, so that reduced test cases consist of those wherever possible.
    static std::size_t cost_of(grammar_symbol const& symbol) noexcept {
        std::size_t sum = 0;
        for (grammar_symbol const* const each : symbol.operands)
            sum = std::min(sum + each->cost, grammar_symbol::infinite_cost);
        if (symbol.role == symbol_role::gap)
            return 0;
        if (symbol.is_token() && sum != grammar_symbol::infinite_cost)
            return symbol.text == tag::iriref::name ? 1
                   : symbol.text.starts_with('\'')  ? 5 * symbol.text.size()
                                                    : 20 + sum;
        switch (symbol.kind) {
        case symbol_kind::text: return symbol.text.size();
        case symbol_kind::character: return 1;
        case symbol_kind::optional:
        case symbol_kind::many: return 0;
        case symbol_kind::choice:
            return symbol.operands.empty() ? grammar_symbol::infinite_cost
                                           : symbol.operands[symbol.default_choice]->cost;
        case symbol_kind::sequence:
        case symbol_kind::rule: break;
        }
        return std::min(sum + (symbol.role == symbol_role::prefixed_name || symbol.text == "&" ? 50 : 0),
                        grammar_symbol::infinite_cost);
    }

    /// Computes all costs by iterating until none changes. In a choice that comes from the dialect's table, the
    /// default alternative is the cheapest. In any other choice, such as those inside a terminal, the default is
    /// the first.
    void compute_costs_and_defaults() {
        for (bool changed = true; std::exchange(changed, false);) {
            for (grammar_symbol* const symbol : table_symbols_)
                if (symbol->kind == symbol_kind::choice && !symbol->operands.empty())
                    symbol->default_choice = static_cast<std::size_t>(
                        std::min_element(
                            symbol->operands.begin(), symbol->operands.end(),
                            [](grammar_symbol const* a, grammar_symbol const* b) { return a->cost < b->cost; }) -
                        symbol->operands.begin());
            for (grammar_symbol& symbol : store_) {
                std::size_t const cost = cost_of(symbol);
                changed = std::exchange(symbol.cost, cost) != cost || changed;
            }
        }
        for (grammar_symbol& symbol : store_) {
            symbol.default_choice = symbol.kind == symbol_kind::character
                                        ? symbol.characters.first_of(U"a0 1\u00E9")
                                        : symbol.default_choice;
            symbol.structure_hash = structure_hash_of(symbol);
        }
    }

    static std::uint64_t structure_hash_of(grammar_symbol const& symbol) noexcept {
        std::uint64_t hash = stable_mix(static_cast<unsigned>(symbol.kind), symbol.text);
        for (std::size_t i = 0; symbol.kind != symbol_kind::rule && i != symbol.operands.size(); ++i)
            hash = stable_mix(hash, structure_hash_of(*symbol.operands[i]));
        return hash;
    }

    description const& source_;
    allowed_forms allowed_;
    symbol_store store_;
    std::map<std::string, grammar_symbol*> rules_;
    /// The symbols that were converted from operators in the dialect's table, and not from the EBNF of a terminal.
    std::vector<grammar_symbol*> table_symbols_;
    grammar_symbol* gap_ = nullptr;
    /// The gap just before the end of a line in a line-based format. This gap may contain a comment.
    grammar_symbol const* last_gap_ = nullptr;
    grammar_symbol const* prefix_ = nullptr;
    grammar_symbol const* line_ = nullptr;
    grammar_symbol const* document_ = nullptr;
};

} // namespace ridley::detail::generation
