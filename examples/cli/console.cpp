// Formats each message as text or JSON, and counts the messages for the summary at the end of the run.

#include "console.hpp"

#include <ridley/core/diagnostic/render.hpp>

#include "descriptors.hpp"
#include "text.hpp"

#include <unistd.h>

#include <cstdlib>
#include <utility>

namespace cli {
namespace {

std::string_view environment(char const* name) {
    char const* const value = std::getenv(name); // NOLINT(concurrency-mt-unsafe): the tool never calls setenv.
    return value != nullptr ? value : "";
}

bool is_capable_terminal() { return ::isatty(STDERR_FILENO) != 0 && environment("TERM") != "dumb"; }

std::string json_string(std::string_view text) {
    // `printable` writes escapes that are valid in JSON, except for the escape of a byte that is not UTF-8. Such
    // text is therefore escaped twice, which turns the backslash of that escape into an ordinary character.
    return '"' + printable(ridley::detail::is_utf8(text) ? std::string(text) : printable(text), "\"\\") + '"';
}

std::string json_span(ridley::byte_span span) {
    return R"({"begin":)" + std::to_string(span.begin) + R"(,"end":)" + std::to_string(span.end) + '}';
}

std::string json_position(std::uint64_t line, std::uint64_t column, ridley::byte_span span) {
    return R"(,"line":)" + std::to_string(line) + R"(,"column":)" + std::to_string(column) + R"(,"span":)" +
           json_span(span);
}

std::string json_line(ridley::diagnostic const& found) {
    std::string line = R"({"file":)" + json_string(found.source) + R"(,"line":)" + std::to_string(found.line) +
                       R"(,"column":)" + std::to_string(found.column) + R"(,"severity":)" +
                       json_string(to_string(found.severity)) + R"(,"code":)" + json_string(to_string(found.code)) +
                       R"(,"message":)" + json_string(found.message) + R"(,"expected":)" +
                       json_string(found.expected) + R"(,"found":)" + json_string(found.found) + R"(,"span":)" +
                       json_span(found.span);
    if (auto const& other = found.related)
        line += R"(,"related":{"label":)" + json_string(other->label) +
                json_position(other->line, other->column, other->span) + '}';
    if (auto const& edit = found.suggestion)
        line += R"(,"suggestion":{"text":)" + json_string(edit->text) +
                json_position(edit->line, edit->column, edit->span) + '}';
    if (found.skipped.begin != found.skipped.end)
        line += R"(,"skipped":)" + json_span(found.skipped);
    return line + "}\n";
}

std::string format_counts(std::string const& title,
                          std::map<ridley::diagnostic_code, std::uint64_t> const& counts) {
    std::uint64_t total = 0;
    std::string kinds;
    for (auto const& [code, count] : counts) {
        kinds.append(total == 0 ? " (" : ", ").append(std::to_string(count)).append(" ").append(to_string(code));
        total += count;
    }
    return title + std::to_string(total) + kinds + ')';
}

} // namespace

console::console(arguments const& args)
    : json_(args.json), keeps_going_(args.reading.keep_going),
      colour_(is_capable_terminal() && environment("NO_COLOR").empty()),
      // The progress line is not shown if the data goes to a terminal too, because the two would be mixed.
      shows_progress_(is_capable_terminal() && !args.json &&
                      (args.check || args.count || !args.output_file.empty() || ::isatty(STDOUT_FILENO) == 0)),
      max_messages_(args.max_messages != 0 ? args.max_messages : ~std::uint64_t{0}) {}

void console::print(std::string const& text) {
    std::string const whole = (std::exchange(progress_on_screen_, false) ? "\r\x1B[K" : "") + text;
    write_all(STDERR_FILENO, whole); // A failure to write to standard error cannot be reported anywhere.
}

void console::print_without_position(std::string const& severity, std::string_view message) {
    print(json_ ? R"({"severity":)" + json_string(severity) + R"(,"message":)" + json_string(message) + "}\n"
                : "ridley: " + severity + ": " + printable(message) + '\n');
}

void console::report(ridley::diagnostic const& found) {
    std::scoped_lock const lock(mutex_);
    bool const is_error = found.severity == ridley::severity::error;
    bool const is_skipped = found.skipped.begin != found.skipped.end;
    status_ = std::max(status_, ridley::detail::status_after(found));
    // An error normally ends the parse unless its statement was skipped. The exception is a graph without its
    // closing brace: with `--keep-going`, the parse continues after that error although nothing is skipped.
    bool const is_fatal =
        is_error && !is_skipped && !(keeps_going_ && found.code == ridley::diagnostic_code::unclosed_graph);
    if (is_fatal)
        ++fatal_errors_;
    else if (!is_error || is_skipped)
        ++(is_error ? skipped_ : repairs_)[found.code];
    if (is_fatal || ++messages_ <= max_messages_)
        print(json_ ? json_line(found) : render(found, {.colour = colour_}));
}

void console::fail(std::string_view message) {
    std::scoped_lock const lock(mutex_);
    status_ = exit_status::trouble;
    print_without_position("error", message);
}

void console::warn(std::string_view message) {
    std::scoped_lock const lock(mutex_);
    print_without_position("warning", message);
}

void console::note(std::string_view message) {
    std::scoped_lock const lock(mutex_);
    if (!json_)
        print("ridley: " + printable(message) + '\n');
}

void console::start_file(std::uint64_t raw_bytes_in_earlier_files,
                         std::optional<std::uint64_t> raw_total) noexcept {
    progress_.raw_bytes_in_earlier_files = raw_bytes_in_earlier_files;
    progress_.raw_total = raw_total;
}

void console::add_bytes(std::uint64_t count, std::uint64_t raw_bytes_in_this_file) {
    progress_.text_bytes += count;
    progress_.raw_bytes_in_this_file = raw_bytes_in_this_file;
    if (!shows_progress_ || clock::now() < next_progress_)
        return;
    next_progress_ = clock::now() + std::chrono::milliseconds(200);
    std::scoped_lock const lock(mutex_);
    print(progress_.line(quads(), std::chrono::duration_cast<std::chrono::microseconds>(clock::now() - start_)));
    progress_on_screen_ = true;
}

void console::summarise() {
    print("");
    if (messages_ > max_messages_)
        note(std::to_string(messages_ - max_messages_) + " more messages not shown; see --max-messages");
    if (!repairs_.empty())
        note(format_counts("repairs: ", repairs_));
    if (!skipped_.empty())
        note(format_counts("statements skipped: ", skipped_));
}

} // namespace cli
