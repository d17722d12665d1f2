#pragma once

#include <ridley/read/boundary.hpp>

namespace ridley::detail {

/// Finds the end of a bad statement, in input that may come in parts and be let go behind it.
class recovery {
public:
    struct plan {
        std::uint64_t least = 0; // No end counts before so many bytes, where the error is.
        bool one_line = false;   // A line format or a comment: the next line end is the end.
        bool is_directive = false;
        bool has_graphs = false;
        bool in_graph = false;
    };

    explicit recovery(plan const& how) noexcept : plan_(how), ends_with_line_(how.is_directive) {}

    /// The end of the statement within this part, or null.
    char const* find_end(char const* first, char const* last) noexcept {
        if (plan_.one_line) {
            char const* const end = find_far<line_end>(first, last);
            return end != last ? end : nullptr;
        }
        for (; first != last; ++first, ++taken_) {
            if (std::exchange(after_brace_, false) && opens_block(*first))
                ++depth_;
            bool const may_end = taken_ >= plan_.least && depth_ == 0;
            if (may_end && taken_ > plan_.least && scanner_.at_full_stop(*first))
                return first;
            bool const after_name = scanner_.after_name();
            switch (scanner_.take(*first)) {
            case sign::line_ended:
                if (may_end && ends_with_line_)
                    return first;
                break;
            case sign::brace_opened:
                after_brace_ = true;
                brace_in_name_ = after_name;
                break;
            case sign::brace_closed:
                if (char const* const end = close_brace(first))
                    return end;
                break;
            default: ends_with_line_ = ends_with_line_ && (plan_.is_directive || is_space(*first));
            }
        }
        return nullptr;
    }

private:
    using sign = boundary_scanner::sign;

    // A block is skipped whole, or its triples would land in the wrong graph.
    bool opens_block(char next) const noexcept {
        return next != '|' && (!brace_in_name_ || name_stop::contains(next));
    }

    char const* close_brace(char const* at) noexcept {
        bool const closes_block = depth_ != 0;
        depth_ -= closes_block ? 1 : 0;
        if (depth_ != 0 || taken_ < plan_.least)
            return nullptr;
        if (!closes_block && plan_.in_graph && taken_ != 0)
            return at; // The graph's own.
        ends_with_line_ = true;
        return taken_ == 0 || (closes_block && plan_.has_graphs && !plan_.in_graph) ? at + 1 : nullptr;
    }

    plan plan_;
    boundary_scanner scanner_;
    std::uint64_t taken_ = 0;
    std::uint64_t depth_ = 0;
    bool after_brace_ = false;
    bool brace_in_name_ = false;
    bool ends_with_line_ = false;
};

} // namespace ridley::detail
