#pragma once

// A sink for seeing what a grammar does.

#include <ridley/core/policy/sink.hpp>

#include <ostream>

namespace ridley {

/// A sink that prints each production tried, indented, with the bytes it matched.
///
///     ridley::parse<my_dialect>(text, ridley::tracer(std::cerr));
///
/// The stream must outlive it. One thread at a time.
class tracer {
public:
    /// Prints to this stream.
    explicit tracer(std::ostream& out) noexcept : out_(&out) {}

    /// Ignores the quad.
    template <std::destructible Quad>
    void operator()(Quad const& /*quad*/) const noexcept {}

    /// Prints one line.
    void on_trace(trace_step const& step) const {
        *out_ << std::string(2 * step.depth, ' ') << step.rule;
        if (step.what == trace_step::outcome::entered)
            *out_ << " at " << step.span.begin << '\n';
        else if (step.what == trace_step::outcome::matched)
            *out_ << " matched " << step.span.begin << ".." << step.span.end << '\n';
        else
            *out_ << " failed\n";
    }

private:
    std::ostream* out_;
};

} // namespace ridley
