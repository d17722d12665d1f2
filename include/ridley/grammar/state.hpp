#pragma once

#include <ridley/grammar/failure.hpp>
#include <ridley/grammar/scope.hpp>
#include <ridley/model/iri.hpp>
#include <ridley/policy/sink.hpp>
#include <ridley/policy/strictness.hpp>
#include <ridley/scan/stop_index.hpp>

#include <optional>

namespace ridley::detail {

inline constexpr term_view no_term{};

/// The registers through which productions hand terms to one another.
struct frame {
    term_view const* term = &no_term; // The last one read.
    term_view const* subject = &no_term;
    term_view const* predicate = &no_term;
    term_view const* object = &no_term;
};

/// All that backtracking has to restore, besides the position.
struct mark {
    frame now;
    std::size_t entries = 0;
};

/// The checks that a strictness can add. They are behind pointers so that other parsers do not compile them.
struct term_checks {
    bool (*iri)(state&, std::string_view iri, std::string_view source);
    bool (*language)(state&, std::string_view tag, std::string_view source);
    bool (*built)(state&, term_view const& term, std::string_view source);
    bool (*takes_plain_names)(std::string_view space);
};

/// What the grammar works on during one attempt at one statement. An attempt changes nothing that outlasts it, so
/// it can be thrown away and made again: with more input, with repairs, or to learn what was expected.
class state {
public:
    /// Reasons for the statement loop to leave its fast path.
    enum flag : unsigned {
        starved = 1, // The outcome depends on what follows `end`.
        eventful = 2,
    };

    // The input.
    char const* end = nullptr;
    char const* watch = nullptr; // Expectations are noted from here on. It is `end` unless a failure is explained.
    char const* begin = nullptr; // Of the statement.
    bool last_input = false;     // Nothing follows `end`.
    std::size_t padding = 0;     // Zero bytes that can be read after `end`, if that is the end of the input.
    char const* origin = nullptr;
    std::uint64_t origin_offset = 0;

    // The statement so far.
    unsigned flags = 0;
    frame now;
    term_view const* graph = &no_term;
    term_view const* last_string = &no_term;
    std::string_view prefix_name;
    std::size_t depth_left = 0;
    std::size_t first_entry = 0;
    std::uint64_t blank_count = 0;
    std::string_view commented_gap;       // The last stretch of white space that held a comment.
    char const* no_prefix_from = nullptr; // A run of name characters that has no colon after it.
    char const* no_prefix_before = nullptr;
    std::vector<std::string_view> comments;
    std::vector<trace_step> trace;
    std::size_t trace_depth = 0;
    std::vector<std::shared_ptr<void>> payloads;
    failure failed;
    bool warned = false; // Perhaps by an alternative that then failed.

    // The settings.
    strictness_value strictness;
    term_checks const* checks = nullptr;
    bool repairing = false;
    bool explaining = false;
    bool wants_positions = false;
    bool wants_comments = false;
    bool line_based = false;
    bool transcoded = false; // The input was UTF-16.
    std::size_t max_depth = 0;
    std::size_t max_bytes = 0;
    std::string blank_prefix;

    scope context;
    // A piece that is parsed ahead of its turn guesses the prefixes it does not declare, and notes each guess.
    std::function<std::optional<std::string>(std::string_view)> guess_prefix;
    prefix_table assumed;

    journal entries;
    stop_index index;

    state() = default; // Clearing the arena would slow every start.

    std::uint64_t offset_of(char const* at) const noexcept { return origin_offset + distance(origin, at); }

    /// Always false, for a terminal to return.
    RIDLEY_INLINE bool starve() noexcept {
        flags |= starved;
        return false;
    }

    RIDLEY_INLINE void index_from(char const* at) noexcept {
        if (!index.covers(at))
            index.cover(at, end + padding);
    }

    RIDLEY_INLINE bool has(char const* at, std::size_t size = 1) noexcept {
        if (size <= distance(at, end)) [[likely]]
            return true;
        return starve();
    }

    RIDLEY_INLINE unsigned peek(char const* at) noexcept { return has(at) ? byte(*at) : no_byte; }

    /// `peek` for a parser that may be passed over, and so would not otherwise appear among the expected.
    RIDLEY_INLINE unsigned peek(char const* at, expectation const& wanted) {
        if (at < watch) [[likely]]
            return byte(*at);
        return peek_watched(at, wanted);
    }

    /// Takes back the white space and comments that the last token skipped.
    RIDLEY_NOINLINE char const* token_end(char const* start, char const* at) const noexcept {
        if (at == end_of(commented_gap) && commented_gap.data() >= start)
            at = commented_gap.data();
        while (at > start && (line_based ? !not_blank::contains(at[-1]) : is_space(at[-1])))
            --at;
        return at;
    }

    std::string_view token(char const* start, char const* at) const noexcept {
        return between(start, token_end(start, at));
    }

    /// A namespace can be checked once for all its plain names.
    RIDLEY_NOINLINE prefix_table::entry const& define_prefix(std::string_view name, term_view const& space) {
        std::string_view const iri = space.value();
        prefix_table::entry& prefix = context.prefixes.set(name, iri);
        bool const scanned = space.is_iri() && term_access::is_scanned(space);
        bool const plain = iri.size() <= prefix_table::short_iri &&
                           (scanned || (!contains<iri_stop>(iri) && has_scheme(iri))) &&
                           (checks == nullptr || checks->takes_plain_names(iri));
        prefix.plain_size = plain ? iri.size() : prefix_table::not_plain;
        return prefix;
    }

    // One load for each: a vector load of pointers that were just stored one by one stalls the processor.
    RIDLEY_INLINE mark save() const noexcept {
        frame const volatile& from = now;
        return {{from.term, from.subject, from.predicate, from.object}, entries.size()};
    }

    RIDLEY_INLINE void restore(mark const& earlier) noexcept {
        now = earlier.now;
        drop_entries(earlier.entries);
    }

    RIDLEY_NOINLINE void drop_entries(std::size_t keep) noexcept {
        entries.truncate(keep);
        if (!edits_.empty())
            undo_edits(keep);
    }

    /// Notes that a sequence could not go on here.
    RIDLEY_COLD void stuck(char const* at, expectation const& wanted) {
        failed.advance(at);
        note_expected(at, wanted);
    }

    /// Fails with a cause, unless another alternative does better. `reach` is how far this one came.
    RIDLEY_COLD bool fail(problem const& cause, char const* reach) {
        flags |= eventful;
        failed.advance(reach);
        if (!failed.final && failed.reach == reach && !std::exchange(failed.has_cause, true))
            failed.cause.assign(cause);
        return false;
    }

    /// Fails the whole statement.
    RIDLEY_COLD bool abort(problem const& cause) {
        if (!failed.final) {
            failed.clear();
            fail(cause, end_of(cause.source));
        }
        return give_up();
    }

    bool give_up() noexcept {
        flags |= eventful;
        failed.final = true;
        return false;
    }

    RIDLEY_COLD void warn(problem const& cause) {
        std::string_view const text = hold(to_text(cause.words));
        event& warning = add(event::kind::warning);
        warning.code = cause.code;
        warning.text = text;
        warning.source = cause.source;
        warned = true;
    }

    bool may_repair(switches which) const noexcept { return repairing && detail::has(strictness.enabled, which); }

    /// Where a token is decoded.
    RIDLEY_NOINLINE std::span<char> scratch() {
        if (scratch_.size() == 0)
            scratch_ = byte_block(65536);
        return {scratch_.data(), scratch_.size()};
    }

    /// Makes room for `size` bytes at the top of the arena, without taking them.
    RIDLEY_INLINE char* reserve(std::size_t size) {
        if (!memory_.has_room(size)) [[unlikely]]
            grow_memory(size);
        return memory_.top();
    }

    RIDLEY_INLINE bool has_room(std::size_t size = sizeof(term_view)) const noexcept {
        return memory_.has_room(size);
    }

    /// Makes a term that there is room for the current one.
    RIDLEY_INLINE term_view const* put(term_view const& term) noexcept {
        return now.term = new (take(sizeof term)) term_view(term);
    }

    RIDLEY_INLINE char* take(std::size_t reserved) noexcept { return memory_.take(reserved); }

    RIDLEY_INLINE char* top() const noexcept { return memory_.top(); }
    RIDLEY_INLINE void take_until(char* aligned, std::size_t more) noexcept { memory_.take_until(aligned, more); }

    RIDLEY_INLINE char* allocate(std::size_t size) {
        reserve(size);
        return take(size);
    }

    /// Copies that last until the statement has been delivered.
    RIDLEY_INLINE term_view const* hold(term_view const& term) {
        return new (allocate(sizeof term)) term_view(term);
    }

    RIDLEY_NOINLINE std::string_view hold(std::string_view text) {
        char* const start = allocate(text.size());
        return between(start, copy(text, start));
    }

    RIDLEY_INLINE void add(term_view const* subject, term_view const* predicate, term_view const* object) {
        entry& quad = push();
        quad.subject = subject;
        quad.predicate = predicate;
        quad.object = object;
        quad.graph = graph;
    }

    RIDLEY_NOINLINE event& add(event::kind what) {
        flags |= eventful;
        auto* const held = new (allocate(sizeof(event))) event{what};
        entry& slot = push();
        slot.subject = nullptr;
        slot.happening = held;
        return *held;
    }

    /// Replaces a dialect's own value, in a way that backtracking undoes.
    void edit_state(std::size_t index, std::shared_ptr<void> value) {
        add(event::kind::state_edit);
        edits_.push_back({entries.size() - 1, index, std::exchange(context.states[index].value, std::move(value))});
    }

    void keep_edits() noexcept { edits_.clear(); }

    std::size_t held_bytes() const noexcept { return memory_.used() + entries.size() * sizeof(entry); }

    /// Forgets the statements so far.
    RIDLEY_INLINE void release() noexcept {
        if (flags != 0) [[unlikely]] {
            drop_entries(0);
            entries.forget_growth();
            if (!payloads.empty())
                payloads.clear();
            memory_.reset();
        }
        entries.truncate(0);
        memory_.rewind();
    }

    RIDLEY_INLINE void start_attempt() noexcept {
        if (flags != 0) [[unlikely]]
            clear_attempt();
        now = {};
        failed.reach = no_prefix_before = nullptr;
        blank_count = 0;
    }

private:
    struct edit {
        std::size_t entry;
        std::size_t index;
        std::shared_ptr<void> before;
    };

    RIDLEY_COLD void undo_edits(std::size_t keep) noexcept {
        for (; !edits_.empty() && edits_.back().entry >= keep; edits_.pop_back())
            context.states[edits_.back().index].value = std::move(edits_.back().before);
    }

    RIDLEY_NOINLINE void clear_attempt() noexcept {
        flags = 0;
        failed.clear();
        depth_left = max_depth;
        last_string = &no_term;
        commented_gap = {};
        prefix_name = {};
        comments.clear();
        trace.clear();
        trace_depth = 0;
        warned = false;
    }

    void note_expected(char const* at, expectation const& wanted) {
        if (at == watch && explaining)
            for (std::size_t i = 0; i < wanted.size; ++i)
                failed.expect(wanted.names[i]);
    }

    RIDLEY_COLD unsigned peek_watched(char const* at, expectation const& wanted) {
        note_expected(at, wanted);
        return peek(at);
    }

    RIDLEY_INLINE entry& push() {
        if (entries.full()) [[unlikely]]
            grow_entries();
        return entries.push();
    }

    void afford(std::size_t more) {
        flags |= eventful;
        if (held_bytes() + more > max_bytes)
            throw over_budget{};
    }

    RIDLEY_COLD void grow_entries() {
        afford(sizeof(entry));
        entries.grow();
    }

    RIDLEY_COLD void grow_memory(std::size_t size) {
        afford(size);
        memory_.grow(size);
    }

    std::vector<edit> edits_;
    byte_block scratch_;
    alignas(8) std::array<char, 8192> first_memory_;
    arena memory_{first_memory_.data(), first_memory_.size()};
};

} // namespace ridley::detail
