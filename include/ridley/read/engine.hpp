#pragma once

#include <ridley/grammar/state.hpp>
#include <ridley/read/explain.hpp>
#include <ridley/read/options.hpp>
#include <ridley/read/recovery.hpp>
#include <ridley/read/reporter.hpp>
#include <ridley/read/retry_gate.hpp>

namespace ridley::detail {

inline constexpr language no_language{};

/// What the dialect, the policies and the sink ask of the statement loop.
struct setup {
    language const* dialect = &no_language;
    strictness_value strictness;
    term_checks const* checks = nullptr;
    bool wants_positions = false;
    bool wants_comments = false;
    bool wants_boundaries = false;
    std::string_view fault{}; // Why the dialect cannot be used, if so.
};

/// The one statement loop. It runs the grammar over a window of the input, and decides what each attempt comes to:
/// a statement, a repair, an error, or a wait for more. It knows neither the sink nor where the bytes come from.
class engine {
public:
    enum class outcome : std::uint8_t {
        quads,  // The entries are quads.
        output, // There may be trace steps, diagnostics, and entries of any kind.
        need_input,
        done,
    };

    engine(setup const& how, options const& settings);

    RIDLEY_INLINE outcome next() {
        if (mode_ != mode::running || cursor_ == window_end_) [[unlikely]]
            return resume();
        char const* const stop = attempt();
        if (stop == nullptr || s_.flags != 0 || stop > trusted_end_) [[unlikely]]
            return settle(stop);
        cursor_ = stop;
        stated_ += s_.entries.size() - s_.first_entry;
        return outcome::quads;
    }

    std::span<entry> entries() const noexcept { return s_.entries.from(0); }
    std::vector<trace_step>& trace() noexcept { return s_.trace; }
    std::vector<diagnostic>& diagnostics() noexcept { return reports_.fresh; }
    bool has_ended() const noexcept { return mode_ == mode::done || mode_ == mode::reporting; }
    bool is_line_based() const noexcept { return dialect_.line_based; }
    result const& result_so_far() const noexcept { return reports_.outcome; }

    /// Says that the text at `from`, which `release_input` returned, is now at `to`.
    void move_window(std::uintptr_t from, char const* to) noexcept;
    /// Gives up what has been parsed, and returns the first byte that is still needed.
    char const* release_input();
    /// Lets the window, which starts at `first` if it is new, reach to `last`.
    void extend_window(char const* first, char const* last, bool is_last) noexcept;

    /// The whole input, followed by `stop_index::readable` zero bytes: the index then reaches its last token too.
    void open_padded(std::string_view text) noexcept;

    void note_transcoding() noexcept { s_.transcoded = reports_.place.transcoded = true; }
    /// For text that starts at `offset` in something larger, whose positions `relocate` completes.
    void embed(std::uint64_t offset, std::function<void(position&)> relocate);
    void scope_blank_nodes(std::string_view prefix) { s_.blank_prefix += prefix; }
    /// Says that the window is now `history`, all parsed, and that `skipped` bytes lie between the old one and its
    /// end.
    void jump(std::string_view history, std::size_t skipped) noexcept;
    void refuse(diagnostic_code code, message words);
    void stop() noexcept;
    result finish() noexcept;

private:
    friend class speculation;

    enum class mode : std::uint8_t { starting, running, waiting, skipping, reporting, done };

    RIDLEY_INLINE char const* attempt() {
        if (speculating_)
            s_.first_entry = s_.entries.size();
        else
            s_.release();
        s_.start_attempt();
        try {
            return start_symbol_.function(s_, cursor_, start_symbol_.parser);
        } catch (over_budget const& excess) {
            over_budget_ = excess;
            return nullptr;
        }
    }

    char const* attempt_again();
    void configure(options const& settings);
    std::string absolute(std::string_view iri);

    outcome resume();
    outcome start();
    void pass_byte_order_mark();
    outcome settle(char const* stop);
    std::optional<outcome> interruption();
    outcome wait();
    outcome end_document();

    char const* clip() const noexcept;
    bool is_utf8_until(char const* stop) noexcept;
    bool fits(char const* stop) const noexcept;
    void run_on();

    outcome commit(char const* stop);
    void apply(event const& happening);
    void add_comments(char const* stop);
    void locate_events(char const* stop);

    std::optional<outcome> repair_between_statements();
    outcome fail(char const* stop);
    outcome fail_too_large(std::string_view opening = {});
    std::string_view runaway_token() const noexcept;
    char const* horizon_of(char const* at) const noexcept;
    outcome reject(diagnostic const& report, std::string_view text, char const* at, bool in_long_string);
    outcome skip();
    char const* end_of_own_comment();
    outcome finish_skipping(char const* end);

    language const& dialect_;
    step start_symbol_;
    mode mode_ = mode::starting;
    bool speculating_ = false;
    std::optional<over_budget> over_budget_;
    bool keep_going_;
    bool is_last_ = false;
    bool starts_midway_ = false; // It reads a byte range.

    char const* cursor_ = nullptr; // The start of the next statement.
    char const* window_end_ = nullptr;
    char const* valid_end_ = nullptr;   // UTF-8 is validated in blocks, ahead of the grammar.
    char const* trusted_end_ = nullptr; // A statement that ends by here needs no further check.

    std::uint64_t stated_ = 0; // The entries so far.
    std::optional<std::uint64_t> stated_at_directive_;

    std::optional<retry_gate> gate_;             // While a statement waits for its end.
    std::optional<std::size_t> awaited_horizon_; // The offset in its statement of an error that waits for its line.
    std::optional<recovery> recovery_;           // While a bad statement is skipped.
    std::optional<diagnostic> skipped_error_;

    reporter reports_;
    state s_;
};

} // namespace ridley::detail
