#pragma once

// The "stack of open elements" of the HTML standard. The standard searches this stack at most tags, which takes
// quadratic time on deeply nested pages. This implementation indexes the stack by name and by category instead.

#include <ridley/extras/html/html_elements.hpp>

#include <map>
#include <vector>

namespace ridley::detail::pages {

/// The standard's insertion modes, as far as they can be derived from the stack of open elements.
enum class insertion_mode : std::uint8_t { body, template_start, columns, table, section, row, cell, select };

/// The data for one distinct element name in a page. It is looked up once for each tag.
struct element_name {
    std::string_view text;
    category_set categories = 0;
    std::vector<std::size_t> html_depths{}, foreign_depths{};

    bool has(category_set wanted) const noexcept { return (categories & wanted) != 0; }
};

struct open_element {
    element_name* name;
    category_set categories;
    insertion_mode mode;
    std::size_t serial; // Elements are numbered from 1 in the order of their start tags. A removed element has 0.

    bool has(category_set wanted) const noexcept { return (categories & wanted) != 0; }
    bool is_html(std::string_view wanted) const noexcept { return has(category::html) && name->text == wanted; }
};

/// Refers to an element, and stays safe to use after the element is closed. `open_elements::has` tells whether it
/// is still open.
struct element_handle {
    std::size_t depth;
    std::size_t serial;
};

/// Elements on the stack are identified by their depth. The root `html` element has depth 0. The search functions
/// also return 0 when they find nothing.
class open_elements {
public:
    open_elements() {
        element_name& root = name("html");
        stack_.push_back({&root, root.categories, insertion_mode::body, ++serial_});
    }
    open_elements(open_elements const&) = delete;
    open_elements& operator=(open_elements const&) = delete;

    element_name& name(std::string_view raw) {
        lower_case_.assign(raw);
        std::transform(raw.begin(), raw.end(), lower_case_.begin(), to_lower);
        auto const [entry, is_new] = names_.try_emplace(lower_case_);
        if (is_new)
            entry->second = {entry->first, html_categories(entry->first)};
        return entry->second;
    }

    std::size_t depth() const noexcept { return stack_.size() - 1; }
    std::size_t last_serial() const noexcept { return serial_; }
    open_element const& operator[](std::size_t at) const noexcept { return stack_[at]; }
    open_element const& current() const noexcept { return stack_.back(); }
    void switch_to(insertion_mode mode) noexcept { stack_.back().mode = mode; }

    bool has(element_handle element) const noexcept {
        return element.depth <= depth() && stack_[element.depth].serial == element.serial;
    }

    std::size_t innermost(category_set wanted) const noexcept {
        return last_of(by_category_[static_cast<std::size_t>(std::countr_zero(wanted))]);
    }
    std::size_t innermost(std::string_view html_name) const noexcept {
        auto const entry = names_.find(html_name);
        return entry == names_.end() ? 0 : last_of(entry->second.html_depths);
    }
    static std::size_t innermost_foreign(element_name const& named) noexcept {
        return last_of(named.foreign_depths);
    }

    element_handle push(element_name& named, category_set categories) {
        stack_.push_back({&named, categories, current().mode, ++serial_});
        for_each_index(current(), [this](index& depths) { depths.push_back(depth()); });
        return {depth(), serial_};
    }

    /// Closes the element at depth `at` and every element inside it.
    void close(std::size_t at) noexcept {
        while (at <= depth())
            remove(depth());
    }

    /// Removes the element at depth `at`, but leaves the elements inside it open. Its slot stays on the stack until
    /// those are closed, so that their depths do not change.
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
    // An index lists depths in ascending order. Its last entry never refers to a removed element.
    using index = std::vector<std::size_t>;

    static std::size_t last_of(index const& depths) noexcept { return depths.empty() ? 0 : depths.back(); }

    template <std::invocable<index&> Visit>
    void for_each_index(open_element const& element, Visit const& visit) {
        visit(element.has(category::html) ? element.name->html_depths : element.name->foreign_depths);
        for (std::size_t bit = 0; bit < category::indexed_count; ++bit)
            if (element.has(category_set{1} << bit))
                visit(by_category_[bit]);
    }

    // This is not a hash table, because a hostile page could choose names whose hashes collide.
    std::map<std::string, element_name, std::less<>> names_;
    std::string lower_case_;
    std::vector<open_element> stack_;
    std::array<index, category::indexed_count> by_category_;
    std::size_t serial_ = 0;
};

} // namespace ridley::detail::pages
