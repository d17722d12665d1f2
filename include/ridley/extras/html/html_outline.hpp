#pragma once

// Follows an HTML page from its head into its body, by the tags outside templates. That matters because a frameset
// replaces a body that shows nothing yet, scripts and all.

#include <ridley/extras/html/open_elements.hpp>

namespace ridley::detail::pages {

class html_outline {
public:
    bool in_head() const noexcept { return part_ != part::body; }
    bool allows_frames() const noexcept { return in_head() || body_is_bare_; }

    void enter_body() noexcept { part_ = part::body; }
    void rule_out_frames() noexcept { body_is_bare_ = false; }

    /// Tells whether the tag is left to the tree: a `noscript` in the head is closed by all that could matter.
    bool start(element_name const& name) noexcept {
        if (!in_head() || is_among(name.text, "head html"))
            return true;
        if (name.text == "noscript" && part_ != part::after_head) {
            part_ = part::head_noscript;
            return false;
        }
        if (!name.has(trait::metadata))
            enter_body();
        else if (part_ == part::head_noscript && is_among(name.text, "base script template title"))
            part_ = part::head;
        return true;
    }

    void end(element_name const& name) noexcept {
        if (name.text == "br" || (part_ != part::head_noscript && is_among(name.text, "body html")))
            enter_body();
        else if (part_ == part::head && name.text == "head")
            part_ = part::after_head;
        else if (part_ == part::head_noscript && name.text == "noscript")
            part_ = part::head;
        if (name.text == "br")
            rule_out_frames();
    }

private:
    enum class part : std::uint8_t { head, head_noscript, after_head, body };

    part part_ = part::head;
    bool body_is_bare_ = true;
};

} // namespace ridley::detail::pages
