#pragma once

// Reduces one failing document, and runs variants of it to work out the signature of its cause.

#include <ridley/extras/against/dataset_reducer.hpp>
#include <ridley/extras/against/known_failures.hpp>
#include <ridley/extras/against/tree_reducer.hpp>

namespace ridley::detail::comparison {

class failure_reducer {
public:
    /// `what` is the symptom that every reduced document must still show. Once `may_continue` returns false, the
    /// reducer tries no further variants on the parser.
    failure_reducer(document_generator const& generator, test_oracle& oracle, known_failures& known, symptom what,
                    std::function<bool()> may_continue)
        : generator_(generator), oracle_(oracle), known_(known), symptom_(what),
          may_continue_(std::move(may_continue)) {}

    /// Reduces the failing test case, and adds it to the known failures as a new cause or as a duplicate.
    void run(test_case const& found) {
        // The first reduction avoids documents that match a known cause. Otherwise a new failure could turn into a
        // known one while it is being reduced, and be lost.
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
        // If the reduction was stopped early, the failure cannot be compared with known causes of the same symptom,
        // so it is dropped if there are any. A suspected hang is dropped unless it lasts for the full timeout.
        if (!known &&
            (was_stopped_ ? known_.has(symptom_) : symptom_ == symptom::hang && !oracle_.confirms_hang(reduced)))
            return;
        known_.add(known, make_cause(reduced, features), std::move(signature_));
    }

private:
    bool reproduces(std::optional<test_case> const& test) {
        was_stopped_ = was_stopped_ || (test && !may_continue_());
        // When known causes are not avoided, the reduction must not change whether the dataset is empty. If the
        // parser fails on every document without quads, all failures would otherwise be reduced to that one cause.
        return test && !was_stopped_ && oracle_.run(*test).fault == symptom_;
    }

    test_case reduce(test_case const& from, tree_reducer::strategy allowed, bool avoids_known) {
        auto const still_fails = [&](derivation_tree const& tree) {
            std::optional<test_case> const test = make_test_case(tree, generator_);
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
        // Each special character gets a pattern of its own, because a character that is in no passing document may
        // be the whole cause.
        for (feature const& each : text_features(reduced.text))
            signature_.patterns.emplace_back(std::vector{each});
        if (known_.has(symptom_))
            variants_.push_back(reduce(reduced, tree_reducer::strategy::remove_only, false));
    }

    /// Tests whether the failure still occurs when the document is turned into a comment. If so, the failure
    /// depends only on some piece of text and not on its place in the grammar, and that text is added to the
    /// signature.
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

    /// Tests whether the failure still occurs when the same dataset is written with one plain quad on each line. If
    /// so, the dataset is reduced, and its features are added to the signature.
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
        // The features are also stored as a key. The pattern may later prove too broad and stop matching, but the
        // key still identifies another failure that is reduced to the same dataset.
        std::uint64_t sum = 0;
        for (feature const& each : features)
            sum += each.back();
        signature_.keys.insert(to_text({words, number(sum)}));
        variants_.push_back(flat_test_case(reduced_quads).value());
    }

    /// Builds a test case with one plain quad on each line. Its text does not come from a derivation tree, so the
    /// test case has only the features of its text and of its dataset.
    std::optional<test_case> flat_test_case(std::span<quad const> quads) const {
        std::string text = flat_text(quads, generator_.grammar().is_line_based());
        generation::reference_result found = generator_.parse(text);
        if (!found.outcome || found.has_disputed_term)
            return std::nullopt;
        return test_case{default_tree(generator_.grammar().document()), std::move(text), std::move(found)};
    }

    /// Adds a key for a refusal that occurs only in certain contexts. Two such refusals are taken to have one cause
    /// if they involve the same grammar symbols and the parser's error messages use the same words.
    void add_message_key(test_case const& reduced, tree_features const& features) {
        if (symptom_ == symptom::refused && signature_.patterns.front().needs_context() &&
            !message_words(reduced).empty())
            signature_.keys.insert(to_text({message_words(reduced), number(features.symbols_hash)}));
    }

    /// Concatenates the words of the parser's error message, except very short words and words that occur in the
    /// input. The first line of the response, which holds the exit status, is skipped.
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
    /// Other documents that trigger the same failure. They are compared with the signatures of the known causes.
    std::vector<test_case> variants_;
};

} // namespace ridley::detail::comparison
