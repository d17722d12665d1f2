#pragma once

#include <ridley/model/iri_syntax.hpp>
#include <ridley/read/engine.hpp>

// The engine's beginning and end: its options, its window and its result.
namespace ridley::detail {

RIDLEY_NOINLINE inline engine::engine(setup const& how, options const& settings)
    : dialect_(*how.dialect), start_symbol_(how.dialect->statement), keep_going_(settings.keep_going) {
    s_.strictness = how.strictness;
    s_.checks = how.checks;
    s_.wants_positions = how.wants_positions;
    s_.wants_comments = how.wants_comments;
    s_.line_based = dialect_.line_based;
    s_.max_depth = s_.depth_left = settings.limits.max_depth;
    s_.max_bytes = std::min(settings.limits.max_statement_bytes, ~std::size_t{0} / 4);
    reports_.source_name = settings.source_name;
    if (!how.fault.empty())
        refuse(diagnostic_code::invalid_option, {how.fault});
    else if (!settings.base.empty() || !settings.prefixes.empty() || !settings.blank_scope.empty())
        configure(settings);
}

/// Empty if the IRI is not valid, or is relative without a base.
RIDLEY_COLD inline std::string engine::absolute(std::string_view iri) {
    if (find<iri_stop>(iri.data(), end_of(iri)) != end_of(iri) || !is_utf8(iri))
        return {};
    return has_scheme(iri) ? std::string(iri) : resolve_iri(s_.context.base, iri).value_or("");
}

RIDLEY_COLD inline void engine::configure(options const& settings) {
    constexpr diagnostic_code code = diagnostic_code::invalid_option;
    s_.context.base = absolute(settings.base);
    if (s_.context.base.size() != settings.base.size())
        return refuse(code, {"the base ", quote(settings.base), " is not a valid absolute IRI"});
    for (auto const& [name, iri] : settings.prefixes) {
        std::string const space = absolute(iri);
        if (!is_name(name, is_pn_chars_base))
            return refuse(code, {quote(name), " is not a prefix name",
                                 name.ends_with(':') ? "; give it without the colon" : ""});
        if (space.empty())
            return refuse(code, {"the IRI of the prefix ", quote(name), " is not a valid absolute IRI"});
        s_.define_prefix(name, term_view::iri(space));
    }
    // With '_' kept out of scopes, no scope and label can spell another pair.
    if (!consists_of<any_of<letters, digits>>(settings.blank_scope))
        return refuse(code,
                      {"the blank node scope ", quote(settings.blank_scope), " may have only letters and digits"});
    if (!settings.blank_scope.empty())
        append(s_.blank_prefix, {settings.blank_scope, "_"});
}

inline void engine::embed(std::uint64_t offset, std::function<void(position&)> relocate) {
    s_.origin_offset = reports_.place.where.offset = offset;
    starts_midway_ = offset != 0;
    reports_.relocate = std::move(relocate);
}

inline void engine::extend_window(char const* first, char const* last, bool is_last) noexcept {
    if (cursor_ == nullptr)
        cursor_ = valid_end_ = s_.origin = reports_.floor = reports_.place.at = first;
    window_end_ = last;
    is_last_ = is_last;
}

inline void engine::open_padded(std::string_view text) noexcept {
    extend_window(text.data(), end_of(text), true);
    s_.padding = text.size() <= s_.max_bytes ? stop_index::readable : 0;
}

inline char const* engine::release_input() {
    reports_.advance(cursor_);
    s_.origin_offset = s_.offset_of(cursor_);
    s_.origin = cursor_;
    reports_.floor = cursor_ - std::min(excerpt_reach, distance(reports_.floor, cursor_));
    return reports_.floor;
}

inline void engine::move_window(std::uintptr_t from, char const* to) noexcept {
    valid_end_ = std::max(valid_end_, cursor_);
    for (char const** const pointer : {&cursor_, &window_end_, &valid_end_, &s_.origin, &reports_.place.at})
        *pointer = to + (reinterpret_cast<std::uintptr_t>(*pointer) - from);
    reports_.floor = to;
    s_.index.clear();
}

inline void engine::jump(std::string_view history, std::size_t skipped) noexcept {
    s_.origin_offset = s_.offset_of(cursor_) + skipped;
    reports_.floor = history.data();
    cursor_ = window_end_ = valid_end_ = s_.origin = reports_.place.at = end_of(history);
    s_.index.clear();
    gate_.emplace();
    mode_ = mode::waiting;
}

/// Ends the document with an error that is not about its text.
RIDLEY_COLD inline void engine::refuse(diagnostic_code code, message words) {
    if (has_ended())
        return;
    if (mode_ == mode::skipping)
        reports_.publish(*skipped_error_);
    position const where = reports_.moved(reports_.place.peek(window_end_));
    reports_.publish({.code = code,
                      .message = to_text(words),
                      .source = reports_.source_name,
                      .span = {where.offset, where.offset},
                      .line = where.line,
                      .column = where.column});
    mode_ = mode::reporting;
}

inline void engine::stop() noexcept {
    result_access::stop(reports_.outcome);
    mode_ = mode::done;
}

inline result engine::finish() noexcept {
    mode_ = mode::done;
    result_access::close(reports_.outcome, s_.context.prefixes, std::move(s_.context.base));
    return std::move(reports_.outcome);
}

RIDLEY_NOINLINE inline engine::outcome engine::start() {
    std::string_view const text = between(cursor_, window_end_);
    if (!is_last_ && text.size() < utf8_mark.size() && utf8_mark.starts_with(text))
        return outcome::need_input;
    run_on();
    if (text.starts_with(utf8_mark) && s_.origin_offset == 0)
        pass_byte_order_mark();
    return outcome::output;
}

/// UTF-16 arrives here transcoded, mark and all.
RIDLEY_COLD inline void engine::pass_byte_order_mark() {
    bool const utf16 = s_.transcoded;
    bool const refused =
        has(s_.strictness.enabled, utf16 ? switches::refuse_utf16 : switches::refuse_byte_order_mark);
    if (refused || utf16)
        reports_.publish(
            reports_.describe(refused ? severity::error : severity::warning,
                              {utf16 ? diagnostic_code::utf16 : diagnostic_code::byte_order_mark,
                               {cursor_, utf8_mark.size()},
                               {utf16 ? "the text is UTF-16, not UTF-8" : "the text starts with a byte order mark",
                                refused ? "; save it as UTF-8 without a mark" : "; transcoded"}},
                              cursor_));
    reports_.floor = cursor_ += utf8_mark.size();
    reports_.advance(cursor_);
    reports_.place.where.column = 1;
    run_on();
    if (refused && (utf16 || !keep_going_))
        mode_ = mode::done;
}

RIDLEY_NOINLINE inline engine::outcome engine::end_document() {
    mode_ = mode::done;
    s_.drop_entries(s_.first_entry);
    s_.trace.clear();
    if (!s_.context.in_graph())
        return outcome::done;
    reports_.publish_unclosed_graph();
    return outcome::output;
}

} // namespace ridley::detail
