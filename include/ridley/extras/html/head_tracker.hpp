#pragma once

// Tracks whether the scanner is in the head or the body of an HTML page, from the tags outside templates. The
// scanner needs this because a `frameset` replaces a body that has no visible content yet, and the scripts in that
// body are then discarded.

#include <ridley/extras/html/open_elements.hpp>

namespace ridley::detail::pages {

class head_tracker {
public:
    bool in_head() const noexcept { return section_ != section::body; }
    bool allows_frameset() const noexcept { return in_head() || frameset_ok_; }

    void enter_body() noexcept { section_ = section::body; }
    void clear_frameset_ok() noexcept { frameset_ok_ = false; }

    /// Handles a start tag, and tells whether `html_tree` should see the tag too. Only a `noscript` in the head is
    /// withheld: any tag that could affect the result closes that element, so it never needs to be on the stack.
    bool start(element_name const& name) noexcept {
        if (!in_head() || is_among(name.text, "head html"))
            return true;
        if (name.text == "noscript" && section_ != section::after_head) {
            section_ = section::head_noscript;
            return false;
        }
        if (!name.has(category::metadata))
            enter_body();
        else if (section_ == section::head_noscript && is_among(name.text, "base script template title"))
            section_ = section::head;
        return true;
    }

    void end(element_name const& name) noexcept {
        if (name.text == "br" || (section_ != section::head_noscript && is_among(name.text, "body html")))
            enter_body();
        else if (section_ == section::head && name.text == "head")
            section_ = section::after_head;
        else if (section_ == section::head_noscript && name.text == "noscript")
            section_ = section::head;
        if (name.text == "br")
            clear_frameset_ok();
    }

private:
    enum class section : std::uint8_t { head, head_noscript, after_head, body };

    section section_ = section::head;
    bool frameset_ok_ = true;
};

} // namespace ridley::detail::pages
