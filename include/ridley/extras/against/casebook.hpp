#pragma once

// The causes found so far, and the signs by which each is known again.

#include <ridley/extras/against/examiner.hpp>

#include <set>

namespace ridley::detail::comparison {

/// What a shrunk finding has in common with others of its cause. Any one that fits is enough.
struct signs {
    std::vector<pattern> patterns{};
    std::set<std::string> needles{}; // Text that shows the fault wherever it stands.
    /// Of a near miss, what is wrong and the edit. Of a refusal in certain surroundings, its place and its message.
    /// Of a dataset, its traits.
    std::set<std::string> keys{};

    bool has_needle_in(std::string_view text) const {
        return std::any_of(needles.begin(), needles.end(),
                           [&](auto const& it) { return text.find(it) != text.npos; });
    }

    bool fit(std::string_view text, feature_set const& features) const {
        return has_needle_in(text) || std::any_of(patterns.begin(), patterns.end(),
                                                  [&](pattern const& it) { return it.matches(features); });
    }
};

class casebook {
public:
    std::vector<fuzz::cause> const& causes() const noexcept { return causes_; }

    /// Whether a document is expected to show a known cause.
    bool explains(std::string_view text, feature_set const& features) const {
        return std::any_of(signs_.begin(), signs_.end(), [&](signs const& it) { return it.fit(text, features); });
    }
    bool explains(specimen const& it) const { return !signs_.empty() && explains(it.text, it.features()); }

    bool has(symptom what) const noexcept {
        return std::any_of(causes_.begin(), causes_.end(),
                           [what](fuzz::cause const& it) { return it.what == what; });
    }

    bool knows_mistake(std::string const& mistake) const {
        return std::any_of(signs_.begin(), signs_.end(),
                           [&](signs const& it) { return it.keys.contains(mistake); });
    }

    /// The one pattern that a document matches, if it is to be tried all the same. A pattern that is too broad
    /// would hide other causes, so a new one is tried often, and one that has held up seldom.
    pattern* pattern_to_try(specimen const& document, random_source& random) {
        feature_set const features = document.features();
        std::vector<pattern*> matching;
        for (signs& each : signs_) {
            if (each.has_needle_in(document.text))
                return nullptr;
            for (pattern& it : each.patterns)
                if (it.matches(features))
                    matching.push_back(&it);
        }
        if (matching.size() != 1)
            return nullptr;
        std::size_t const held = matching.front()->confirmations;
        return random.one_in(1 + held * held) ? matching.front() : nullptr;
    }

    /// Notes how a document came out that was tried for a pattern. With another symptom, it has another cause.
    void note_trial(pattern& tried, specimen const& document, std::optional<symptom> fault) {
        for (std::size_t index = 0; fault && index != causes_.size(); ++index)
            for (pattern const& it : signs_[index].patterns)
                if (&it == &tried)
                    *fault == causes_[index].what ? static_cast<void>(++tried.confirmations)
                                                  : tried.exclude(std::array{document.features()});
    }

    /// Narrows the signs that the documents which have passed since the last call contradict.
    void learn(examiner const& parser) {
        std::deque<passed_document> const& passed = parser.passed();
        auto const fresh = static_cast<std::size_t>(parser.passes() - std::exchange(passes_seen_, parser.passes()));
        for (auto last = passed.end() - std::ptrdiff_t(std::min(fresh, passed.size())); last != passed.end();
             ++last)
            for (signs& each : signs_) {
                std::erase_if(each.needles,
                              [&](auto const& it) { return last->text.find(it) != std::string::npos; });
                for (pattern& it : each.patterns)
                    if (it.matches(last->features))
                        it.exclude(passed);
            }
    }

    /// The index of the known cause that a finding belongs to. `forms` are other documents that show its fault.
    std::optional<std::size_t> find(symptom what, signs const& its, std::span<specimen const> forms) const {
        for (std::size_t index = 0; index != causes_.size(); ++index) {
            signs const& known = signs_[index];
            auto const is_same = [&its](pattern const& it) {
                return !its.patterns.empty() && it.has_features_of(its.patterns.front());
            };
            if (causes_[index].what == what &&
                (meet(known.needles, its.needles) || meet(known.keys, its.keys) ||
                 std::any_of(known.patterns.begin(), known.patterns.end(), is_same) ||
                 std::any_of(forms.begin(), forms.end(),
                             [&](specimen const& it) { return known.fit(it.text, it.features()); })))
                return index;
        }
        return std::nullopt;
    }

    /// Of two examples, a valid one is the better, and then the shorter.
    void add(std::optional<std::size_t> known, fuzz::cause example, signs its) {
        // The first is kept even so, to know its features again.
        its.patterns.erase(std::remove_if(its.patterns.begin() + (its.patterns.empty() ? 0 : 1), its.patterns.end(),
                                          std::mem_fn(&pattern::is_spent)),
                           its.patterns.end());
        if (!known) {
            causes_.push_back(std::move(example));
            signs_.push_back(std::move(its));
            return;
        }
        fuzz::cause& kept = causes_[*known];
        if (std::pair(!example.is_valid, example.input.size()) < std::pair(!kept.is_valid, kept.input.size()))
            kept = std::move(example);
        signs& all = signs_[*known];
        all.patterns.insert(all.patterns.end(), its.patterns.begin(), its.patterns.end());
        all.needles.merge(its.needles);
        all.keys.merge(its.keys);
    }

private:
    static bool meet(std::set<std::string> const& a, std::set<std::string> const& b) {
        return std::find_first_of(a.begin(), a.end(), b.begin(), b.end()) != a.end();
    }

    std::vector<fuzz::cause> causes_;
    std::vector<signs> signs_;
    std::uint64_t passes_seen_ = 0;
};

} // namespace ridley::detail::comparison
