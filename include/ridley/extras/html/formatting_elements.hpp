#pragma once

// The "list of active formatting elements" of the HTML standard. The scanner needs it for this reason: when the end
// of a block closes a formatting element such as `b`, HTML reopens that element later. Its end tag then also closes
// any `svg` or `math` element that has started since, which changes how the following scripts are read.

#include <ridley/extras/html/open_elements.hpp>

namespace ridley::detail::pages {

class formatting_elements {
public:
    explicit formatting_elements(open_elements& open) noexcept : open_(open) {}

    void add_marker() { markers_.push_back(list_.size()); }
    void clear_to_marker() noexcept {
        list_.erase(begin(), list_.end());
        if (!markers_.empty())
            markers_.pop_back();
    }

    /// Adds the element that has just been opened to the list. The standard keeps at most three equal entries.
    void add(element_handle element, std::string_view attributes) {
        element_name* const name = open_.current().name;
        auto const is_alike = [=](entry const& other) {
            return other.name == name && other.attributes == attributes;
        };
        if (std::count_if(begin(), list_.end(), is_alike) == 3)
            list_.erase(std::find_if(begin(), list_.end(), is_alike));
        else if (list_.end() - begin() == capacity)
            list_.erase(begin());
        list_.push_back({name, attributes, element});
    }

    /// Reopens the listed elements that have been closed. The standard calls this "reconstruct the active
    /// formatting elements".
    void reopen() {
        auto next = list_.end();
        while (next != begin() && !open_.has(next[-1].element))
            --next;
        for (; next != list_.end(); ++next)
            next->element = open_.push(*next->name, next->name->categories);
    }

    /// Runs the standard's "adoption agency algorithm" for the end tag `name`, but only works out which elements
    /// stay open. Returns false if the list has no element of that name. `at_any_depth` removes the element even if
    /// it is out of scope, which the standard does when an `<a>` start tag replaces an `a` element that is still
    /// open.
    bool close(element_name const& name, bool at_any_depth = false) noexcept {
        auto const last = std::find_if(list_.rbegin(), std::make_reverse_iterator(begin()),
                                       [&name](entry const& other) { return other.name == &name; });
        if (last.base() == begin())
            return false;
        element_handle const element = last->element;
        if (open_.has(element)) {
            if (element.depth > open_.innermost(category::bounds_scope))
                adopt(element.depth);
            else if (at_any_depth)
                open_.remove(element.depth);
            else
                return true;
        }
        list_.erase(last.base() - 1);
        return true;
    }

private:
    struct entry {
        element_name* name;
        std::string_view attributes;
        element_handle element;
    };

    /// The list keeps at most this many entries after its last marker. The standard has no such limit, and
    /// therefore takes quadratic time on some pages.
    static constexpr std::ptrdiff_t capacity = 32;

    std::vector<entry>::iterator begin() noexcept {
        return list_.begin() + static_cast<std::ptrdiff_t>(markers_.empty() ? 0 : markers_.back());
    }

    /// Closes the formatting element at `depth`. Block elements inside it stay open, and so do the formatting
    /// elements that are around those blocks.
    void adopt(std::size_t depth) noexcept {
        std::size_t const block = std::max(depth, open_.innermost(category::special));
        open_.close(block + 1);
        for (std::size_t at = depth + 1; at < block; ++at)
            if (!open_[at].has(category::special | category::formatting))
                open_.remove(at);
        open_.remove(depth);
    }

    open_elements& open_;
    std::vector<entry> list_;
    std::vector<std::size_t> markers_;
};

} // namespace ridley::detail::pages
