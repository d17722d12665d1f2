#pragma once

// The one statement loop. It decides what comes of each attempt: a statement to deliver, a repair, an error, a
// skip, or a wait for more input. It knows neither the sink nor where the bytes come from. The paths that are not
// taken for every statement are defined in engine.ipp.

#include <ridley/core/attempt/retry_gate.hpp>
#include <ridley/core/attempt/statement_parser.hpp>
#include <ridley/core/engine/setup.hpp>

namespace ridley::detail {

struct rejection;
class statement_skipper;

class engine {
public:
    enum class outcome : std::uint8_t {
        quads,  // The new entries are quads.
        output, // There may be a trace, diagnostics, and entries of any kind.
        need_input,
        done,
    };

    /// It stands at the start of a document, with the base and the prefixes of the options.
    engine(setup const& config, options const& given);
    engine(engine const&) = delete;
    engine& operator=(engine const&) = delete;
    ~engine();

    // Reading.

    /// Reads on. The entries from before are gone.
    RIDLEY_INLINE outcome next() {
        parser_.forget_output();
        return add_next();
    }

    /// Reads on, and keeps the entries from before. They count towards the limit on a statement.
    RIDLEY_INLINE outcome add_next() {
        if (mode_ != mode::running || input().pending().empty()) [[unlikely]]
            return resume();
        char const* const stop = parser_.attempt();
        return parser_.commit_if_only_quads(stop) ? outcome::quads : handle_first_attempt(stop);
    }

    std::span<output_entry> entries() const noexcept { return parser_.current().output.all(); }
    plain_list<trace_step> const& trace() const noexcept { return parser_.current().statement.trace(); }
    /// They stay until the caller clears them.
    std::vector<diagnostic>& diagnostics() noexcept { return reports_.undelivered(); }

    input_window const& input() const noexcept { return parser_.current().input; }
    detail::scope const& scope() const noexcept { return parser_.current().scope; }
    parse_settings const& settings() const noexcept { return parser_.current().settings; }
    std::size_t held_bytes() const noexcept { return parser_.current().output.held_bytes(); }
    std::size_t limit() const noexcept { return parser_.current().output.limit(); }
    result const& result_so_far() const noexcept { return reports_.outcome(); }

    /// Of the first token of the statement whose entries these are.
    position locate_statement() {
        reports_.advance(parser_.current().statement.begin());
        return reports_.here().where;
    }

    // Input. `attach` says where it lies, and `extend` how much of it has arrived.

    /// The next statement starts at the end of `parsed`, which diagnostics may quote.
    void attach(std::string_view parsed) noexcept {
        parser_.input().attach(end_of(parsed), parsed.ends_with('\r'));
        reports_.attach(parsed);
    }

    /// `padding` is as for `window::extend`.
    void extend(char const* last, bool is_complete, std::size_t padding = 0) noexcept {
        parser_.input().extend(last, is_complete, padding);
    }

    /// Lets go of the input, so that it can be moved. Returns the parsed text that has to be attached again.
    std::string_view detach();

    /// Says that the text was made from UTF-16.
    void note_transcoding() noexcept {
        parser_.input().note_transcoding();
        reports_.note_transcoding();
    }

    // Checkpoints.

    enum class lines : std::uint8_t {
        counted,
        uncounted // The cursor is at the start of a line, and the caller answers for the lines since `start`.
    };

    /// Whether all that has arrived is read, and ends between two statements.
    bool has_caught_up() const noexcept {
        return (mode_ == mode::running || mode_ == mode::waiting) && input().pending().empty();
    }

    /// Whether the limit, or not knowing the text before it, has had a say in anything since `start`.
    bool has_met_limit_or_missed_text() const noexcept { return parser_.has_met_limit() || has_missed_text_; }
    /// Goes back to the start of a statement that is being skipped, if there is one, for `leave`.
    void abandon_skipping() noexcept;

    /// Counts a diagnostic of another engine, whose checkpoint this one takes over.
    void record(diagnostic const& report) { result_access::record(reports_.outcome(), report); }

    /// Reports the place before the first statement that is not committed. The entries last until `start`, which
    /// has to come before any more reading.
    checkpoint leave(lines counting = lines::counted);
    /// The input has to be attached after this.
    void start(checkpoint&& from);

    // The end.

    bool has_ended() const noexcept { return mode_ == mode::done || mode_ == mode::last_diagnostic; }
    /// Ends the document with an error that is not about its text.
    void refuse(diagnostic_code code, std::string_view text);
    /// Ends it because the sink has asked to.
    void stop() noexcept {
        result_access::stop(reports_.outcome());
        mode_ = mode::done;
    }
    result finish() noexcept;

private:
    enum class mode : std::uint8_t {
        starting, // Before any byte order mark.
        running,
        waiting,                // For the rest of a statement.
        awaiting_error_context, // It waits for the text after an error.
        skipping,               // A bad statement.
        last_diagnostic,        // A last diagnostic.
        done
    };

    outcome resume();
    outcome handle_first_attempt(char const* stop);
    outcome handle_attempt(char const* stop);
    outcome continue_from(char const* at) noexcept;
    outcome commit(char const* stop);
    void note_block(event const& change);
    outcome wait() noexcept;
    outcome begin_document();
    outcome handle_empty_input();
    outcome end_document();

    outcome try_repairs(verdict const& attempted);
    outcome fail(verdict const& attempted);
    outcome reject(rejection&& rejected);
    outcome start_skipping(rejection&& rejected);
    outcome finish_skipping(diagnostic&& error);

    mode mode_ = mode::starting;
    bool keep_going_;
    bool has_missed_text_ = false;
    retry_gate gate_;
    std::size_t error_offset_ = 0; // In the statement, while `awaiting_error_context`.
    std::unique_ptr<statement_skipper> skipper_;
    reporter reports_;
    statement_parser parser_;
};

} // namespace ridley::detail

#ifndef RIDLEY_SEPARATE_COMPILATION
#include <ridley/core/engine/engine.ipp>
#endif
