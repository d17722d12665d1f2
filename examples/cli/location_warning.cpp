// A parsed IRI does not show whether it was relative in the input: `</a>` and `<file:///a>` give the same term. To
// tell them apart, this file parses the input again with a base whose scheme is `marker_scheme` in place of
// `file:`. Exactly the IRIs that depend on the input's location then have the marker scheme. The second parse
// happens only if the output contains a `file:` IRI, and it stops at the first IRI that confirms the warning.

#include "location_warning.hpp"

#include "input.hpp"

#include <ridley/any_syntax.hpp>

namespace cli {
namespace {

/// This is as long as `file:`, so that statements count the same against `--max-statement-bytes` in both parses.
constexpr std::string_view marker_scheme = "x+fl:";

std::string with_scheme(std::string_view scheme, std::string_view iri) {
    return std::string(scheme).append(iri.substr(iri.find(':') + 1));
}

/// What is known about one input's location in the output.
struct evidence {
    std::string example;      // An IRI that was made from the location and written in full, if one was found.
    bool is_possible = false; // Such an IRI cannot be ruled out.
};

/// The sink of the second parse. It looks up each IRI with the marker scheme among the IRIs that were written.
class marked_iri_sink {
public:
    marked_iri_sink(file_iri_watcher const& watcher, evidence& found, bool is_page) noexcept
        : watcher_(watcher), found_(found), is_page_(is_page) {}

    ridley::flow operator()(ridley::quad_view const& quad) {
        for_each_iri(quad, [this](std::string_view iri) { check(iri); });
        return found_.example.empty() ? ridley::flow::proceed : ridley::flow::stop;
    }
    void on_prefix(std::string_view /*name*/, std::string_view iri) { check(iri); }
    void on_base(std::string_view iri) { check(iri); }

private:
    void check(std::string_view iri) {
        if (!iri.starts_with(marker_scheme) || !found_.example.empty())
            return;
        // HTML resolves `<base href>` by special rules under `file:`, so in a page the two parses can disagree.
        found_.is_possible |= watcher_.is_incomplete() || is_page_;
        if (std::string original = with_scheme(file_scheme, iri); watcher_.has_written(original))
            found_.example = std::move(original);
    }

    file_iri_watcher const& watcher_;
    evidence& found_;
    bool is_page_;
};

/// A console that shows no progress line, for reading an input a second time.
console without_progress() {
    arguments args;
    args.json = true;
    return console(args);
}

evidence examine_input(arguments const& args, job const& suspect, file_iri_watcher const& watcher) {
    if (suspect.location_iri.empty())
        return {"", true}; // A pipe or a descriptor cannot be read again.
    ridley::options settings = options_for(suspect, args);
    settings.base = with_scheme(marker_scheme, suspect.location_iri);
    console quiet = without_progress();
    input in(suspect.name, std::nullopt, quiet);
    evidence found;
    marked_iri_sink sink(watcher, found, suspect.markup.has_value());
    ridley::result const outcome = with_strictness(args.strictness, [&]<class Strictness>(Strictness /*policy*/) {
        return suspect.markup
                   ? ridley::parse_html<ridley::any_syntax, Strictness>(in, sink, settings, *suspect.markup)
                   : ridley::parse<ridley::any_syntax, Strictness>(in, sink, settings);
    });
    found.is_possible |= !outcome && outcome.error().code == ridley::diagnostic_code::read_failure;
    return found;
}

evidence examine_prefixes_file(arguments const& args, file_iri_watcher const& watcher) {
    auto const is_written = [&watcher](std::string_view iri) {
        return watcher.has_written(iri) || watcher.has_written_under(iri);
    };
    evidence found;
    for (auto const& [name, iri] : args.reading.prefixes)
        found.is_possible |= iri.starts_with(file_scheme) && (watcher.is_incomplete() || is_written(iri));
    if (!found.is_possible || !is_regular_input(args.prefixes_file))
        return found;
    found.is_possible = false;
    console quiet = without_progress();
    std::string const base = with_scheme(marker_scheme, ridley::file_iri(args.prefixes_file));
    for (auto const& [name, iri] : prefixes_of(args.prefixes_file, quiet, base)) {
        if (!iri.starts_with(marker_scheme))
            continue;
        found.is_possible |= watcher.is_incomplete();
        if (std::string original = with_scheme(file_scheme, iri); is_written(original))
            found.example = std::move(original);
    }
    return found;
}

/// Returns whether there was a reason to warn.
bool warn(evidence const& found, std::string const& name, std::string const& advice, console& messages) {
    if (!found.example.empty())
        messages.warn("the output has file: IRIs made from the path of " + name + ", such as <" + found.example +
                      ">, which mean nothing elsewhere; " + advice);
    else if (found.is_possible)
        messages.warn("the output has file: IRIs that may be made from the path of " + name +
                      ", and would then mean nothing elsewhere; " + advice);
    return !found.example.empty() || found.is_possible;
}

} // namespace

void warn_of_location_iris(arguments const& args, std::span<job const* const> suspects,
                           file_iri_watcher const& watcher, console& messages) {
    if (!watcher.has_found_any())
        return;
    std::string const advice =
        args.writes_turtle_or_trig() && !args.relative ? "give --relative, or --base" : "give --base";
    for (job const* const suspect : suspects)
        if (warn(examine_input(args, *suspect, watcher), suspect->name, advice, messages))
            return;
    if (!args.prefixes_file.empty() && args.prefixes_file != "-")
        warn(examine_prefixes_file(args, watcher), args.prefixes_file, "declare a base in that file", messages);
}

} // namespace cli
