#pragma once

// Chooses the documents that another parser is given.

#include <ridley/extras/against/inquest.hpp>

#include <unordered_set>

namespace ridley::detail::comparison {

class campaign {
public:
    /// Asked before each document; false ends the run.
    using observer = std::function<bool(campaign const&)>;

    campaign(description const& all, generation::reference_parser reference, candidate parser,
             fuzz::against_options const& options, bool needs_nquads)
        : author_(all, std::move(reference),
                  options.disputed ? generation::forms::disputed_too : generation::forms::sound),
          tokens_(tokens_of(all)), examiner_(std::move(parser), seconds(options.timeout), needs_nquads),
          options_(options), random_(options.seed) {}

    void run(observer const& goes_on) {
        goes_on_ = &goes_on;
        while (elapsed() < options_.seconds && (options_.documents == 0 || documents_ < options_.documents) &&
               goes_on(*this)) {
            examiner_.forget_grades();
            // The first documents show what passes, which is what a cause is told apart by.
            bool const is_near_miss = ++documents_ > 20 && options_.near_misses && random_.one_in(3);
            is_near_miss ? try_near_miss() : try_valid();
            cases_.learn(examiner_);
        }
    }

    std::vector<fuzz::cause> const& causes() const noexcept { return cases_.causes(); }
    double elapsed() const noexcept { return seconds(std::chrono::steady_clock::now() - start_).count(); }
    std::uint64_t runs() const noexcept { return examiner_.runs(); }
    std::uint64_t passes() const noexcept { return examiner_.passes(); }

private:
    static constexpr double time_to_finish = 15;

    derivation unexplained_document(std::size_t most_statements) {
        auto const is_unexplained = [this](derivation const& it, generation::reading const& found) {
            std::string const text = text_of(it);
            std::array<quad, 1> const to_come{}; // A document starts with directives, and is not empty for that.
            return !cases_.explains(
                text, features_of(it, text, found.quads.empty() ? std::span<quad const>(to_come) : found.quads));
        };
        return author_.write(random_, 1 + random_.below(most_statements),
                             causes().empty() ? author::filter() : is_unexplained);
    }

    /// Of a few documents, the one with the most that no other has had.
    derivation newest_document() {
        derivation best;
        std::vector<std::uint64_t> most;
        for (int tries = 0; tries != 4; ++tries) {
            derivation next = unexplained_document(5);
            std::vector<std::uint64_t> fresh = survey(next).coverage;
            std::erase_if(fresh, [this](std::uint64_t it) { return covered_.contains(it); });
            if (tries == 0 || fresh.size() > most.size()) {
                best = std::move(next);
                most = std::move(fresh);
            }
        }
        covered_.insert(most.begin(), most.end());
        return best;
    }

    void try_valid() {
        if (!causes().empty() && random_.one_in(3) && try_pattern())
            return;
        if (std::optional<specimen> const it = specimen_of(newest_document(), author_); it && !cases_.explains(*it))
            follow_up(*it);
        else
            try_pattern(); // One may be so broad that it leaves nothing else.
    }

    bool try_pattern() {
        for (int tries = 0; tries != 8; ++tries) {
            std::optional<specimen> const it = specimen_of(author_.write(random_, 1 + random_.below(3)), author_);
            if (pattern* const guess = it ? cases_.pattern_to_try(*it, random_) : nullptr) {
                cases_.note_trial(*guess, *it, examiner_.examine(*it).fault);
                return true;
            }
        }
        return false;
    }

    /// Of many edits, one that is new in its token, and whose kind of mistake has been tried least.
    void try_near_miss() {
        using times = std::pair<std::size_t, std::size_t>;
        std::optional<specimen> best;
        times fewest;
        derivation valid;
        for (int tries = 0; tries != 60 && (!best || fewest != times()); ++tries) {
            if (tries % 10 == 0)
                valid = unexplained_document(3);
            derivation edited = valid;
            add_typo(edited, tokens_, random_);
            std::optional<specimen> it = specimen_of(edited, author_);
            if (!it || it->is_valid() || cases_.knows_mistake(it->mistake()))
                continue;
            times const tried{times_tried_[kind_of(*it) + it->edited_token()], times_tried_[kind_of(*it)]};
            if ((!best || tried < fewest) && !cases_.explains(*it)) {
                best = std::move(it);
                fewest = tried;
            }
        }
        if (!best)
            return;
        ++times_tried_[kind_of(*best)];
        ++times_tried_[kind_of(*best) + best->edited_token()];
        follow_up(*best);
    }

    /// Parsers are most often lax where the input ends.
    static std::string kind_of(specimen const& near_miss) {
        diagnostic const& error = near_miss.expected.outcome.error();
        std::string_view const rest =
            std::string_view(near_miss.text).substr(static_cast<std::size_t>(error.span.begin));
        return to_text({to_string(error.code), trim(rest).empty() ? " at the end" : ""});
    }

    void follow_up(specimen const& it) {
        auto const may_go_on = [this] {
            return elapsed() < options_.seconds + time_to_finish && (*goes_on_)(*this);
        };
        if (std::optional<symptom> const what = examiner_.examine(it).fault)
            inquest(author_, examiner_, cases_, *what, may_go_on).run(it);
    }

    author author_;
    std::vector<std::string> tokens_;
    examiner examiner_;
    casebook cases_;
    fuzz::against_options options_;
    random_source random_;

    observer const* goes_on_ = nullptr;
    std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
    std::unordered_set<std::uint64_t> covered_;
    std::map<std::string, std::size_t> times_tried_; // By kind of near miss.
    std::uint64_t documents_ = 0;
};

} // namespace ridley::detail::comparison
