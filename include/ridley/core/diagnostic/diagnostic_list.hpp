#pragma once

// Copies, moves and collects diagnostics with little code. The functions that the compiler generates for
// `diagnostic` and for `std::vector<diagnostic>::push_back` inline every operation on every string, and take 8 KB
// in all.

#include <ridley/core/diagnostic/diagnostic.hpp>
#include <ridley/core/scan/config.hpp>

#include <algorithm>
#include <utility>
#include <vector>

namespace ridley::detail {

/// Does what `to = std::forward<From>(from)` does. If `from` is const, `std::move` has no effect, and the strings
/// are copied. The structured binding stops compiling if a member is added to `diagnostic`.
template <class From>
requires std::same_as<std::remove_cvref_t<From>, diagnostic> RIDLEY_COLD void assign(diagnostic& to, From&& from) {
    auto& [level, code, message, expected, found, source, span, line, column, skipped, excerpt, excerpt_span,
           related, suggestion] = from;
    to.severity = level;
    to.code = code;
    to.span = span;
    to.line = line;
    to.column = column;
    to.skipped = skipped;
    to.excerpt_span = excerpt_span;
    for (std::string diagnostic::*const text : {&diagnostic::message, &diagnostic::expected, &diagnostic::found,
                                                &diagnostic::source, &diagnostic::excerpt})
        to.*text = std::move(from.*text);
    if (related) {
        related_place& place = to.related.emplace();
        place.label = std::move(related->label);
        place.excerpt = std::move(related->excerpt);
        place.span = related->span;
        place.line = related->line;
        place.column = related->column;
        place.excerpt_span = related->excerpt_span;
    } else {
        to.related.reset();
    }
    if (suggestion) {
        suggested_edit& edit = to.suggestion.emplace();
        edit.text = std::move(suggestion->text);
        edit.span = suggestion->span;
        edit.line = suggestion->line;
        edit.column = suggestion->column;
    } else {
        to.suggestion.reset();
    }
}

/// Does what `list.resize(size)` does, for a larger size.
RIDLEY_COLD inline void grow(std::vector<diagnostic>& list, std::size_t size) {
    std::vector<diagnostic> larger(size);
    for (std::size_t index = 0; index < list.size(); ++index)
        assign(larger[index], std::move(list[index]));
    list.swap(larger);
}

/// A list of diagnostics. A list that has been moved from is empty.
class diagnostic_list {
public:
    diagnostic_list() = default;
    diagnostic_list(diagnostic_list&& other) noexcept { *this = std::move(other); }
    RIDLEY_NOINLINE ~diagnostic_list() {} // NOLINT(*-use-equals-default): a defaulted destructor would be inlined.

    diagnostic_list& operator=(diagnostic_list&& other) noexcept {
        slots_.swap(other.slots_);
        size_ = std::exchange(other.size_, 0);
        return *this;
    }

    diagnostic* begin() noexcept { return slots_.data(); }
    diagnostic* end() noexcept { return begin() + size_; }
    diagnostic& back() noexcept { return end()[-1]; }
    std::size_t size() const noexcept { return size_; }
    bool empty() const noexcept { return size_ == 0; }

    void clear() noexcept { size_ = 0; }
    void pop_back() noexcept { --size_; }
    void truncate(std::size_t size) noexcept { size_ = std::min(size, size_); }

    RIDLEY_COLD void push_back(diagnostic&& report) {
        if (size_ == slots_.size())
            grow(slots_, 2 * size_ + 1);
        assign(slots_[size_++], std::move(report));
    }

private:
    std::vector<diagnostic> slots_;
    std::size_t size_ = 0;
};

} // namespace ridley::detail
