#pragma once

// HTML's list of active formatting elements. They matter because one that a block has closed is opened again, and
// its end tag then closes any SVG or MathML that has started since.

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

    /// Lists the element that has just been opened.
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

    void reopen() {
        auto next = list_.end();
        while (next != begin() && !open_.has(next[-1].element))
            --next;
        for (; next != list_.end(); ++next)
            next->element = open_.push(*next->name, next->name->in_html);
    }

    /// The adoption agency algorithm, reduced to what it leaves open. False if no such element is listed.
    /// `at_any_depth` is for a link that the next link replaces.
    bool close(element_name const& name, bool at_any_depth = false) noexcept {
        auto const last = std::find_if(list_.rbegin(), std::make_reverse_iterator(begin()),
                                       [&name](entry const& other) { return other.name == &name; });
        if (last.base() == begin())
            return false;
        element_handle const element = last->element;
        if (open_.has(element)) {
            if (element.depth > open_.innermost(trait::bounds_scope))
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

    /// The standard has no such limit, and so takes quadratic time.
    static constexpr std::ptrdiff_t capacity = 32;

    std::vector<entry>::iterator begin() noexcept {
        return list_.begin() + static_cast<std::ptrdiff_t>(markers_.empty() ? 0 : markers_.back());
    }

    /// The blocks inside a formatting element outlive it, and so does the formatting around them.
    void adopt(std::size_t depth) noexcept {
        std::size_t const block = std::max(depth, open_.innermost(trait::special));
        open_.close(block + 1);
        for (std::size_t at = depth + 1; at < block; ++at)
            if (!open_[at].has(trait::special | trait::formatting))
                open_.remove(at);
        open_.remove(depth);
    }

    open_elements& open_;
    std::vector<entry> list_;
    std::vector<std::size_t> markers_;
};

} // namespace ridley::detail::pages
