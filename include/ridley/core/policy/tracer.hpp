#pragma once

// A sink that prints a trace of the parse, for debugging a grammar.

#include <ridley/core/policy/sink.hpp>

#include <ostream>

namespace ridley {

/// A sink that prints each production that the parser tries, indented by its depth, with the byte offsets that the
/// production matched.
///
///     ridley::parse<my_dialect>(text, ridley::tracer(std::cerr));
///
/// The stream must outlive the tracer. Only one thread may use a tracer at a time.
class tracer {
public:
    /// Makes a tracer that prints to `out`.
    explicit tracer(std::ostream& out) noexcept : out_(&out) {}

    /// Ignores the quad.
    template <std::destructible Quad>
    void operator()(Quad const& /*quad*/) const noexcept {}

    /// Prints one line for the step.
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
