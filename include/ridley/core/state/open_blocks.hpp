#pragma once

// Tracks the blocks that are open between two statements. A block is a TriG graph, or a similar construct that a
// user's dialect defines.

#include <ridley/core/model/term.hpp>
#include <ridley/core/state/event.hpp>

namespace ridley::detail {

/// A stack of open blocks. It reuses the memory of closed blocks, because a document may have many graphs in a row.
class open_blocks {
public:
    open_blocks() = default;
    open_blocks(open_blocks&& other) noexcept { *this = std::move(other); }

    open_blocks& operator=(open_blocks&& other) noexcept {
        std::swap(first_, other.first_);
        std::swap(top_, other.top_);
        std::swap(graph_, other.graph_);
        std::swap(default_graph_, other.default_graph_);
        std::swap(depth_, other.depth_);
        return *this;
    }

    RIDLEY_NOINLINE ~open_blocks() {
        while (first_ != nullptr)
            delete std::exchange(first_, first_->inner);
    }

    std::size_t depth() const noexcept { return depth_; }
    bool empty() const noexcept { return depth_ == 0; }

    /// Returns the graph to which the triples of the next statement belong.
    term_view const& graph() const noexcept { return *graph_; }

    /// Sets the graph name for triples that are not in any named graph. The term is not copied, so it must stay
    /// valid.
    void set_default_graph(term_view const& name) noexcept {
        default_graph_ = &name;
        graph_ = empty() ? default_graph_ : graph_;
    }
    term_view const* or_default(term_view const* graph) const noexcept {
        return graph->is_default_graph() ? default_graph_ : graph;
    }

    /// Returns the form of the innermost open block. At least one block must be open.
    block_form const& innermost() const noexcept { return top_->form; }

    RIDLEY_NOINLINE void open(block_form const& form, term_view const& graph) {
        block*& next = top_ != nullptr ? top_->inner : first_;
        if (next == nullptr)
            next = new block{.outer = top_};
        next->form = form;
        next->graph.assign(graph);
        top_ = next;
        graph_ = &top_->graph.view();
        ++depth_;
    }

    void close() noexcept {
        top_ = top_->outer;
        graph_ = top_ != nullptr ? &top_->graph.view() : default_graph_;
        --depth_;
    }

    void assign(open_blocks const& other) {
        while (!empty())
            close();
        for (block const* each = other.first_; depth_ != other.depth_; each = each->inner)
            open(each->form, each->graph.view());
    }

    friend bool operator==(open_blocks const& a, open_blocks const& b) noexcept {
        if (a.depth_ != b.depth_)
            return false;
        for (block const *left = a.top_, *right = b.top_; left != nullptr; left = left->outer, right = right->outer)
            if (left->form.inside != right->form.inside || left->graph.view() != right->graph.view() ||
                left->graph.view().origin() != right->graph.view().origin())
                return false;
        return true;
    }

private:
    struct block {
        block_form form{};
        term_slot graph{};
        block* outer = nullptr;
        block* inner = nullptr;
    };

    block* first_ = nullptr;
    block* top_ = nullptr;
    term_view const* graph_ = &no_term;
    term_view const* default_graph_ = &no_term;
    std::size_t depth_ = 0;
};

} // namespace ridley::detail
