#pragma once

// Shrinks one finding, and tries other forms of it to learn the signs of its cause.

#include <ridley/extras/against/dataset_reducer.hpp>
#include <ridley/extras/against/known_failures.hpp>
#include <ridley/extras/against/tree_reducer.hpp>

namespace ridley::detail::comparison {

class failure_reducer {
public:
    /// Once `may_continue` is false, no more is asked of the parser.
    failure_reducer(document_generator const& generator, test_oracle& oracle, known_failures& known, symptom what,
                    std::function<bool()> may_continue)
        : generator_(generator), oracle_(oracle), known_(known), symptom_(what),
          may_continue_(std::move(may_continue)) {}

    /// Enters the finding in the casebook.
    void run(test_case const& found) {
        // Known causes are avoided at first, or a new one could shrink into them.
        test_case const reduced = reduce(found, tree_reducer::strategy::all, true);
        tree_features const features(reduced.tree);
        if (reduced.is_valid())
            add_syntax_patterns(reduced, features);
        else
            signature_.keys = {reduced.error_key(), found.error_key(), reduced.mutation_key()};
        if (symptom_ != symptom::accepted)
            add_substring(reduced);
        if (reduced.is_valid() && signature_.substrings.empty())
            add_dataset_pattern(reduced);
        known_.refine_signatures(oracle_);
        for (feature_pattern& each : signature_.patterns)
            each.exclude(oracle_.passed());
        add_message_key(reduced, features);

        std::optional<std::size_t> const known = known_.find(symptom_, signature_, variants_);
        // One that is half shrunk cannot be told from the known ones.
        if (!known &&
            (was_stopped_ ? known_.has(symptom_) : symptom_ == symptom::hang && !oracle_.confirms_hang(reduced)))
            return;
        known_.add(known, make_cause(reduced, features), std::move(signature_));
    }

private:
    bool reproduces(std::optional<test_case> const& test) {
        was_stopped_ = was_stopped_ || (test && !may_continue_());
        return test && !was_stopped_ && oracle_.run(*test).fault == symptom_;
    }

    test_case reduce(test_case const& from, tree_reducer::strategy allowed, bool avoids_known) {
        auto const still_fails = [&](derivation_tree const& tree) {
            std::optional<test_case> const test = make_test_case(tree, generator_);
            // A parser that fails on a document without quads would draw every finding to that cause.
            return test &&
                   (avoids_known ? !known_.predicts_failure(*test)
                                 : test->expected.quads.empty() == from.expected.quads.empty()) &&
                   reproduces(test);
        };
        return make_test_case(tree_reducer(generator_.grammar(), still_fails, allowed).run(from.tree), generator_)
            .value();
    }

    void add_syntax_patterns(test_case const& reduced, tree_features const& features) {
        signature_.patterns.emplace_back(features.innermost);
        // A character that has never passed may be the cause by itself.
        for (feature const& each : text_features(reduced.text))
            signature_.patterns.emplace_back(std::vector{each});
        if (known_.has(symptom_))
            variants_.push_back(reduce(reduced, tree_reducer::strategy::remove_only, false));
    }

    /// A fault that also shows in a comment is one of the text, wherever that stands.
    void add_substring(test_case const& reduced) {
        std::string comment = '#' + reduced.text;
        std::erase_if(comment, [](char c) { return c == '\n' || c == '\r'; });
        std::optional<derivation_tree> const tree =
            generation::matcher::derive(generator_.grammar().document(), comment);
        std::optional<test_case> const as_comment = tree ? make_test_case(*tree, generator_) : std::nullopt;
        if (!reproduces(as_comment))
            return;
        std::string const shortest = reduce(*as_comment, tree_reducer::strategy::all, false).text;
        std::string const substring(trim(std::string_view(shortest).substr(shortest.empty() ? 0 : 1)));
        auto const has_substring = [&substring](passed_document const& passed) {
            return passed.text.find(substring) != std::string::npos;
        };
        if (!substring.empty() && std::none_of(oracle_.passed().begin(), oracle_.passed().end(), has_substring))
            signature_.substrings.insert(substring);
    }

    void add_dataset_pattern(test_case const& reduced) {
        std::string const words = message_words(reduced);
        auto const still_fails = [&](std::vector<quad> const& quads) {
            std::optional<test_case> const test = flat_test_case(quads);
            return quads.empty() == reduced.expected.quads.empty() && reproduces(test) &&
                   (symptom_ != symptom::refused || message_words(*test) == words);
        };
        if (!still_fails(reduced.expected.quads))
            return;
        std::vector<quad> const reduced_quads = dataset_reducer(reduced.expected.quads, still_fails).run();
        std::vector<feature> const features = most_specific_features(reduced_quads);
        signature_.patterns.emplace_back(features);
        // The pattern may turn out to be too broad, while another finding still shrinks to the same.
        std::uint64_t sum = 0;
        for (feature const& each : features)
            sum += each.back();
        signature_.keys.insert(to_text({words, number(sum)}));
        variants_.push_back(flat_test_case(reduced_quads).value());
    }

    /// It has no derivation, and so only the traits of its text and its dataset.
    std::optional<test_case> flat_test_case(std::span<quad const> quads) const {
        std::string text = flat_text(quads, generator_.grammar().is_line_based());
        generation::reference_result found = generator_.parse(text);
        if (!found.outcome || found.has_disputed_term)
            return std::nullopt;
        return test_case{default_tree(generator_.grammar().document()), std::move(text), std::move(found)};
    }

    /// Two alternatives that are refused only in certain surroundings, and in the same words, have one cause.
    void add_message_key(test_case const& reduced, tree_features const& features) {
        if (symptom_ == symptom::refused && signature_.patterns.front().needs_context() &&
            !message_words(reduced).empty())
            signature_.keys.insert(to_text({message_words(reduced), number(features.symbols_hash)}));
    }

    /// The words of the parser's message that do not come from the input.
    std::string message_words(test_case const& test) {
        std::string words;
        std::string_view rest = oracle_.run(test).text;
        for (rest = rest.substr(std::min(rest.find('\n'), rest.size())); !rest.empty();) {
            std::string_view const word(rest.begin(), std::find_if_not(rest.begin(), rest.end(), is_letter));
            words += word.size() > 2 && test.text.find(word) == std::string::npos ? word : "";
            rest.remove_prefix(std::max<std::size_t>(word.size(), 1));
        }
        return words;
    }

    fuzz::cause make_cause(test_case const& reduced, tree_features const& features) {
        std::span<quad const> const quads = reduced.expected.quads;
        return {symptom_,
                reduced.text,
                reduced.is_valid(),
                reduced.is_valid() ? as_nquads(quads).value_or(flat_text(quads, true))
                                   : reduced.expected.outcome.error().message,
                oracle_.run(reduced).text,
                features.productions};
    }

    document_generator const& generator_;
    test_oracle& oracle_;
    known_failures& known_;
    symptom symptom_;
    std::function<bool()> may_continue_;
    bool was_stopped_ = false;

    failure_signature signature_;
    std::vector<test_case> variants_; // Other documents that show the same fault.
};

} // namespace ridley::detail::comparison
