#pragma once

// Deduplicates failures: stores each cause found so far, with a signature that recognises it in other documents.

#include <ridley/extras/against/test_oracle.hpp>

#include <set>

namespace ridley::detail::comparison {

/// Describes what the documents that fail for one cause have in common. A failure belongs to the cause if any one
/// pattern, substring or key matches.
struct failure_signature {
    std::vector<feature_pattern> patterns{};
    /// Pieces of text that trigger the failure wherever they appear in a document, even inside a comment.
    std::set<std::string> substrings{};
    /// Strings that are equal for two reduced failures with the same cause. For a near miss, the keys describe the
    /// error and the mutation. For a valid document that is refused only in some contexts, a key combines the
    /// grammar symbols involved with the parser's message. For a failure that depends on the dataset, a key sums up
    /// its features.
    std::set<std::string> keys{};

    bool has_substring_in(std::string_view text) const {
        return std::any_of(substrings.begin(), substrings.end(),
                           [&](auto const& substring) { return text.find(substring) != text.npos; });
    }

    bool matches(std::string_view text, feature_set const& features) const {
        return has_substring_in(text) ||
               std::any_of(patterns.begin(), patterns.end(),
                           [&](feature_pattern const& pattern) { return pattern.matches(features); });
    }
};

class known_failures {
public:
    std::vector<fuzz::cause> const& causes() const noexcept { return causes_; }

    /// Returns whether a document matches the signature of a known cause, and so is expected to fail.
    bool predicts_failure(std::string_view text, feature_set const& features) const {
        return std::any_of(signatures_.begin(), signatures_.end(),
                           [&](failure_signature const& signature) { return signature.matches(text, features); });
    }
    bool predicts_failure(test_case const& test) const {
        return !signatures_.empty() && predicts_failure(test.text, test.features());
    }

    bool has(symptom what) const noexcept {
        return std::any_of(causes_.begin(), causes_.end(),
                           [what](fuzz::cause const& cause) { return cause.what == what; });
    }

    bool has_key(std::string const& key) const {
        return std::any_of(signatures_.begin(), signatures_.end(),
                           [&](failure_signature const& signature) { return signature.keys.contains(key); });
    }

    /// Decides whether to run a document even though it is expected to fail. If exactly one pattern matches the
    /// document and that pattern is due for a test, returns the pattern. Otherwise returns null.
    ///
    /// A pattern that is too broad would hide other causes. So a new pattern is tested often, and a pattern that
    /// has been confirmed many times is tested rarely.
    feature_pattern* pattern_to_verify(test_case const& document, random_source& random) {
        feature_set const features = document.features();
        std::vector<feature_pattern*> matching;
        for (failure_signature& each : signatures_) {
            if (each.has_substring_in(document.text))
                return nullptr;
            for (feature_pattern& pattern : each.patterns)
                if (pattern.matches(features))
                    matching.push_back(&pattern);
        }
        if (matching.size() != 1)
            return nullptr;
        std::size_t const confirmations = matching.front()->confirmations;
        return random.one_in(1 + confirmations * confirmations) ? matching.front() : nullptr;
    }

    /// Records the result of a document that was run to test a pattern. A failure with the expected symptom
    /// confirms the pattern. A failure with another symptom has another cause, so the pattern is narrowed to
    /// exclude the document. A document that passed is handled by `refine_signatures`.
    void record_verification(feature_pattern& tried, test_case const& document, std::optional<symptom> fault) {
        for (std::size_t index = 0; fault && index != causes_.size(); ++index)
            for (feature_pattern const& pattern : signatures_[index].patterns)
                if (&pattern == &tried)
                    *fault == causes_[index].what ? static_cast<void>(++tried.confirmations)
                                                  : tried.exclude(std::array{document.features()});
    }

    /// Checks the signatures against the documents that have passed since the last call. A substring that occurs in
    /// such a document is removed, and a pattern that matches such a document is narrowed.
    void refine_signatures(test_oracle const& oracle) {
        std::deque<passed_document> const& passed = oracle.passed();
        auto const new_count =
            static_cast<std::size_t>(oracle.passes() - std::exchange(passes_seen_, oracle.passes()));
        for (auto last = passed.end() - std::ptrdiff_t(std::min(new_count, passed.size())); last != passed.end();
             ++last)
            for (failure_signature& each : signatures_) {
                std::erase_if(each.substrings, [&](auto const& substring) {
                    return last->text.find(substring) != std::string::npos;
                });
                for (feature_pattern& pattern : each.patterns)
                    if (pattern.matches(last->features))
                        pattern.exclude(passed);
            }
    }

    /// Returns the index of the known cause that a new failure belongs to, or no value if the cause is new.
    /// `variants` are other documents that trigger the same failure.
    std::optional<std::size_t> find(symptom what, failure_signature const& signature,
                                    std::span<test_case const> variants) const {
        for (std::size_t index = 0; index != causes_.size(); ++index) {
            failure_signature const& known = signatures_[index];
            auto const is_same = [&signature](feature_pattern const& pattern) {
                return !signature.patterns.empty() && pattern.has_features_of(signature.patterns.front());
            };
            if (causes_[index].what == what &&
                (intersect(known.substrings, signature.substrings) || intersect(known.keys, signature.keys) ||
                 std::any_of(known.patterns.begin(), known.patterns.end(), is_same) ||
                 std::any_of(variants.begin(), variants.end(),
                             [&](test_case const& test) { return known.matches(test.text, test.features()); })))
                return index;
        }
        return std::nullopt;
    }

    /// Adds a new cause, or merges the failure into the cause with the index `known`. When merging, a valid example
    /// is preferred to an invalid one, and then a shorter example to a longer one.
    void add(std::optional<std::size_t> known, fuzz::cause example, failure_signature signature) {
        // Patterns that can no longer match anything are dropped. The first pattern is always kept, because `find`
        // compares its features with those of later failures.
        signature.patterns.erase(std::remove_if(signature.patterns.begin() + (signature.patterns.empty() ? 0 : 1),
                                                signature.patterns.end(),
                                                std::mem_fn(&feature_pattern::is_exhausted)),
                                 signature.patterns.end());
        if (!known) {
            causes_.push_back(std::move(example));
            signatures_.push_back(std::move(signature));
            return;
        }
        fuzz::cause& kept = causes_[*known];
        if (std::pair(!example.is_valid, example.input.size()) < std::pair(!kept.is_valid, kept.input.size()))
            kept = std::move(example);
        failure_signature& merged = signatures_[*known];
        merged.patterns.insert(merged.patterns.end(), signature.patterns.begin(), signature.patterns.end());
        merged.substrings.merge(signature.substrings);
        merged.keys.merge(signature.keys);
    }

private:
    static bool intersect(std::set<std::string> const& a, std::set<std::string> const& b) {
        return std::find_first_of(a.begin(), a.end(), b.begin(), b.end()) != a.end();
    }

    std::vector<fuzz::cause> causes_;
    std::vector<failure_signature> signatures_;
    std::uint64_t passes_seen_ = 0;
};

} // namespace ridley::detail::comparison
