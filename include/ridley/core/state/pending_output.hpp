#pragma once

// Holds the quads and events of a statement, and the memory of their terms, until they are delivered to the sink.
// When the grammar backtracks, it only has to restore the number of entries.

#include <ridley/core/diagnostic/failure_tracker.hpp>
#include <ridley/core/model/arena.hpp>
#include <ridley/core/state/event.hpp>

#include <span>

namespace ridley::detail {

/// The pending output has two buffers: an array of entries, and an arena for terms and text. The memory limit is
/// checked only when a buffer grows. Both buffers grow at the same sizes in every statement, even if they have kept
/// memory from an earlier statement. A statement therefore exceeds the limit at the same position, however the
/// input was split into chunks.
///
/// Exceeding the limit makes the attempt fail, but a request for memory is still served, so that the callers need
/// no test on their fast paths. A caller that asks for a size which the input decides calls `can_allocate` first.
class pending_output {
public:
    // The buffers are left uninitialised, because clearing them would slow down the start of every parse.
    pending_output(std::size_t limit, failure_tracker& failure) noexcept : limit_(limit), failure_(failure) {}
    pending_output(pending_output const&) = delete;
    pending_output& operator=(pending_output const&) = delete;
    ~pending_output() = default;

    // The following functions work on the entries. If the entries of earlier statements have not been released,
    // they come before those of the current statement.

    std::size_t size() const noexcept { return size_; }
    std::span<output_entry> all() const noexcept { return {entries_, size_}; }
    std::span<output_entry> of_statement() const noexcept {
        return {entries_ + statement_start_, size_ - statement_start_};
    }
    std::size_t statement_start() const noexcept { return statement_start_; }

    RIDLEY_INLINE void add(term_view const* subject, term_view const* predicate, term_view const* object) {
        output_entry& quad = push();
        quad.subject = subject;
        quad.predicate = predicate;
        quad.object = object;
        quad.graph = graph_;
    }

    RIDLEY_NOINLINE event& add(event::kind what) {
        auto* const held = new (allocate(sizeof(event))) event{what};
        output_entry& slot = push();
        slot.subject = nullptr;
        slot.event = held;
        has_events_ = true;
        needs_slow_path_ = needs_slow_path_ || what > event::kind::block_end;
        has_warned_ = has_warned_ || what == event::kind::warning;
        return *held;
    }

    RIDLEY_INLINE void truncate(std::size_t size) noexcept { size_ = size; }

    /// Quads that are added from now on belong to this graph. The term given to `set_graph` must stay valid until
    /// those quads have been delivered.
    term_view const& graph() const noexcept { return *graph_; }
    void set_graph(term_view const& label) noexcept { graph_ = &label; }

    // The following functions allocate memory for terms and text.

    RIDLEY_INLINE bool has_room(std::size_t size = sizeof(term_view)) const noexcept {
        return memory_.has_room(size);
    }

    /// Tells whether `size` more bytes are within the limit. If they are not, the attempt has failed.
    RIDLEY_INLINE bool can_allocate(std::size_t size) noexcept { return has_room(size) || check_limit(size); }

    /// Makes sure that `size` bytes are free at `top()`, and returns that address. The bytes are not allocated
    /// until `take` or `take_until` is called.
    RIDLEY_INLINE char* reserve(std::size_t size) {
        if (!has_room(size)) [[unlikely]]
            grow_memory(size);
        return top();
    }

    RIDLEY_INLINE char* top() const noexcept { return memory_.top(); }
    RIDLEY_INLINE char const* end_of_room() const noexcept { return memory_.end_of_room(); }
    RIDLEY_INLINE char* take(std::size_t reserved) noexcept { return memory_.take(reserved); }
    RIDLEY_INLINE void take_until(char* aligned, std::size_t more) noexcept { memory_.take_until(aligned, more); }

    RIDLEY_INLINE char* allocate(std::size_t size) {
        reserve(size);
        return take(size);
    }

    /// These functions copy a term or a text into memory that stays valid as long as the entries do. A term is
    /// copied without its text. Call `hold_unchecked` only after `has_room` has returned true.
    RIDLEY_INLINE term_view const* hold_unchecked(term_view const& term) noexcept {
        return new (take(sizeof term)) term_view(term);
    }
    RIDLEY_INLINE term_view const* hold(term_view const& term) {
        return new (allocate(sizeof term)) term_view(term);
    }

    RIDLEY_NOINLINE std::string_view hold(std::string_view text) {
        char* const start = allocate(text.size());
        return between(start, copy(text, start));
    }

    /// Returns a temporary buffer into which a token is decoded before it is copied to its final place. This buffer
    /// does not count towards the memory limit.
    std::span<char> scratch() {
        if (scratch_.size() == 0) [[unlikely]]
            scratch_.regrow(65536, nullptr, 0);
        return {scratch_.data(), scratch_.size()};
    }

    std::size_t held_bytes() const noexcept { return memory_.used() + size_ * sizeof(output_entry); }
    bool fits_within_limit(std::size_t more) const noexcept { return held_bytes() + more <= limit_; }
    std::size_t limit() const noexcept { return limit_; }
    void set_limit(std::size_t bytes) noexcept { limit_ = bytes; }

    // The following functions are used between attempts to parse a statement.

    /// These flags describe the current attempt, including any alternatives that have failed. `needs_slow_path` is
    /// true if the attempt has grown a buffer, or has added an event other than a directive or the start or end of
    /// a block.
    bool needs_slow_path() const noexcept { return needs_slow_path_; }
    bool has_events() const noexcept { return has_events_; }
    bool has_warned() const noexcept { return has_warned_; }
    void clear_flags() noexcept { needs_slow_path_ = has_events_ = has_warned_ = false; }

    RIDLEY_INLINE void begin_statement() noexcept { statement_start_ = size_; }

    /// Discards all entries, terms and text. The buffers keep their memory for reuse.
    void release() noexcept {
        capacity_ = inline_entries_.size();
        statement_start_ = size_ = 0;
        memory_.reset();
    }

    /// A faster `release`, which is correct only if no attempt has needed the slow path since the last `release`.
    /// The current graph is set to `graph`, because the label of the previous graph may have been stored in the
    /// memory that is discarded.
    RIDLEY_INLINE void rewind(term_view const& graph) noexcept {
        set_graph(graph);
        size_ = 0;
        memory_.rewind();
    }

private:
    RIDLEY_INLINE output_entry& push() {
        if (size_ == capacity_) [[unlikely]]
            return grow_and_push();
        return entries_[size_++];
    }

    RIDLEY_COLD bool check_limit(std::size_t more) noexcept {
        needs_slow_path_ = true;
        return (!failure_.has_exceeded_limit() && fits_within_limit(more)) || failure_.exceed_limit();
    }

    // When a statement outgrows the small blocks, it gets one very large block. That is cheap, because the
    // operating system provides only the pages that are touched. A series of growing blocks would be slower: the
    // allocator would return them to the system after each document, and their pages would have to be faulted in
    // again. A single large block is kept by the allocator.
    static constexpr std::size_t small_block = 32768;
    std::size_t large_block() const noexcept { return std::clamp(limit_ / 2, small_block, 8 * huge_page); }

    RIDLEY_COLD output_entry& grow_and_push() {
        if (!check_limit(sizeof(output_entry)))
            return discarded_entry_;
        capacity_ *= 2;
        if (std::size_t const size = capacity_ * sizeof(output_entry); size > heap_entries_.size()) {
            heap_entries_.regrow(size <= small_block ? small_block : std::max(2 * size, large_block() / 2),
                                 entries_, size_ * sizeof(output_entry));
            entries_ = reinterpret_cast<output_entry*>(heap_entries_.data());
        }
        return entries_[size_++];
    }

    RIDLEY_COLD void grow_memory(std::size_t size) {
        bool const is_large = check_limit(size) && memory_.used() >= 3 * small_block / 2;
        memory_.grow(size, is_large ? large_block() : small_block);
    }

    std::array<output_entry, 128> inline_entries_;
    alignas(8) std::array<char, 8192> inline_memory_;

    output_entry* entries_ = inline_entries_.data();
    std::size_t size_ = 0;
    std::size_t capacity_ = inline_entries_.size();
    std::size_t statement_start_ = 0;
    term_view const* graph_ = &no_term;
    bool needs_slow_path_ = false;
    bool has_events_ = false;
    bool has_warned_ = false;
    arena memory_{inline_memory_.data(), inline_memory_.size()};
    std::size_t limit_;
    failure_tracker& failure_;
    output_entry discarded_entry_; // An entry that would exceed the limit is written here.
    byte_block heap_entries_;
    byte_block scratch_;
};

} // namespace ridley::detail
