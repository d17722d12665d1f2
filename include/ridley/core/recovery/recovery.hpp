#pragma once

// The engine's view of error recovery. The implementation is in skipper.hpp, which a line format does not compile.

#include <ridley/core/attempt/lookahead_window.hpp>
#include <ridley/core/attempt/statement_parser.hpp>

#include <memory>

namespace ridley::detail {

struct skip_plan;

/// Moves the cursor past one bad statement, for `keep_going`.
struct recovery {
    virtual ~recovery() = default;

    /// Skips as much of the bad statement as possible. Returns true if the cursor is now at the statement's end,
    /// and false if the caller must call again with more input.
    virtual bool run(statement_parser& parser) = 0;
};

} // namespace ridley::detail
