#pragma once

#include <ridley/grammar/terminal/decoder.hpp>
#include <ridley/read/engine.hpp>

#include <cstdlib>

// The engine's slower paths for good input: waiting, checking and committing.
namespace ridley::detail {

/// The grammar never sees more than one byte past the limit, so the limit strikes at the same place however much
/// input is at hand.
inline char const* engine::clip() const noexcept {
    return cursor_ + std::min(distance(cursor_, window_end_), s_.max_bytes + 1);
}

RIDLEY_COLD inline char const* engine::attempt_again() {
    s_.flags |= state::eventful;
    return attempt();
}

inline bool engine::fits(char const* stop) const noexcept {
    return distance(cursor_, stop) + s_.held_bytes() <= s_.max_bytes;
}

RIDLEY_NOINLINE inline bool engine::is_utf8_until(char const* stop) noexcept {
    constexpr std::size_t ahead = 8192;
    valid_end_ = std::max(valid_end_, cursor_);
    if (valid_end_ < stop)
        valid_end_ = find_invalid_utf8(valid_end_, stop + std::min(ahead, distance(stop, window_end_)));
    return valid_end_ >= stop;
}

/// Returns to the fast path, at the cursor.
RIDLEY_NOINLINE inline void engine::run_on() {
    // Below this limit, even a statement that fits the first blocks of memory has to be measured.
    constexpr std::size_t roomy = 65536;
    mode_ = mode::running;
    s_.watch = s_.end = clip();
    s_.last_input = is_last_ && s_.end == window_end_;
    s_.repairing = s_.explaining = false;
    s_.index_from(cursor_);
    if (valid_end_ <= cursor_ && cursor_ != window_end_)
        is_utf8_until(cursor_ + 1);
    trusted_end_ = s_.max_bytes >= roomy ? valid_end_ : cursor_;
}

RIDLEY_NOINLINE inline engine::outcome engine::resume() {
    if (mode_ == mode::done)
        return outcome::done;
    s_.first_entry = speculating_ ? s_.entries.size() : 0;
    s_.drop_entries(s_.first_entry);
    s_.trace.clear();
    if (mode_ == mode::reporting) {
        mode_ = mode::done;
        return outcome::output;
    }
    if (mode_ == mode::starting)
        return start();
    if (mode_ == mode::skipping)
        return skip();
    std::string_view const pending = between(cursor_, window_end_);
    if (pending.empty())
        return is_last_ ? end_document() : wait();
    bool const ready =
        awaited_horizon_ ? horizon_of(cursor_ + *awaited_horizon_) != nullptr
                         : is_last_ || pending.size() > s_.max_bytes || gate_->opens(pending, dialect_.line_based);
    if (!ready)
        return outcome::need_input;
    awaited_horizon_.reset();
    run_on();
    char const* const stop = attempt_again();
    return settle(stop);
}

RIDLEY_NOINLINE inline engine::outcome engine::wait() {
    s_.drop_entries(s_.first_entry);
    (gate_ ? *gate_ : gate_.emplace()).note_attempt(distance(cursor_, window_end_));
    mode_ = speculating_ ? mode::done : mode::waiting;
    return speculating_ ? outcome::done : outcome::need_input;
}

/// What comes of an attempt that was cut short by the input or by the limit; nothing if its verdict stands.
inline std::optional<engine::outcome> engine::interruption() {
    bool const starved = (s_.flags & state::starved) != 0;
    bool const too_long = starved && distance(cursor_, s_.end) > s_.max_bytes;
    std::optional<over_budget> const excess = std::exchange(over_budget_, {});
    if (starved && !too_long && !s_.last_input)
        return wait();
    if (too_long || excess)
        return speculating_ ? wait() : fail_too_large(excess ? excess->opening : runaway_token());
    return std::nullopt;
}

RIDLEY_NOINLINE inline engine::outcome engine::settle(char const* stop) {
    if (s_.begin != cursor_)
        gate_.reset();
    // The fast path lets the clip fall behind the cursor.
    for (cursor_ = s_.begin; (s_.flags & state::starved) != 0 && s_.end != clip(); cursor_ = s_.begin) {
        s_.drop_entries(s_.first_entry);
        over_budget_.reset();
        run_on();
        stop = attempt_again();
    }
    if (cursor_ == window_end_)
        return is_last_ ? end_document() : wait();
    if (std::optional<outcome> const cut_short = interruption())
        return *cut_short;
    if (stop != nullptr && !s_.failed.final) {
        // White space after a statement matters only to the limit, and a comment there is a step of its own.
        if (!s_.commented_gap.empty() || s_.warned || !fits(stop))
            stop = s_.token_end(cursor_ + 1, stop);
        if (stop <= valid_end_ || is_utf8_until(stop))
            return commit(stop);
    }
    return speculating_ ? wait() : fail(s_.failed.final ? nullptr : stop);
}

RIDLEY_NOINLINE inline engine::outcome engine::commit(char const* stop) {
    if (!fits(stop))
        return speculating_ ? wait() : fail_too_large();
    if (s_.warned && speculating_)
        return wait();
    stated_ += s_.entries.size() - s_.first_entry;
    if (!s_.comments.empty())
        add_comments(stop);
    if (s_.wants_positions || s_.warned)
        locate_events(stop);
    for (entry const& item : s_.entries.from(s_.first_entry))
        if (!item.is_quad())
            apply(*item.happening);
    s_.keep_edits();
    cursor_ = stop;
    gate_.reset();
    if (stop > trusted_end_ || s_.repairing)
        run_on();
    return outcome::output;
}

inline void engine::apply(event const& happening) {
    scope& context = s_.context;
    switch (happening.what) {
    case event::kind::prefix: s_.define_prefix(happening.name, *happening.term); break;
    case event::kind::base: context.base = happening.text; break;
    case event::kind::version: break;
    case event::kind::graph_begin:
        context.graph.assign(*happening.term);
        context.inside = happening.inside;
        // A piece's quads outlive many graphs, and so does the term that the statement made.
        s_.graph = speculating_ ? happening.term : &context.graph.view();
        start_symbol_ = happening.inside;
        return reports_.open_graph(happening.source.data());
    case event::kind::graph_end:
        context.inside = {};
        s_.graph = &no_term;
        start_symbol_ = dialect_.statement;
        return reports_.close_graph();
    default: return;
    }
    stated_at_directive_ = stated_;
}

/// The comments after the statement's last token are read again, as steps of their own.
RIDLEY_COLD inline void engine::add_comments(char const* stop) {
    std::size_t const limit = std::exchange(s_.max_bytes, ~std::size_t{0}); // Their text has been counted.
    for (std::string_view const comment : s_.comments) {
        if (comment.data() >= stop)
            break;
        decoder repaired(s_);
        if (s_.repairing)
            repaired.decode({}, [&] {
                repaired.append_input(comment.data(), end_of(comment));
                return comment;
            });
        std::string_view const text = s_.repairing ? repaired.hold(comment) : comment;
        if (s_.wants_comments)
            s_.add(event::kind::comment).text = text;
    }
    s_.max_bytes = limit;
}

inline int compare_places(void const* left, void const* right) noexcept {
    entry const* const a = *static_cast<entry const* const*>(left);
    entry const* const b = *static_cast<entry const* const*>(right);
    std::ptrdiff_t const apart = a->happening->source.data() - b->happening->source.data();
    return (apart != 0 ? apart : a - b) < 0 ? -1 : a != b ? 1 : 0;
}

/// Works out positions and publishes warnings, in one pass over the statement.
RIDLEY_COLD inline void engine::locate_events(char const* stop) {
    // Quads come in the order that their objects end, and the locator only moves forward.
    std::span<entry> const items = s_.entries.from(s_.first_entry);
    byte_block const memory(items.size() * sizeof(void*));
    auto* const in_order = reinterpret_cast<entry const**>(memory.data());
    std::size_t size = 0;
    for (entry const& item : items)
        if (!item.is_quad() &&
            (item.happening->what == event::kind::position || item.happening->what == event::kind::warning))
            in_order[size++] = &item;
    std::qsort(in_order, size, sizeof(void*), compare_places); // std::sort would add to every user's build.
    reports_.advance(cursor_);
    locator from = reports_.place;
    for (entry const* const item : std::span(in_order, size)) {
        event* const happening = item->happening;
        if (happening->what == event::kind::position)
            happening->where = reports_.locate(from, happening->source.data());
        else
            reports_.publish(reports_.describe(
                severity::warning, finding{happening->code, happening->source, std::string(happening->text)}, stop,
                from));
    }
}

} // namespace ridley::detail
