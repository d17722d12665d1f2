#pragma once

// The value that a parse returns: its diagnostics, and the prefixes and the base at the end of the document.

#include <ridley/core/diagnostic/diagnostic_list.hpp>
#include <ridley/core/diagnostic/render.hpp>
#include <ridley/core/model/base_iri.hpp>
#include <ridley/core/model/prefix_table.hpp>
#include <ridley/core/model/throw_exception.hpp>

#include <vector>

namespace ridley {
namespace detail {
struct result_access;
} // namespace detail

/// The outcome of parsing a document. A result owns its data, and can be copied and moved.
///
///     if (auto const result = ridley::parse<ridley::turtle>(text, sink); !result)
///         std::cerr << result.error() << '\n';
class result {
public:
    /// A new result has no diagnostics, no prefixes and no base.
    result() = default;
    result(result const&) = default;
    result(result&&) noexcept = default;
    result& operator=(result const&) = default;
    result& operator=(result&&) noexcept = default;
    RIDLEY_NOINLINE ~result() {} // NOLINT(*-use-equals-default): a defaulted destructor would be inlined.

    /// Returns true if there was no error. An error that `keep_going` skipped also makes the result false.
    explicit operator bool() const noexcept { return errors_ == 0; }

    /// Returns the first error. Throws std::logic_error if there was no error.
    diagnostic const& error() const& {
        for (diagnostic const& report : kept_)
            if (report.severity == severity::error)
                return report;
        detail::throw_exception<std::logic_error>("ridley: error() of a result without one");
    }
    diagnostic error() const&& { return error(); }

    /// Returns the first hundred diagnostics, followed by the first error if that came later. To receive every
    /// diagnostic, give the sink an `on_diagnostic` member.
    std::vector<diagnostic> const& diagnostics() const& noexcept { return kept_; }
    std::vector<diagnostic> diagnostics() const&& { return kept_; }

    /// Return the total numbers of errors and of warnings, including those that `diagnostics()` does not keep.
    std::uint64_t error_count() const noexcept { return errors_; }
    std::uint64_t warning_count() const noexcept { return warnings_; }

    /// Tells whether the sink asked to stop, in which case the rest of the input was not read.
    bool stopped() const noexcept { return stopped_; }

    /// Return the prefixes and the base IRI that were in effect when the parse ended.
    prefix_map prefixes() const { return detail::as_map(prefixes_); }
    std::string base() const { return base_; }

private:
    friend detail::result_access;

    std::vector<diagnostic> kept_;
    std::uint64_t errors_ = 0;
    std::uint64_t warnings_ = 0;
    bool stopped_ = false;
    detail::reserved_vector<detail::prefix_table::binding> prefixes_;
    std::string base_;
};

struct detail::result_access {
    RIDLEY_COLD static void record(result& outcome, diagnostic const& report) {
        bool const is_error = report.severity == severity::error;
        if (outcome.kept_.size() < 100 || (is_error && outcome.errors_ == 0)) {
            grow(outcome.kept_, outcome.kept_.size() + 1);
            assign(outcome.kept_.back(), report);
        }
        ++(is_error ? outcome.errors_ : outcome.warnings_);
    }

    static void stop(result& outcome) noexcept { outcome.stopped_ = true; }

    static void close(result& outcome, prefix_table& prefixes, base_iri& base) noexcept {
        outcome.prefixes_ = prefixes.release();
        base.move_to(outcome.base_);
    }

    /// Replaces the prefixes, the base and the `stopped` flag of `outcome` with those of a document that was parsed
    /// later. The diagnostics of `outcome` do not change.
    static void take_final_state(result& outcome, result later) noexcept {
        outcome.stopped_ = later.stopped_;
        outcome.prefixes_ = std::move(later.prefixes_);
        outcome.base_ = std::move(later.base_);
    }
};

} // namespace ridley
