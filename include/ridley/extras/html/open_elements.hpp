#pragma once

// HTML's stack of open elements. The standard searches it at most tags, which is quadratic on deep nesting, so here
// it is indexed by name and by trait.

#include <ridley/extras/html/html_elements.hpp>

#include <map>
#include <vector>

namespace ridley::detail::pages {

/// The insertion modes that follow from the stack.
enum class insertion : std::uint8_t { body, fresh_template, columns, table, section, row, cell, select };

/// A name in a page, which is looked up once for each tag.
struct element_name {
    std::string_view text;
    traits in_html = 0;
    std::vector<std::size_t> html_depths{}, foreign_depths{};

    bool has(traits wanted) const noexcept { return (in_html & wanted) != 0; }
};

struct open_element {
    element_name* name;
    traits is;
    insertion mode;
    std::size_t serial; // Counts elements from 1 in the order of their start tags, and is 0 once it is removed.

    bool has(traits wanted) const noexcept { return (is & wanted) != 0; }
    bool is_html(std::string_view wanted) const noexcept { return has(trait::html) && name->text == wanted; }
};

/// Names an element even after it has been closed.
struct element_handle {
    std::size_t depth;
    std::size_t serial;
};

/// An element is known by its depth. The root has depth 0, which is also the answer of a search that fails.
class open_elements {
public:
    open_elements() {
        element_name& root = name("html");
        stack_.push_back({&root, root.in_html, insertion::body, ++serial_});
    }
    open_elements(open_elements const&) = delete;
    open_elements& operator=(open_elements const&) = delete;

    element_name& name(std::string_view written) {
        lower_case_.assign(written);
        std::transform(written.begin(), written.end(), lower_case_.begin(), to_lower);
        auto const [entry, is_new] = names_.try_emplace(lower_case_);
        if (is_new)
            entry->second = {entry->first, html_traits(entry->first)};
        return entry->second;
    }

    std::size_t depth() const noexcept { return stack_.size() - 1; }
    std::size_t last_serial() const noexcept { return serial_; }
    open_element const& operator[](std::size_t at) const noexcept { return stack_[at]; }
    open_element const& current() const noexcept { return stack_.back(); }
    void switch_to(insertion mode) noexcept { stack_.back().mode = mode; }

    bool has(element_handle element) const noexcept {
        return element.depth <= depth() && stack_[element.depth].serial == element.serial;
    }

    std::size_t innermost(traits one) const noexcept {
        return last_of(by_trait_[static_cast<std::size_t>(std::countr_zero(one))]);
    }
    std::size_t innermost(std::string_view html_name) const noexcept {
        auto const entry = names_.find(html_name);
        return entry == names_.end() ? 0 : last_of(entry->second.html_depths);
    }
    static std::size_t innermost_foreign(element_name const& named) noexcept {
        return last_of(named.foreign_depths);
    }

    element_handle push(element_name& named, traits is) {
        stack_.push_back({&named, is, current().mode, ++serial_});
        for_each_index(current(), [this](index& depths) { depths.push_back(depth()); });
        return {depth(), serial_};
    }

    /// Closes an element and all inside it.
    void close(std::size_t at) noexcept {
        while (at <= depth())
            remove(depth());
    }

    /// Takes an element out from under others. It keeps its slot until they are closed, so that no depth changes.
    void remove(std::size_t at) noexcept {
        stack_[at].serial = 0;
        for_each_index(stack_[at], [this](index& depths) {
            while (!depths.empty() && stack_[depths.back()].serial == 0)
                depths.pop_back();
        });
        while (current().serial == 0)
            stack_.pop_back();
    }

private:
    using index = std::vector<std::size_t>; // Ascending depths, of which the last is never a removed element.

    static std::size_t last_of(index const& depths) noexcept { return depths.empty() ? 0 : depths.back(); }

    template <std::invocable<index&> Visit>
    void for_each_index(open_element const& element, Visit const& visit) {
        visit(element.has(trait::html) ? element.name->html_depths : element.name->foreign_depths);
        for (std::size_t bit = 0; bit < trait::indexed; ++bit)
            if (element.has(traits{1} << bit))
                visit(by_trait_[bit]);
    }

    std::map<std::string, element_name, std::less<>> names_; // A page could choose names whose hashes collide.
    std::string lower_case_;
    std::vector<open_element> stack_;
    std::array<index, trait::indexed> by_trait_;
    std::size_t serial_ = 0;
};

} // namespace ridley::detail::pages
