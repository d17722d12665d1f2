#pragma once

// Checks the properties that must hold for any input in any dialect.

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

/// Returns whether a term can be written in RDF 1.2 so that a parser with `strict` reads it back.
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
    collector reread;
    // The depth limit is raised because a writer may put a reifier in brackets, which adds a level of nesting.
    result const outcome = parse<Dialect>(written, reread, {.limits = {.max_depth = 2 * limits{}.max_depth}});
    fuzz::require(static_cast<bool>(outcome), "what is written can be read");
    fuzz::require(fuzz::isomorphic(quads, reread.quads), "what is written reads back as the same dataset");
}

/// A transcript that throws `fuzz::finding` if the parser keeps reporting without advancing. A correct parser
/// reports at most one statement and one error for each byte of input, so many more calls than that mean an endless
/// loop.
template <std::derived_from<transcript> Transcript>
class stall_detecting : public Transcript {
public:
    explicit stall_detecting(std::string_view input) noexcept : remaining_calls_(4 * input.size() + 4) {}

    void on_statement_begin() {
        count_call();
        Transcript::on_statement_begin();
    }

    void on_diagnostic(diagnostic const& report) {
        if (report.severity == severity::error)
            count_call();
        Transcript::on_diagnostic(report);
    }

private:
    void count_call() { fuzz::require(remaining_calls_-- != 0, "reading moves forward, and does not stall"); }

    std::size_t remaining_calls_;
};

/// Runs the property checks on one input. The random choices, such as chunk sizes and parser options, are seeded
/// from the input's bytes. A failure can therefore be reproduced from the input alone.
template <dialect Dialect>
class property_checker {
public:
    explicit property_checker(std::string_view text) : text_(text), random_(stable_mix(0, text)) {
        if (!random_.one_in(8))
            settings_.base = "http://example.org/a/b?c";
        if (random_.one_in(8))
            settings_.limits = {1 + random_.below(4),
                                random_.one_in(2) ? 100 + random_.below(1500) : 65536 + random_.below(1500)};
        if (random_.one_in(8))
            settings_.blank_scope = "x";
        settings_.keep_going = true;
    }

    /// Runs every single-threaded check. The check with threads is slow, so it runs on one input in 16.
    void check_all() {
        for (property const check : properties)
            (this->*check)();
        if (random_.one_in(16))
            check_threads();
    }

    /// Runs one randomly chosen check, because a fuzzer finds more by trying many inputs than by checking each
    /// fully. The check with threads is chosen rarely, since starting threads is the slowest step.
    void check_one() {
        random_.one_in(64) ? check_threads() : (this->*properties[random_.below(properties.size())])();
    }

private:
    using property = void (property_checker::*)();

    transcript const& strict_run() { return validated_run<strict, transcript>(strict_run_); }
    transcript const& lenient_run() { return validated_run<lenient, located_transcript>(lenient_run_); }

    template <class Strictness, class Transcript>
    transcript const& validated_run(std::optional<transcript>& cached) const {
        if (!cached)
            require_well_formed(cached.emplace(parse_whole<Strictness, Transcript>()));
        return *cached;
    }

    void check_chunking() {
        fuzz::require(parse_in_chunks<strict, transcript>() == strict_run(), chunking_property);
    }
    void check_lenient_chunking() {
        fuzz::require(parse_in_chunks<lenient, located_transcript>() == lenient_run(), chunking_property);
    }
    void check_threads() {
        fuzz::require(parse_on_threads() == lenient_run(), "threads give the same quads and diagnostics as one");
    }

    void check_pedantic() {
        std::optional<transcript> checked;
        fuzz::require(!validated_run<pedantic, transcript>(checked).accepted ||
                          (strict_run().accepted && strict_run().quads == checked->quads),
                      "strict accepts what pedantic accepts");
    }

    void check_lenient() {
        // The lenient run also records positions, which take memory. Under a tight memory limit it may therefore
        // reject a statement that the strict run accepts.
        bool const has_default_limit = settings_.limits.max_statement_bytes == limits{}.max_statement_bytes;
        fuzz::require(!strict_run().accepted || !has_default_limit ||
                          (lenient_run().accepted && lenient_run().quads == strict_run().quads),
                      "lenient accepts what strict accepts");
    }

    void check_storages() { require_storages_agree(strict_run()); }
    void check_stopping() { require_stopping_agrees(strict_run()); }

    template <class Writer, class Syntax>
    void check_writing() {
        if (!strict_run().quads.empty() && are_rdf_terms(strict_run().quads))
            round_trip<Writer, Syntax>(strict_run());
    }

    static constexpr std::string_view chunking_property =
        "input gives the same quads and diagnostics however it is cut";
    static constexpr std::array<property, 8> properties{&property_checker::check_chunking,
                                                        &property_checker::check_lenient_chunking,
                                                        &property_checker::check_pedantic,
                                                        &property_checker::check_lenient,
                                                        &property_checker::check_storages,
                                                        &property_checker::check_stopping,
                                                        &property_checker::check_writing<nquads_writer, nquads>,
                                                        &property_checker::check_writing<trig_writer, trig>};

    template <class Strictness, class Transcript>
    transcript parse_whole() const {
        stall_detecting<Transcript> recorded(text_);
        recorded.close(parse<Dialect, Strictness>(text_, recorded, settings_));
        return static_cast<transcript&&>(recorded);
    }

    template <class Strictness, class Transcript>
    transcript parse_in_chunks() {
        stall_detecting<Transcript> recorded(text_);
        auto parser = make_push_parser<Dialect, Strictness>(recorded, settings_);
        std::size_t const longest = std::size_t{1} << random_.below(9);
        for (std::string_view rest = text_; !rest.empty();) {
            std::size_t const size = std::min(rest.size(), 1 + random_.below(longest));
            parser.write(rest.substr(0, size));
            rest.remove_prefix(size);
        }
        recorded.close(parser.finish());
        return static_cast<transcript&&>(recorded);
    }

    transcript parse_on_threads() {
        stall_detecting<located_transcript> recorded(text_);
        recorded.close(parse_parallel<Dialect, lenient>(text_, recorded, settings_, {2, 16 + random_.below(200)}));
        return static_cast<transcript&&>(recorded);
    }

    void require_well_formed(transcript const& recorded) const {
        std::uint64_t skipped_until = 0;
        for (diagnostic const& report : recorded.diagnostics) {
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
        for (quad const& each : recorded.quads)
            for (term const* const component : {&each.subject, &each.predicate, &each.object, &each.graph})
                fuzz::require(is_utf8(component->value()) &&
                                  (!component->is_iri() || has_scheme(component->value())),
                              "terms arrive finished");
    }

    void require_storages_agree(transcript const& expected) const {
        collector kept;
        parse<Dialect, owned>(text_, kept, settings_);
        interned terms;
        collector<id_quad> ids;
        parse<Dialect>(text_, ids, settings_, terms);
        fuzz::require(kept.quads == expected.quads &&
                          std::equal(ids.quads.begin(), ids.quads.end(), expected.quads.begin(),
                                     expected.quads.end(),
                                     [&terms](id_quad const& a, quad const& b) { return terms[a] == b; }),
                      "all storages agree");
    }

    void require_stopping_agrees(transcript const& expected) const {
        options stopping = settings_;
        stopping.keep_going = false;
        collector until_first_error;
        bool const accepted = static_cast<bool>(parse<Dialect>(text_, until_first_error, stopping));
        fuzz::require(
            accepted == expected.accepted && until_first_error.quads.size() <= expected.quads.size() &&
                std::equal(until_first_error.quads.begin(), until_first_error.quads.end(), expected.quads.begin()),
            "stopping at an error gives the start of what going on gives");
    }

    template <class Writer, class Syntax>
    void round_trip(transcript const& expected) const {
        std::string written;
        try {
            parse<Dialect>(text_, Writer(written), settings_);
        } catch (write_error const&) {
            // The dialect has its own kinds of term, or allows terms in positions where RDF does not, so the writer
            // cannot write these quads.
            return;
        }
        require_reads_back<Syntax>(written, expected.quads);
    }

    std::string_view text_;
    random_source random_;
    options settings_;
    std::optional<transcript> strict_run_, lenient_run_;
};

template <dialect Dialect>
void check_one_property(std::string_view input) {
    property_checker<Dialect>(input).check_one();
}

} // namespace ridley::detail
