#pragma once

// Puts random statements together into documents that the dialect accepts.

#include <ridley/extras/fuzz/deriver.hpp>
#include <ridley/extras/fuzz/isomorphism.hpp>
#include <ridley/extras/fuzz/reference.hpp>
#include <ridley/extras/fuzz/spelt_grammar.hpp>

namespace ridley::detail::generation {

/// Threads may share it. The description must outlive it.
class author {
public:
    using filter = std::function<bool(derivation const& document, reading const& found)>;

    author(description const& all, reference_parser read, forms allowed)
        : grammar_(all, allowed), samples_(derive_samples(grammar_.parts())), read_(std::move(read)) {}

    spelt_grammar const& grammar() const noexcept { return grammar_; }
    reading read(std::string_view text, std::string_view base = {}) const { return read_(text, base); }

    /// Nothing unless the document is valid without a base, and has only the forms that are allowed.
    std::optional<reading> read_if_valid(derivation const& document) const {
        rendering const written(document);
        reading found = read(written.text);
        if (!found.outcome ||
            (grammar_.allowed() == forms::sound && (found.has_disputed_term || written.has_touching_words)))
            return std::nullopt;
        // Tokens that touch may have become others, which would be blamed on the wrong productions.
        std::string const spaced = rendering(document, rendering::style::spaced).text;
        if (spaced != written.text && !fuzz::isomorphic(found.quads, read(spaced).quads))
            return std::nullopt;
        return found;
    }

    /// It has up to so many statements, each added only if `is_wanted` holds then.
    derivation write(random_source& random, std::size_t statements, filter const& is_wanted = {}) const {
        draft it{plain(grammar_.document())};
        std::size_t const most = statements > 2 ? statements / 2 : 0;
        for (part::role const needed : {part::role::relative_iri, part::role::prefix})
            if (it.lines().size() < most && has_role(needed) && !random.one_in(3))
                for (int tries = 0; tries != 40 && !add_line(it, random, is_wanted, needed);)
                    ++tries;
        for (std::size_t tries = 0; it.lines().size() < statements && tries != 20 * statements; ++tries)
            add_line(it, random, is_wanted, part::role::none);
        if (random.one_in(16))
            add_last_comment(it, random, is_wanted);
        return std::move(it.document);
    }

private:
    struct draft {
        derivation document;
        declarations known{};
        std::size_t quads = 0;

        std::vector<derivation>& lines() noexcept { return document.children.front().children; }
    };

    bool has_role(part::role wanted) const noexcept {
        return std::any_of(grammar_.parts().begin(), grammar_.parts().end(),
                           [wanted](part const& it) { return it.is == wanted; });
    }

    /// With a role, the statement has to declare what parts of that role need.
    bool add_line(draft& it, random_source& random, filter const& is_wanted, part::role needed) const {
        std::optional<derivation> line = deriver(samples_, it.known, random).derive(grammar_.line());
        if (!line || (needed != part::role::none && count_tokens(*line) > 6))
            return false;
        it.lines().push_back(std::move(*line));
        std::optional<reading> const found = read_if_valid(it.document);
        bool const is_of_use =
            found && (needed == part::role::prefix         ? !found->outcome.prefixes().empty()
                      : needed == part::role::relative_iri ? !found->outcome.base().empty()
                                                           : found->quads.size() != it.quads || random.one_in(3));
        if (!is_of_use || (is_wanted && !is_wanted(it.document, *found))) {
            it.lines().pop_back();
            return false;
        }
        it.quads = found->quads.size();
        note_declarations(it.lines().back(), found->outcome, it.known);
        return true;
    }

    static std::size_t count_tokens(derivation const& line) {
        std::size_t count = 0;
        for_each_node(line, [&count](derivation const& node) { count += node.of->is_token() ? 1U : 0U; });
        return count;
    }

    static void note_declarations(derivation const& line, result const& so_far, declarations& known) {
        known.has_base = !so_far.base().empty();
        for_each_node(line, [&](derivation const& node) {
            if (node.of->is_token() && !node.of->text.starts_with('\''))
                known.tokens.push_back(node);
            if (node.of->is == part::role::prefix && !so_far.prefixes().empty())
                known.prefixes.push_back(node);
        });
    }

    void add_last_comment(draft& it, random_source& random, filter const& is_wanted) const {
        derivation& ending = it.document.children.back();
        if (std::optional<derivation> comment = deriver(samples_, it.known, random).derive(*ending.of->parts[0]))
            ending.children.push_back(std::move(*comment));
        if (std::optional<reading> const found = read_if_valid(it.document);
            !found || (is_wanted && !is_wanted(it.document, *found)))
            ending.children.clear();
    }

    spelt_grammar grammar_;
    sample_book samples_;
    reference_parser read_;
};

inline std::string generate_by(author const& author, std::uint64_t seed, std::size_t statements) {
    random_source random(seed);
    // Documents can then be joined.
    auto const ends_its_line = [](derivation const& so_far, reading const& /*found*/) {
        return text_of(so_far).ends_with('\n');
    };
    return text_of(author.write(random, statements, ends_its_line));
}

} // namespace ridley::detail::generation
