#pragma once

// Runs test cases on the parser under test, and decides whether each response is correct.

#include <ridley/extras/against/cause.hpp>
#include <ridley/extras/against/parser_under_test.hpp>
#include <ridley/extras/against/test_case.hpp>

#include <unordered_map>

namespace ridley::detail::comparison {

using symptom = fuzz::cause::symptom;

struct test_result {
    /// What the parser did wrong. There is no value if the test passed.
    std::optional<symptom> fault;
    /// If the test failed, this is the parser's output or error message.
    std::string text{};
};

/// A valid document that the parser under test read correctly.
struct passed_document {
    std::string text;
    feature_set features;

    operator feature_set const&() const noexcept { return features; }
};

class test_oracle {
public:
    /// Set `needs_nquads` if the parser responds in N-Quads. A document whose dataset cannot be written as N-Quads
    /// then counts as passed, and is never given to the parser.
    test_oracle(parser_under_test parser, seconds timeout, bool needs_nquads)
        : parser_(std::move(parser)), timeout_(timeout), needs_nquads_(needs_nquads) {}

    /// Runs a test case, or returns its cached result. To save time, the time limit is only a few times the slowest
    /// response so far. A hang in the result is therefore only a suspicion, which `confirms_hang` can check.
    test_result const& run(test_case const& test) {
        if (auto const known = results_.find(test.text); known != results_.end())
            return known->second;
        seconds const time_limit =
            responses_ < 5 ? timeout_ : std::min(timeout_, std::max(seconds(0.2), 4 * slowest_));
        return results_[test.text] = run_uncached(test, time_limit);
    }

    /// Runs the test case again with the full timeout, and returns whether the parser still does not respond.
    bool confirms_hang(test_case const& test) {
        return (results_[test.text] = run_uncached(test, timeout_)).fault == symptom::hang;
    }

    void clear_cache() noexcept { results_.clear(); }

    std::deque<passed_document> const& passed() const noexcept { return passed_; }
    std::uint64_t passes() const noexcept { return passes_; }
    std::uint64_t runs() const noexcept { return runs_; }

private:
    static constexpr std::size_t max_passed_documents = 2000;

    test_result run_uncached(test_case const& test, seconds time_limit) {
        if (needs_nquads_ && !as_nquads(test.expected.quads))
            return {};
        auto const start = std::chrono::steady_clock::now();
        parser_response response = parser_(test.text, time_limit);
        ++runs_;
        if (response.kind != response_kind::hang) {
            ++responses_;
            // The maximum decays, so that slow first runs with cold caches do not keep the time limit high for
            // ever.
            slowest_ = std::max<seconds>(0.99 * slowest_, std::chrono::steady_clock::now() - start);
        }
        std::optional<symptom> const fault = classify(test, response);
        if (!fault && test.is_valid()) {
            ++passes_;
            passed_.push_back({test.text, test.features()});
            if (passed_.size() > max_passed_documents)
                passed_.pop_front();
        }
        return {fault, fault ? std::move(response.text) : std::string()};
    }

    static std::optional<symptom> classify(test_case const& test, parser_response const& response) {
        if (response.kind == response_kind::crash || response.kind == response_kind::hang)
            return response.kind == response_kind::crash ? symptom::crash : symptom::hang;
        if (response.kind == response_kind::refusal)
            return test.is_valid() ? std::optional(symptom::refused) : std::nullopt;
        if (!test.is_valid())
            return symptom::accepted;
        if (response.kind == response_kind::not_nquads)
            return symptom::not_nquads;
        return fuzz::isomorphic(test.expected.quads, response.quads) ? std::nullopt
                                                                     : std::optional(symptom::wrong_dataset);
    }

    parser_under_test parser_;
    seconds timeout_;
    bool needs_nquads_;
    seconds slowest_{};
    std::unordered_map<std::string, test_result> results_;
    /// The most recent documents that passed, up to `max_passed_documents`.
    std::deque<passed_document> passed_;
    std::uint64_t runs_ = 0;
    std::uint64_t responses_ = 0;
    std::uint64_t passes_ = 0;
};

} // namespace ridley::detail::comparison
