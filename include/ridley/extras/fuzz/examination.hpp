#pragma once

// The properties that must hold for any input in any dialect.

#include <ridley/core/model/stable_hash.hpp>
#include <ridley/core/read/parse.hpp>
#include <ridley/core/read/push_parser.hpp>
#include <ridley/extras/fuzz/finding.hpp>
#include <ridley/extras/fuzz/isomorphism.hpp>
#include <ridley/extras/fuzz/random_source.hpp>
#include <ridley/extras/fuzz/transcript.hpp>
#include <ridley/extras/threads/parallel.hpp>
#include <ridley/extras/write/line_writer.hpp>
#include <ridley/extras/write/turtle_writer.hpp>

#ifndef RIDLEY_SEPARATE_COMPILATION
#include <ridley/dialect/nquads.hpp>
#include <ridley/dialect/trig.hpp>
#endif

namespace ridley::detail {

/// Whether RDF 1.2 has a spelling for a term that reads back under `strict`.
inline bool is_rdf_term(term_view const& term) {
    if (term.is_triple())
        return is_rdf_term(term.triple().subject) && is_rdf_term(term.triple().predicate) &&
               is_rdf_term(term.triple().object);
    for (subtag_reader subtags(term.language()); !subtags.done(); subtags.advance())
        if (subtags.current().size() > longest_subtag)
            return false;
    return !contains<iri_stop>(term.is_iri() ? term.value() : term.datatype());
}

inline bool are_rdf_terms(std::span<quad const> quads) {
    return std::all_of(quads.begin(), quads.end(), [](quad const& each) {
        return is_rdf_term(each.subject) && is_rdf_term(each.predicate) && is_rdf_term(each.object) &&
               is_rdf_term(each.graph);
    });
}

template <dialect Dialect>
void require_reads_back(std::string const& written, std::span<quad const> quads) {
    collector again;
    // A reifier that is written in brackets is one level deeper.
    result const outcome = parse<Dialect>(written, again, {.limits = {.max_depth = 2 * limits{}.max_depth}});
    fuzz::require(static_cast<bool>(outcome), "what is written can be read");
    fuzz::require(fuzz::isomorphic(quads, again.quads), "what is written reads back as the same dataset");
}

/// A transcript that ends a parse which has stalled. Each byte gives at most one statement and one error.
template <std::derived_from<transcript> Transcript>
class watched : public Transcript {
public:
    explicit watched(std::string_view input) noexcept : left_(4 * input.size() + 4) {}

    void on_statement_begin() {
        spend();
        Transcript::on_statement_begin();
    }

    void on_diagnostic(diagnostic const& report) {
        if (report.severity == severity::error)
            spend();
        Transcript::on_diagnostic(report);
    }

private:
    void spend() { fuzz::require(left_-- != 0, "reading moves forward, and does not stall"); }

    std::size_t left_;
};

/// The checks for one input. Its bytes seed the cuts and the options, so a finding can be replayed from them alone.
template <dialect Dialect>
class examination {
public:
    explicit examination(std::string_view text) : text_(text), random_(stable_mix(0, text)) {
        if (!random_.one_in(8))
            settings_.base = "http://example.org/a/b?c";
        if (random_.one_in(8))
            settings_.limits = {1 + random_.below(4),
                                random_.one_in(2) ? 100 + random_.below(1500) : 65536 + random_.below(1500)};
        if (random_.one_in(8))
            settings_.blank_scope = "x";
        settings_.keep_going = true;
    }

    void check_all() {
        for (property const check : properties)
            (this->*check)();
        if (random_.one_in(16))
            check_threads();
    }

    /// A fuzzer finds more by trying more inputs. Starting threads takes longest.
    void check_one() {
        random_.one_in(64) ? check_threads() : (this->*properties[random_.below(properties.size())])();
    }

private:
    using property = void (examination::*)();

    transcript const& plain() { return sound<strict, transcript>(plain_); }
    transcript const& repaired() { return sound<lenient, located_transcript>(repaired_); }

    template <class Strictness, class Transcript>
    transcript const& sound(std::optional<transcript>& known) const {
        if (!known)
            require_sound(known.emplace(whole<Strictness, Transcript>()));
        return *known;
    }

    void check_cuts() { fuzz::require(cut<strict, transcript>() == plain(), cut_alike); }
    void check_repaired_cuts() { fuzz::require(cut<lenient, located_transcript>() == repaired(), cut_alike); }
    void check_threads() {
        fuzz::require(threaded() == repaired(), "threads give the same quads and diagnostics as one");
    }

    void check_pedantic() {
        std::optional<transcript> checked;
        fuzz::require(!sound<pedantic, transcript>(checked).accepted ||
                          (plain().accepted && plain().quads == checked->quads),
                      "strict accepts what pedantic accepts");
    }

    void check_lenient() {
        // Positions take memory, so under a tight limit the lenient run may refuse more.
        bool const roomy = settings_.limits.max_statement_bytes == limits{}.max_statement_bytes;
        fuzz::require(!plain().accepted || !roomy || (repaired().accepted && repaired().quads == plain().quads),
                      "lenient accepts what strict accepts");
    }

    void check_storages() { require_storages_agree(plain()); }
    void check_stopping() { require_stopping_agrees(plain()); }

    template <class Writer, class Syntax>
    void check_writing() {
        if (!plain().quads.empty() && are_rdf_terms(plain().quads))
            round_trip<Writer, Syntax>(plain());
    }

    static constexpr std::string_view cut_alike = "input gives the same quads and diagnostics however it is cut";
    static constexpr std::array<property, 8> properties{&examination::check_cuts,
                                                        &examination::check_repaired_cuts,
                                                        &examination::check_pedantic,
                                                        &examination::check_lenient,
                                                        &examination::check_storages,
                                                        &examination::check_stopping,
                                                        &examination::check_writing<nquads_writer, nquads>,
                                                        &examination::check_writing<trig_writer, trig>};

    template <class Strictness, class Transcript>
    transcript whole() const {
        watched<Transcript> heard(text_);
        heard.close(parse<Dialect, Strictness>(text_, heard, settings_));
        return static_cast<transcript&&>(heard);
    }

    template <class Strictness, class Transcript>
    transcript cut() {
        watched<Transcript> heard(text_);
        auto parser = make_push_parser<Dialect, Strictness>(heard, settings_);
        std::size_t const longest = std::size_t{1} << random_.below(9);
        for (std::string_view rest = text_; !rest.empty();) {
            std::size_t const size = std::min(rest.size(), 1 + random_.below(longest));
            parser.write(rest.substr(0, size));
            rest.remove_prefix(size);
        }
        heard.close(parser.finish());
        return static_cast<transcript&&>(heard);
    }

    transcript threaded() {
        watched<located_transcript> heard(text_);
        heard.close(parse_parallel<Dialect, lenient>(text_, heard, settings_, {2, 16 + random_.below(200)}));
        return static_cast<transcript&&>(heard);
    }

    void require_sound(transcript const& heard) const {
        std::uint64_t skipped_until = 0;
        for (diagnostic const& report : heard.diagnostics) {
            for (byte_span const& span :
                 {report.span, report.skipped, report.related.value_or(related_place{}).span,
                  report.suggestion.value_or(suggested_edit{}).span})
                fuzz::require(span.begin <= span.end && span.end <= text_.size(),
                              "every span lies inside the input");
            fuzz::require(report.skipped.end == 0 ||
                              std::exchange(skipped_until, report.skipped.end) <= report.skipped.begin,
                          "going on after an error moves forward");
            fuzz::require(printable(report.message) == report.message && is_utf8(render(report)),
                          "a diagnostic is safe to print");
        }
        for (quad const& each : heard.quads)
            for (term const* const part : {&each.subject, &each.predicate, &each.object, &each.graph})
                fuzz::require(is_utf8(part->value()) && (!part->is_iri() || has_scheme(part->value())),
                              "terms arrive finished");
    }

    void require_storages_agree(transcript const& plain) const {
        collector kept;
        parse<Dialect, owned>(text_, kept, settings_);
        interned terms;
        collector<id_quad> ids;
        parse<Dialect>(text_, ids, settings_, terms);
        fuzz::require(kept.quads == plain.quads &&
                          std::equal(ids.quads.begin(), ids.quads.end(), plain.quads.begin(), plain.quads.end(),
                                     [&terms](id_quad const& a, quad const& b) { return terms[a] == b; }),
                      "all storages agree");
    }

    void require_stopping_agrees(transcript const& plain) const {
        options stopping = settings_;
        stopping.keep_going = false;
        collector start;
        bool const accepted = static_cast<bool>(parse<Dialect>(text_, start, stopping));
        fuzz::require(accepted == plain.accepted && start.quads.size() <= plain.quads.size() &&
                          std::equal(start.quads.begin(), start.quads.end(), plain.quads.begin()),
                      "stopping at an error gives the start of what going on gives");
    }

    template <class Writer, class Syntax>
    void round_trip(transcript const& plain) const {
        std::string written;
        try {
            parse<Dialect>(text_, Writer(written), settings_);
        } catch (write_error const&) {
            return; // The dialect has terms of its own, or terms in new positions.
        }
        require_reads_back<Syntax>(written, plain.quads);
    }

    std::string_view text_;
    random_source random_;
    options settings_;
    std::optional<transcript> plain_, repaired_;
};

template <dialect Dialect>
void check_in_turn(std::string_view input) {
    examination<Dialect>(input).check_one();
}

} // namespace ridley::detail
