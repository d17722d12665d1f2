#pragma once

// What a parse returns: its diagnostics, and what was in force at its end.

#include <ridley/core/diagnostic/render.hpp>
#include <ridley/core/model/prefix_table.hpp>

#include <stdexcept>

namespace ridley {
namespace detail {
struct result_access;
} // namespace detail

/// How reading a document went. A plain value.
///
///     if (auto const result = ridley::parse<ridley::turtle>(text, sink); !result)
///         std::cerr << result.error() << '\n';
class result {
public:
    /// True if there was no error: none that stopped the parser, and none that `keep_going` skipped.
    explicit operator bool() const noexcept { return errors_ == 0; }

    /// The first error. Throws std::logic_error if there was none.
    diagnostic const& error() const& {
        for (diagnostic const& report : kept_)
            if (report.severity == severity::error)
                return report;
        throw std::logic_error("ridley: error() of a result without one");
    }
    diagnostic error() const&& { return error(); }

    /// The first hundred diagnostics, and the first error in any case. A sink's `on_diagnostic` receives them all.
    std::vector<diagnostic> const& diagnostics() const& noexcept { return kept_; }
    std::vector<diagnostic> diagnostics() const&& { return kept_; }

    /// Of all the diagnostics, also those that are not kept.
    std::uint64_t error_count() const noexcept { return errors_; }
    std::uint64_t warning_count() const noexcept { return warnings_; }

    /// Whether the sink asked to stop, so that the rest was not read.
    bool stopped() const noexcept { return stopped_; }

    /// What was in force at the end.
    prefix_map prefixes() const { return detail::as_map(prefixes_); }
    std::string base() const { return base_; }

private:
    friend detail::result_access;

    std::vector<diagnostic> kept_;
    std::uint64_t errors_ = 0;
    std::uint64_t warnings_ = 0;
    bool stopped_ = false;
    std::vector<detail::prefix_table::binding> prefixes_;
    std::string base_;
};

struct detail::result_access {
    RIDLEY_COLD static void record(result& outcome, diagnostic const& report) {
        bool const is_error = report.severity == severity::error;
        if (outcome.kept_.size() < 100 || (is_error && outcome.errors_ == 0)) {
            diagnostic copy = report; // A second kind of push_back would add to every user's build.
            outcome.kept_.push_back(std::move(copy));
        }
        ++(is_error ? outcome.errors_ : outcome.warnings_);
    }

    static void stop(result& outcome) noexcept { outcome.stopped_ = true; }

    static void close(result& outcome, prefix_table& prefixes, std::string&& base) noexcept {
        outcome.prefixes_ = prefixes.release();
        outcome.base_ = std::move(base);
    }

    /// Takes from the result of a later document all but its diagnostics.
    static void end_as(result& outcome, result later) noexcept {
        outcome.stopped_ = later.stopped_;
        outcome.prefixes_ = std::move(later.prefixes_);
        outcome.base_ = std::move(later.base_);
    }
};

} // namespace ridley
