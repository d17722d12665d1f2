#pragma once

// Gives specimens to the parser under test, and judges its answers.

#include <ridley/extras/against/candidate.hpp>
#include <ridley/extras/against/cause.hpp>
#include <ridley/extras/against/specimen.hpp>

#include <unordered_map>

namespace ridley::detail::comparison {

using symptom = fuzz::cause::symptom;

struct grade {
    std::optional<symptom> fault; // None if it passed.
    std::string said{};
};

/// A valid document that was read correctly.
struct passed_document {
    std::string text;
    feature_set features;

    operator feature_set const&() const noexcept { return features; }
};

class examiner {
public:
    /// With `needs_nquads`, a document whose dataset N-Quads cannot hold passes without being tried.
    examiner(candidate parser, seconds timeout, bool needs_nquads)
        : parser_(std::move(parser)), timeout_(timeout), needs_nquads_(needs_nquads) {}

    /// A hang here is only likely: it waits for a few times the longest that an answer has taken.
    grade const& examine(specimen const& it) {
        if (auto const known = grades_.find(it.text); known != grades_.end())
            return known->second;
        seconds const patience = answers_ < 5 ? timeout_ : std::min(timeout_, std::max(seconds(0.2), 4 * slowest_));
        return grades_[it.text] = ask(it, patience);
    }

    /// Waits for the whole timeout, and tells whether there is still no answer.
    bool confirms_hang(specimen const& it) { return (grades_[it.text] = ask(it, timeout_)).fault == symptom::hang; }

    void forget_grades() noexcept { grades_.clear(); }

    std::deque<passed_document> const& passed() const noexcept { return passed_; }
    std::uint64_t passes() const noexcept { return passes_; }
    std::uint64_t runs() const noexcept { return runs_; }

private:
    static constexpr std::size_t most_kept = 2000;

    grade ask(specimen const& it, seconds patience) {
        if (needs_nquads_ && !as_nquads(it.expected.quads))
            return {};
        auto const start = std::chrono::steady_clock::now();
        answer given = parser_(it.text, patience);
        ++runs_;
        if (given.is != answer::kind::hang) {
            ++answers_;
            // A slow start, with cold caches, is forgotten in time.
            slowest_ = std::max<seconds>(0.99 * slowest_, std::chrono::steady_clock::now() - start);
        }
        std::optional<symptom> const fault = judge(it, given);
        if (!fault && it.is_valid()) {
            ++passes_;
            passed_.push_back({it.text, it.features()});
            if (passed_.size() > most_kept)
                passed_.pop_front();
        }
        return {fault, fault ? std::move(given.said) : std::string()};
    }

    static std::optional<symptom> judge(specimen const& it, answer const& given) {
        if (given.is == answer::kind::crash || given.is == answer::kind::hang)
            return given.is == answer::kind::crash ? symptom::crash : symptom::hang;
        if (given.is == answer::kind::refusal)
            return it.is_valid() ? std::optional(symptom::refused) : std::nullopt;
        if (!it.is_valid())
            return symptom::accepted;
        if (given.is == answer::kind::not_nquads)
            return symptom::not_nquads;
        return fuzz::isomorphic(it.expected.quads, given.quads) ? std::nullopt
                                                                : std::optional(symptom::wrong_dataset);
    }

    candidate parser_;
    seconds timeout_;
    bool needs_nquads_;
    seconds slowest_{};
    std::unordered_map<std::string, grade> grades_;
    std::deque<passed_document> passed_; // The latest.
    std::uint64_t runs_ = 0;
    std::uint64_t answers_ = 0;
    std::uint64_t passes_ = 0;
};

} // namespace ridley::detail::comparison
