#pragma once

// Shrinks one finding, and tries other forms of it to learn the signs of its cause.

#include <ridley/extras/against/casebook.hpp>
#include <ridley/extras/against/flat_form.hpp>
#include <ridley/extras/against/shrinker.hpp>

namespace ridley::detail::comparison {

class inquest {
public:
    /// Once `may_go_on` is false, no more is asked of the parser.
    inquest(author const& judge, examiner& parser, casebook& cases, symptom what, std::function<bool()> may_go_on)
        : author_(judge), examiner_(parser), cases_(cases), what_(what), may_go_on_(std::move(may_go_on)) {}

    /// Enters the finding in the casebook.
    void run(specimen const& found) {
        // Known causes are avoided at first, or a new one could shrink into them.
        specimen const least = shrunk(found, shrinker::moves::all, true);
        survey const features(least.tree);
        if (least.is_valid())
            note_valid(least, features);
        else
            signs_.keys = {least.mistake(), found.mistake(), least.edit()};
        if (what_ != symptom::accepted)
            note_needle(least);
        if (least.is_valid() && signs_.needles.empty())
            note_flat_form(least);
        cases_.learn(examiner_);
        for (pattern& each : signs_.patterns)
            each.exclude(examiner_.passed());
        note_message(least, features);

        std::optional<std::size_t> const known = cases_.find(what_, signs_, forms_);
        // One that is half shrunk cannot be told from the known ones.
        if (!known &&
            (was_cut_short_ ? cases_.has(what_) : what_ == symptom::hang && !examiner_.confirms_hang(least)))
            return;
        cases_.add(known, example_of(least, features), std::move(signs_));
    }

private:
    bool shows(std::optional<specimen> const& it) {
        was_cut_short_ = was_cut_short_ || (it && !may_go_on_());
        return it && !was_cut_short_ && examiner_.examine(*it).fault == what_;
    }

    specimen shrunk(specimen const& from, shrinker::moves allowed, bool avoids_known) {
        auto const holds = [&](derivation const& tree) {
            std::optional<specimen> const it = specimen_of(tree, author_);
            // A parser that fails on a document without quads would draw every finding to that cause.
            return it &&
                   (avoids_known ? !cases_.explains(*it)
                                 : it->expected.quads.empty() == from.expected.quads.empty()) &&
                   shows(it);
        };
        return specimen_of(shrinker(author_.grammar(), holds, allowed).run(from.tree), author_).value();
    }

    void note_valid(specimen const& least, survey const& features) {
        signs_.patterns.emplace_back(features.innermost);
        // A character that has never passed may be the cause by itself.
        for (feature const& each : traits_of_text(least.text))
            signs_.patterns.emplace_back(std::vector{each});
        if (cases_.has(what_))
            forms_.push_back(shrunk(least, shrinker::moves::only_removing, false));
    }

    /// A fault that also shows in a comment is one of the text, wherever that stands.
    void note_needle(specimen const& least) {
        std::string comment = '#' + least.text;
        std::erase_if(comment, [](char c) { return c == '\n' || c == '\r'; });
        std::optional<derivation> const tree = generation::matcher::derive(author_.grammar().document(), comment);
        std::optional<specimen> const whole = tree ? specimen_of(*tree, author_) : std::nullopt;
        if (!shows(whole))
            return;
        std::string const shortest = shrunk(*whole, shrinker::moves::all, false).text;
        std::string const needle(trim(std::string_view(shortest).substr(shortest.empty() ? 0 : 1)));
        auto const has_it = [&needle](passed_document const& it) {
            return it.text.find(needle) != std::string::npos;
        };
        if (!needle.empty() && std::none_of(examiner_.passed().begin(), examiner_.passed().end(), has_it))
            signs_.needles.insert(needle);
    }

    void note_flat_form(specimen const& least) {
        std::string const gist = gist_of(least);
        auto const holds = [&](std::vector<quad> const& quads) {
            std::optional<specimen> const it = flat_specimen(quads);
            return quads.empty() == least.expected.quads.empty() && shows(it) &&
                   (what_ != symptom::refused || gist_of(*it) == gist);
        };
        if (!holds(least.expected.quads))
            return;
        std::vector<quad> const fewest = dataset_shrinker(least.expected.quads, holds).run();
        std::vector<feature> const traits = telling_traits(fewest);
        signs_.patterns.emplace_back(traits);
        // The pattern may turn out to be too broad, while another finding still shrinks to the same.
        std::uint64_t sum = 0;
        for (feature const& each : traits)
            sum += each.back();
        signs_.keys.insert(to_text({gist, number(sum)}));
        forms_.push_back(flat_specimen(fewest).value());
    }

    /// It has no derivation, and so only the traits of its text and its dataset.
    std::optional<specimen> flat_specimen(std::span<quad const> quads) const {
        std::string text = flat_text(quads, author_.grammar().is_line_based());
        generation::reading found = author_.read(text);
        if (!found.outcome || found.has_disputed_term)
            return std::nullopt;
        return specimen{plain(author_.grammar().document()), std::move(text), std::move(found)};
    }

    /// Two alternatives that are refused only in certain surroundings, and in the same words, have one cause.
    void note_message(specimen const& least, survey const& features) {
        if (what_ == symptom::refused && signs_.patterns.front().needs_surroundings() && !gist_of(least).empty())
            signs_.keys.insert(to_text({gist_of(least), number(features.places)}));
    }

    /// The words of the parser's message that do not come from the input.
    std::string gist_of(specimen const& it) {
        std::string gist;
        std::string_view said = examiner_.examine(it).said;
        for (said = said.substr(std::min(said.find('\n'), said.size())); !said.empty();) {
            std::string_view const word(said.begin(), std::find_if_not(said.begin(), said.end(), is_letter));
            gist += word.size() > 2 && it.text.find(word) == std::string::npos ? word : "";
            said.remove_prefix(std::max<std::size_t>(word.size(), 1));
        }
        return gist;
    }

    fuzz::cause example_of(specimen const& least, survey const& features) {
        std::span<quad const> const quads = least.expected.quads;
        return {what_,
                least.text,
                least.is_valid(),
                least.is_valid() ? as_nquads(quads).value_or(flat_text(quads, true))
                                 : least.expected.outcome.error().message,
                examiner_.examine(least).said,
                features.productions};
    }

    author const& author_;
    examiner& examiner_;
    casebook& cases_;
    symptom what_;
    std::function<bool()> may_go_on_;
    bool was_cut_short_ = false;

    signs signs_;
    std::vector<specimen> forms_; // Other documents that show the same fault.
};

} // namespace ridley::detail::comparison
