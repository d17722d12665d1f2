#pragma once

// The main loop of differential testing, which chooses the documents that the parser under test receives.

#include <ridley/extras/against/failure_reducer.hpp>

#include <unordered_set>

namespace ridley::detail::comparison {

/// Generates test cases, compares another parser's results with Ridley's, and collects one example for each
/// distinct cause of failure. A test case is a valid document or a near miss, which is a document that one edit
/// made invalid.
class differential_fuzzer {
public:
    /// This callback is called before each document, and while a failure is being reduced. It returns false to end
    /// the run.
    using progress_callback = std::function<bool(differential_fuzzer const&)>;

    differential_fuzzer(description const& grammar, generation::reference_parser reference,
                        parser_under_test parser, fuzz::against_options const& options, bool needs_nquads)
        : generator_(grammar, std::move(reference),
                     options.disputed ? generation::allowed_forms::all : generation::allowed_forms::undisputed),
          tokens_(tokens_of(grammar)), oracle_(std::move(parser), seconds(options.timeout), needs_nquads),
          options_(options), random_(options.seed) {}

    void run(progress_callback const& should_continue) {
        should_continue_ = &should_continue;
        while (elapsed() < options_.seconds && (options_.documents == 0 || documents_ < options_.documents) &&
               should_continue(*this)) {
            oracle_.clear_cache();
            // The first 20 documents are all valid. They show which features the parser handles correctly, and that
            // knowledge is needed to tell which features of a failing document cause the failure.
            bool const is_near_miss = ++documents_ > 20 && options_.near_misses && random_.one_in(3);
            is_near_miss ? try_near_miss() : try_valid();
            known_.refine_signatures(oracle_);
        }
    }

    std::vector<fuzz::cause> const& causes() const noexcept { return known_.causes(); }
    double elapsed() const noexcept { return seconds(std::chrono::steady_clock::now() - start_).count(); }
    std::uint64_t runs() const noexcept { return oracle_.runs(); }
    std::uint64_t passes() const noexcept { return oracle_.passes(); }

private:
    /// The reduction of the last failure may go on for this many seconds after the run's time is up.
    static constexpr double reduction_grace_seconds = 15;

    derivation_tree document_without_known_failure(std::size_t max_statements) {
        auto const avoids_known_failures = [this](derivation_tree const& document,
                                                  generation::reference_result const& parsed) {
            std::string const text = text_of(document);
            // A partial document may have only directives so far. A placeholder quad keeps it from matching a known
            // failure on empty datasets.
            std::array<quad, 1> const placeholder{};
            return !known_.predicts_failure(
                text, features_of(document, text,
                                  parsed.quads.empty() ? std::span<quad const>(placeholder) : parsed.quads));
        };
        return generator_.generate(random_, 1 + random_.below(max_statements),
                                   causes().empty() ? document_generator::statement_filter()
                                                    : avoids_known_failures);
    }

    /// Generates four documents, and returns the one with the most alternatives and token pairs that no earlier
    /// document had.
    derivation_tree document_with_most_new_coverage() {
        derivation_tree best;
        std::vector<std::uint64_t> best_coverage;
        for (int tries = 0; tries != 4; ++tries) {
            derivation_tree next = document_without_known_failure(5);
            std::vector<std::uint64_t> new_coverage = tree_features(next).coverage;
            std::erase_if(new_coverage, [this](std::uint64_t value) { return covered_.contains(value); });
            if (tries == 0 || new_coverage.size() > best_coverage.size()) {
                best = std::move(next);
                best_coverage = std::move(new_coverage);
            }
        }
        covered_.insert(best_coverage.begin(), best_coverage.end());
        return best;
    }

    void try_valid() {
        if (!causes().empty() && random_.one_in(3) && try_known_pattern())
            return;
        // A known pattern may be so broad that it matches every document. If no document avoids the known failures,
        // a pattern is tested, so that it can be narrowed.
        if (std::optional<test_case> const test = make_test_case(document_with_most_new_coverage(), generator_);
            test && !known_.predicts_failure(*test))
            run_and_reduce(*test);
        else
            try_known_pattern();
    }

    /// Runs a document that a known pattern predicts to fail, to find out whether the pattern is too broad. Returns
    /// false if no suitable document was generated.
    bool try_known_pattern() {
        for (int tries = 0; tries != 8; ++tries) {
            std::optional<test_case> const test =
                make_test_case(generator_.generate(random_, 1 + random_.below(3)), generator_);
            if (feature_pattern* const pattern = test ? known_.pattern_to_verify(*test, random_) : nullptr) {
                known_.record_verification(*pattern, *test, oracle_.run(*test).fault);
                return true;
            }
        }
        return false;
    }

    /// Generates up to 60 near misses and runs one of them. It prefers the near miss whose combination of error
    /// kind and mutated token has been tried least often, and then the one whose error kind has been tried least
    /// often.
    void try_near_miss() {
        using try_counts = std::pair<std::size_t, std::size_t>;
        std::optional<test_case> best;
        try_counts fewest;
        derivation_tree valid;
        for (int tries = 0; tries != 60 && (!best || fewest != try_counts()); ++tries) {
            if (tries % 10 == 0)
                valid = document_without_known_failure(3);
            derivation_tree mutated = valid;
            add_mutation(mutated, tokens_, random_);
            std::optional<test_case> test = make_test_case(mutated, generator_);
            if (!test || test->is_valid() || known_.has_key(test->error_key()))
                continue;
            try_counts const tried{times_tried_[error_kind_of(*test) + test->mutated_token()],
                                   times_tried_[error_kind_of(*test)]};
            if ((!best || tried < fewest) && !known_.predicts_failure(*test)) {
                best = std::move(test);
                fewest = tried;
            }
        }
        if (!best)
            return;
        ++times_tried_[error_kind_of(*best)];
        ++times_tried_[error_kind_of(*best) + best->mutated_token()];
        run_and_reduce(*best);
    }

    /// Classifies a near miss by its error code. An error at the end of the input counts as a separate kind,
    /// because that is where parsers most often accept invalid input.
    static std::string error_kind_of(test_case const& near_miss) {
        diagnostic const& error = near_miss.expected.outcome.error();
        std::string_view const rest =
            std::string_view(near_miss.text).substr(static_cast<std::size_t>(error.span.begin));
        return to_text({to_string(error.code), trim(rest).empty() ? " at the end" : ""});
    }

    void run_and_reduce(test_case const& test) {
        auto const may_continue = [this] {
            return elapsed() < options_.seconds + reduction_grace_seconds && (*should_continue_)(*this);
        };
        if (std::optional<symptom> const what = oracle_.run(test).fault)
            failure_reducer(generator_, oracle_, known_, *what, may_continue).run(test);
    }

    document_generator generator_;
    std::vector<std::string> tokens_;
    test_oracle oracle_;
    known_failures known_;
    fuzz::against_options options_;
    random_source random_;

    progress_callback const* should_continue_ = nullptr;
    std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
    std::unordered_set<std::uint64_t> covered_;
    /// Counts the near misses that were run, for each error kind and for each pair of error kind and mutated token.
    std::map<std::string, std::size_t> times_tried_;
    std::uint64_t documents_ = 0;
};

} // namespace ridley::detail::comparison
