#include "convert.hpp"

#include "dialects.hpp"
#include "input.hpp"
#include "sinks.hpp"
#include "text.hpp"

#include <ridley/html.hpp>
#include <ridley/parallel.hpp>

namespace cli {
namespace {

/// One file, and how to read it.
struct job {
    std::string name;
    ridley::options settings;
    std::optional<ridley::markup> markup{};
};

std::string extension_of(std::filesystem::path const& name) {
    return (is_named_as_archive(name) ? name.stem() : name).extension().string();
}

job plan(arguments const& given, std::size_t index) {
    job next{given.files[index], given.reading};
    if (given.files.size() > 1)
        next.settings.blank_scope = std::to_string(index + 1).insert(0, "f");
    std::string const kind = given.input_syntax.empty() ? extension_of(next.name) : '.' + given.input_syntax;
    next.settings.syntax = given.input_syntax.empty() ? ridley::syntax_from_extension(kind)
                                                      : ridley::syntax_from_name(given.input_syntax);
    if (equal_ignoring_case(kind, ".html") || equal_ignoring_case(kind, ".htm"))
        next.markup = ridley::markup::html;
    if (equal_ignoring_case(kind, ".xhtml"))
        next.markup = ridley::markup::xhtml;
    if (next.markup && given.part)
        throw std::runtime_error("--part is for N-Triples and N-Quads, not for pages");
    if (next.markup)
        next.settings.syntax = ridley::syntax::turtle;
    // A pipe is like standard input, and a missing file is reported when it is read.
    std::error_code ignored;
    if (!next.settings.syntax && next.name != "-" && std::filesystem::is_regular_file(next.name, ignored))
        throw std::runtime_error("cannot tell the syntax of " + next.name + " from its extension; name it with -i");
    next.settings.syntax = next.settings.syntax.value_or(ridley::syntax::trig);
    return next;
}

class converter {
public:
    converter(arguments const& given, console& messages, output const& out)
        : given_(given), messages_(messages),
          threads_(given.threads != 0 ? given.threads : std::max(std::thread::hardware_concurrency(), 1U)) {
        bool const is_nested =
            given.output_syntax == ridley::syntax::turtle || given.output_syntax == ridley::syntax::trig;
        if (is_nested && !given.check && !given.count) {
            nested_.emplace(given, messages, out);
            for (auto const& [name, iri] : given.reading.prefixes)
                nested_->on_prefix(name, iri);
            return;
        }
        lines_.emplace(given, messages, out, false);
        for (unsigned worker = 0; threads_ > 1 && worker < threads_; ++worker)
            workers_.emplace_back(given, messages, out, true);
    }

    void read(job const& next) {
        input in(next.name, given_.part, messages_);
        ridley::result const outcome = given_.strictness == strictness::pedantic  ? read<ridley::pedantic>(in, next)
                                       : given_.strictness == strictness::lenient ? read<ridley::lenient>(in, next)
                                                                                  : read<ridley::strict>(in, next);
        if (outcome || messages_.status() == trouble)
            return;
        try {
            in.verify_rest();
        } catch (ridley::read_error const& failure) {
            messages_.fail(next.name + ": " + failure.what());
        }
    }

private:
    template <ridley::strictness_policy Strictness>
    ridley::result read(input& in, job const& next) {
        using ridley::any_syntax;
        if (next.markup && nested_)
            return ridley::parse_html<any_syntax, Strictness>(in, *nested_, next.settings, *next.markup);
        if (next.markup)
            return ridley::parse_html<any_syntax, Strictness>(in, *lines_, next.settings, *next.markup);
        if (threads_ > 1 && nested_)
            return ridley::parse_parallel<any_syntax, Strictness>(in, *nested_, next.settings,
                                                                  {.threads = threads_});
        if (threads_ > 1)
            return ridley::parse_per_worker<any_syntax, Strictness>(in, std::span(workers_), next.settings);
        if (nested_)
            return ridley::parse<any_syntax, Strictness>(in, *nested_, next.settings);
        return ridley::parse<any_syntax, Strictness>(in, *lines_, next.settings);
    }

    arguments const& given_;
    console& messages_;
    unsigned threads_;
    std::optional<nested_sink> nested_;
    std::optional<line_sink> lines_;
    std::vector<line_sink> workers_;
};

} // namespace

void convert(arguments const& given, console& messages, output const& out) {
    std::vector<job> jobs;
    for (std::size_t index = 0; index < given.files.size(); ++index)
        jobs.push_back(plan(given, index));
    converter all(given, messages, out);
    for (job const& next : jobs)
        if (messages.status() == valid || given.check || given.reading.keep_going)
            all.read(next);
}

} // namespace cli
