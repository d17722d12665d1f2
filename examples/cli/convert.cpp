// Chooses a sink and a parsing function for each input file, and reads the files one after another.

#include "convert.hpp"

#include "document_sink.hpp"
#include "extensions.hpp"
#include "input.hpp"
#include "job.hpp"
#include "location_warning.hpp"

#include <ridley/any_syntax.hpp>
#include <ridley/parallel.hpp>

namespace cli {
namespace {

/// Makes the same diagnostic that the library gives for a tar archive. The tool checks for archives itself, because
/// the library only recognises one if the first statement fails to parse.
ridley::diagnostic tar_diagnostic(job const& next) {
    ridley::diagnostic report;
    report.code = ridley::diagnostic_code::compressed;
    report.message = tar_advice;
    report.source = next.source_name;
    return report;
}

/// Returns the syntax that the output file's extension suggests, if the user has not chosen one with `-o`.
std::optional<ridley::syntax> suggested_syntax(arguments const& args) {
    return args.output_syntax || !args.writes_quads()
               ? std::nullopt
               : ridley::syntax_from_extension(extension_of(args.output_file));
}

class converter {
public:
    converter(arguments const& args, std::span<job const> jobs, console& messages, output& out)
        : args_(args), messages_(messages), out_(out),
          threads_(args.threads != 0 ? args.threads : std::max(std::thread::hardware_concurrency(), 1U)) {
        for (auto const& [name, iri] : args.reading.prefixes)
            out.file_iris().note_iri(iri);
        bool const needs_more_than_quads = args.writes_turtle_or_trig() || args.sort || args.keep_comments ||
                                           std::any_of(jobs.begin(), jobs.end(), std::mem_fn(&job::is_replaced));
        if (needs_more_than_quads && args.writes_quads()) {
            document_.emplace(args, args.reading.base.empty() ? jobs.front().location_iri : args.reading.base,
                              messages, out);
            return;
        }
        lines_.emplace(args, messages, out, false);
        for (unsigned worker = 0; threads_ > 1 && worker < threads_; ++worker)
            workers_.emplace_back(args, messages, out, true);
    }

    void read(job const& next) {
        try {
            out_.file_iris().start_input(uses_own_location(next) && args_.writes_quads());
            if (document_)
                document_->start_file();
            read_and_verify(next);
            if (uses_own_location(next) && out_.file_iris().input_has_file_iri())
                inputs_with_file_iris_.push_back(&next);
            has_lost_comments_ |= document_ && next.is_replaced && document_->saw_comment() && !args_.keep_comments;
        } catch (tar_archive const&) {
            messages_.report(tar_diagnostic(next));
        } catch (std::bad_alloc const&) {
            throw std::runtime_error("out of memory while reading " + next.source_name);
        } catch (std::system_error const& failure) {
            if (failure.code() != std::errc::resource_unavailable_try_again)
                throw;
            throw std::runtime_error("cannot start " + std::to_string(threads_) +
                                     " threads, for lack of memory or a limit on processes; lower --threads");
        }
    }

    void finish() {
        if (document_)
            document_->finish();
        warn_of_location_iris(args_, inputs_with_file_iris_, out_.file_iris(), messages_);
        if (has_lost_comments_ && messages_.status() == exit_status::valid)
            messages_.warn(args_.output_file +
                           " is replaced without its comments; --keep-comments would keep them");
    }

    bool saw_named_graph() const {
        return (document_ && document_->saw_named_graph()) || (lines_ && lines_->saw_named_graph()) ||
               std::any_of(workers_.begin(), workers_.end(), std::mem_fn(&line_sink::saw_named_graph));
    }

private:
    /// Whether relative IRIs in this input are resolved against the input's own `file:` IRI.
    bool uses_own_location(job const& next) const {
        bool const allows_relative_iris =
            to_string(next.syntax).starts_with('t'); // Turtle or TriG, of any version.
        return allows_relative_iris && args_.reading.base.empty() && next.name != "-";
    }

    void read_and_verify(job const& next) {
        auto const is_parse_over = [this, before = messages_.fatal_errors()] {
            return messages_.fatal_errors() != before || out_.has_failed();
        };
        input in(next.name, args_.part, messages_, {threads_, is_parse_over});
        ridley::result const outcome = with_strictness(
            args_.strictness, [&]<class Strictness>(Strictness /*policy*/) { return read<Strictness>(in, next); });
        if (outcome || messages_.status() == exit_status::trouble)
            return;
        try {
            in.verify_rest(outcome.error().span.begin);
        } catch (ridley::read_error const& failure) {
            messages_.fail(next.name + ": " + failure.what());
        }
    }

    template <ridley::strictness_policy Strictness>
    ridley::result read(input& in, job const& next) {
        using ridley::any_syntax;
        ridley::options const settings = options_for(next, args_);
        if (next.markup && document_)
            return ridley::parse_html<any_syntax, Strictness>(in, *document_, settings, *next.markup);
        if (next.markup)
            return ridley::parse_html<any_syntax, Strictness>(in, *lines_, settings, *next.markup);
        unsigned const parsers = in.parser_threads();
        if (parsers > 1 && document_)
            return ridley::parse_parallel<any_syntax, Strictness>(in, *document_, settings, {.threads = parsers});
        if (parsers > 1)
            return ridley::parse_per_worker<any_syntax, Strictness>(in, std::span(workers_).first(parsers),
                                                                    settings);
        if (document_)
            return ridley::parse<any_syntax, Strictness>(in, *document_, settings);
        return ridley::parse<any_syntax, Strictness>(in, *lines_, settings);
    }

    arguments const& args_;
    console& messages_;
    output& out_;
    unsigned threads_;
    std::optional<document_sink> document_;
    std::optional<line_sink> lines_;
    std::vector<line_sink> workers_;
    std::vector<job const*> inputs_with_file_iris_;
    bool has_lost_comments_ = false;
};

} // namespace

void convert(arguments args, console& messages, output& out) {
    if (!args.prefixes_file.empty())
        args.reading.prefixes.merge(prefixes_of(args.prefixes_file, messages));
    std::vector<job> jobs;
    std::optional<std::uint64_t> raw_total = 0;
    for (std::size_t index = 0; index < args.files.size(); ++index) {
        job& next = jobs.emplace_back(make_job(args, index, messages));
        next.raw_bytes_before = raw_total.value_or(0);
        std::optional<std::uint64_t> const size = raw_size(next.name, args.part);
        raw_total = raw_total && size ? std::optional(*raw_total + *size) : std::nullopt;
        // An input must not also be the output, with one exception: an empty first input is read before anything is
        // written. That happens in `ridley *.nt > all.nt`, where the shell has just emptied `all.nt`.
        std::error_code unknown;
        bool const is_harmless = index == 0 && std::filesystem::file_size(next.name, unknown) == 0;
        if (args.writes_quads() && !is_harmless && out.is_same_file_as(next.name))
            throw std::runtime_error(next.source_name +
                                     " is both input and output; to replace a file, name it with --output");
    }

    std::optional<ridley::syntax> const suggested = suggested_syntax(args);
    auto const suggest = [&](std::string const& options) {
        messages.warn(args.output_file + " is written as N-Quads, whatever its name; give -o " + options);
    };
    if (suggested == ridley::syntax::turtle || suggested == ridley::syntax::trig)
        suggest(std::string(to_string(*suggested)));
    if (has_unsupported_archive_extension(args.output_file))
        messages.warn(args.output_file + " is not packed as its name says; only .gz, .bz2, .xz and .zst are");

    if (!args.skolem_base.empty() && args.reading.blank_scope.empty() && args.writes_quads())
        messages.warn("--skolemize without --blank-scope gives the same IRIs to different data under one file "
                      "name, and random IRIs to a pipe; give --blank-scope");

    converter all(args, jobs, messages, out);
    for (job const& next : jobs)
        if (messages.status() == exit_status::valid || args.check || args.reading.keep_going) {
            messages.start_file(next.raw_bytes_before, raw_total);
            all.read(next);
        }
    all.finish();
    // N-Quads output without named graphs is valid N-Triples, so a `.nt` name needs a warning only if there was a
    // named graph.
    if (suggested == ridley::syntax::ntriples && !args.merge_graphs && all.saw_named_graph())
        suggest("ntriples --merge-graphs to leave out the names of its graphs");
}

} // namespace cli
