#pragma once

// The statement loop that every entry point uses. After each attempt to parse a statement, the engine decides
// whether to deliver the statement, repair it, report an error, skip it, or wait for more input. The engine does
// not know the sink or where the bytes come from. The functions that do not run for every statement are defined in
// engine.ipp.

#include <ridley/core/attempt/retry_gate.hpp>
#include <ridley/core/engine/setup.hpp>

namespace ridley::detail {

class engine {
public:
    enum class outcome : std::uint8_t {
        quads,  // All the new entries are quads, and there is nothing else to deliver.
        output, // There may be a trace, diagnostics, and entries of any kind to deliver.
        need_input,
        done,
    };

    /// Creates an engine at the start of a document, with the base and the prefixes that the options give.
    engine(setup const& config, options const& given);
    /// Creates an engine with the default values of all other options.
    explicit engine(setup const& config, limits const& given = {}) noexcept;
    engine(engine const&) = delete;
    engine& operator=(engine const&) = delete;
    ~engine();

    // Reading.

    /// Discards the entries of the previous statement, and parses the next statement.
    RIDLEY_INLINE outcome next() {
        parser_.forget_output();
        return add_next();
    }

    /// Parses the next statement, and appends its entries to those of the earlier statements. All the entries that
    /// are kept count towards the size limit for one statement.
    RIDLEY_INLINE outcome add_next() {
        if (mode_ != mode::running || input().pending().empty()) [[unlikely]]
            return resume();
        char const* const stop = parser_.attempt();
        return parser_.commit_if_only_quads(stop) ? outcome::quads : handle_first_attempt(stop);
    }

    std::span<output_entry> entries() const noexcept { return parser_.current().output.all(); }
    trivial_vector<trace_step> const& trace() const noexcept { return parser_.current().statement.trace(); }
    /// Returns the diagnostics that have not been delivered. They stay in the list until the caller clears it.
    diagnostic_list& diagnostics() noexcept { return reports_.undelivered(); }

    input_window const& input() const noexcept { return parser_.current().input; }
    detail::scope const& scope() const noexcept { return parser_.current().scope; }
    parse_settings const& settings() const noexcept { return parser_.current().settings; }
    std::size_t held_bytes() const noexcept { return parser_.current().output.held_bytes(); }
    std::size_t limit() const noexcept { return parser_.current().output.limit(); }
    result const& result_so_far() const noexcept { return reports_.outcome(); }

    /// Returns the position of the first token of the statement that produced the current entries.
    position locate_statement() {
        reports_.advance(parser_.current().statement.begin());
        return reports_.here().where;
    }

    // Input. `attach` tells the engine where the input is in memory, and `extend` or `complete` how much has
    // arrived.

    /// Sets the cursor to the end of `parsed`. That text has already been parsed, and is needed only because
    /// diagnostics may quote it.
    void attach(std::string_view parsed) noexcept {
        parser_.input().attach(end_of(parsed), parsed.ends_with('\r'));
        reports_.attach(parsed);
    }

    /// Tells the engine that the input has arrived up to `last`, and that more may follow.
    void extend(char const* last) noexcept;

    /// Tells the engine that the input ends at `last`. `padding` is the number of zero bytes after `last` that may
    /// safely be read.
    void complete(char const* last, std::size_t padding = 0) noexcept {
        parser_.input().extend(last, true, padding);
    }

    /// Makes the engine stop referring to the input, so that the caller can move the input in memory. Returns the
    /// last part of the parsed text. The caller must keep that text, and pass it to `attach` at its new address.
    std::string_view detach();

    /// Tells the engine that its input was converted from UTF-16.
    void note_transcoding() noexcept {
        parser_.input().note_transcoding();
        reports_.note_transcoding();
    }

    // Checkpoints.

    enum class lines : std::uint8_t {
        counted,
        // The cursor is at the start of a line, and the caller will count the lines since `start` itself.
        uncounted
    };

    /// Tells whether the engine has parsed all the input that has arrived, and that input ends between two
    /// statements.
    bool has_caught_up() const noexcept {
        return (mode_ == mode::running || mode_ == mode::waiting) && input().pending().empty();
    }

    /// Tells whether, since `start`, a statement has run into the size limit, or an error could not be diagnosed
    /// without the text before the starting place. A worker thread leaves such a statement to the coordinator.
    bool has_met_limit_or_missed_text() const noexcept { return parser_.has_met_limit() || has_missed_text_; }
    /// If a bad statement is being skipped, moves the cursor back to its start. A following call of
    /// `take_checkpoint` then returns the place before that statement.
    void abandon_skipping() noexcept;

    /// Adds to this engine's result a diagnostic that a worker's engine has produced.
    void record(diagnostic const& report) { result_access::record(reports_.outcome(), report); }

    /// Moves the engine's state into a checkpoint for the place before the first statement that is not committed.
    /// The caller must call `start` before the engine reads again. The current entries stay valid until that call.
    checkpoint take_checkpoint(lines counting = lines::counted);
    /// Makes the engine continue from a checkpoint. The caller must call `attach` afterwards.
    void start(checkpoint&& from);

    // Ending the parse.

    bool has_ended() const noexcept { return mode_ == mode::done || mode_ == mode::last_diagnostic; }
    /// Ends the parse with an error that is not about the document's text, such as an invalid option or a read
    /// failure.
    void end_with_error(diagnostic_code code, std::string_view text);
    /// Ends the parse because the sink has asked to stop.
    void stop() noexcept {
        result_access::stop(reports_.outcome());
        mode_ = mode::done;
    }
    result finish() noexcept;

private:
    enum class mode : std::uint8_t {
        starting, // The engine has not yet checked for a byte order mark.
        running,
        waiting, // The engine waits for the rest of a statement.
        // A statement has failed, and its diagnostic needs more of the following text.
        awaiting_error_context,
        skipping,        // The engine searches for the end of a bad statement.
        last_diagnostic, // The parse has ended, but its last diagnostic is not yet delivered.
        done
    };

    outcome resume();
    outcome handle_first_attempt(char const* stop);
    outcome handle_attempt(char const* stop);
    outcome continue_from(char const* at) noexcept;
    outcome commit(char const* stop);
    void change_block(event const& change);
    outcome wait(mode waiting = mode::waiting) noexcept;
    outcome begin_document();
    outcome handle_empty_input();

    outcome try_repairs(attempt_result const& attempted);
    outcome fail(attempt_result const& attempted);
    outcome reject();
    bool skip();
    outcome finish_skipping();

    mode mode_ = mode::starting;
    bool keep_going_ = false;
    bool has_missed_text_ = false;
    bool is_retry_due_ = false; // The gate has allowed another attempt since the engine began to wait.
    retry_gate gate_;
    // While the mode is `awaiting_error_context`, this is the distance from the cursor to the error.
    std::size_t error_offset_ = 0;
    // This is the bad statement that is being skipped. Its error is published when the skipped bytes are known.
    std::unique_ptr<rejection> rejected_;
    engine_parts parts_;
    reporter reports_;
    statement_parser parser_;
};

} // namespace ridley::detail

#ifndef RIDLEY_SEPARATE_COMPILATION
#include <ridley/core/engine/engine.ipp>
#endif
