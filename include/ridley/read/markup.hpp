#pragma once

#include <ridley/scan/scan.hpp>

#include <algorithm>
#include <optional>
#include <utility>
#include <vector>

// As much of HTML and XML as it takes to find the script elements of a page.
namespace ridley::detail {

/// Text taken out of a page, and where each stretch of it came from.
class extract {
public:
    explicit extract(char const* start) : stretches_{{0, start}} {}

    std::string_view text() const noexcept { return text_; }

    /// The first reference whose name is not known. It stays as it is.
    std::string_view unknown_reference() const noexcept { return unknown_; }

    char const* source_of(std::size_t offset) const noexcept {
        auto const after = std::upper_bound(stretches_.begin(), stretches_.end(), offset,
                                            [](std::size_t at, stretch const& next) { return at < next.offset; });
        return after[-1].source + (offset - after[-1].offset);
    }

    /// Both languages read CRLF and CR as LF.
    void add_raw(std::string_view source) {
        for (std::size_t end = 0; (end = source.find('\r')) != std::string_view::npos;) {
            add(source.substr(0, end), source.data());
            add("\n", source.data() + end);
            source.remove_prefix(end + (source.substr(end).starts_with("\r\n") ? 2 : 1));
        }
        add(source, source.data());
    }

    /// Numeric references and XML's five names are replaced.
    void add_with_references(std::string_view source) {
        for (std::size_t start = 0; (start = source.find('&')) != std::string_view::npos;) {
            add_raw(source.substr(0, start));
            source.remove_prefix(start);
            std::string_view const reference = source.substr(0, source.substr(0, 34).find(';') + 1);
            char32_t const c = referenced(reference);
            if (c == 0 && unknown_.empty() && reference.size() > 3 && is_letter(reference[1]) &&
                !contains<none_of<letters, digits>>(reference.substr(1, reference.size() - 2)))
                unknown_ = reference;
            std::string character;
            append_utf8(character, c != 0 ? c : '&');
            add(character, source.data());
            source.remove_prefix(c != 0 ? reference.size() : 1);
        }
        add_raw(source);
    }

private:
    struct stretch {
        std::size_t offset;
        char const* source;
    };

    void add(std::string_view more, char const* source) {
        stretches_.push_back({text_.size(), source});
        text_.append(more);
    }

    static char32_t referenced(std::string_view reference) noexcept {
        constexpr std::array<std::string_view, 5> names{"&lt;", "&gt;", "&amp;", "&quot;", "&apos;"};
        if (auto const* const known = std::find(names.begin(), names.end(), reference); known != names.end())
            return U"<>&\"'"[known - names.begin()];
        if (!reference.starts_with("&#") || reference.size() > 12)
            return 0;
        bool const hexadecimal = to_lower(reference[2]) == 'x';
        char32_t value = 0;
        for (char const c : between(reference.data() + (hexadecimal ? 3 : 2), end_of(reference) - 1)) {
            if (!(hexadecimal ? is_hex(c) : is_digit(c)))
                return 0;
            value = value * (hexadecimal ? 16 : 10) + hex_value(c);
        }
        return value > last_code_point || is_surrogate(value) ? 0 : value;
    }

    std::string text_;
    std::vector<stretch> stretches_;
    std::string_view unknown_;
};

struct page_contents {
    std::optional<std::string> base;  // Of the first base element that has one.
    std::string_view unknown_in_base; // A reference.
    std::vector<extract> scripts;     // The Turtle ones.
    std::string_view unclosed;        // A Turtle script's start tag or a comment, if the page ends inside it.
};

class markup_scanner {
public:
    markup_scanner(std::string_view page, bool is_xml) noexcept : rest_(page), is_xml_(is_xml) {}

    page_contents scan() && {
        while (take_until("<"), !rest_.empty()) {
            if (skip_comment() || (is_xml_ && take_section("<![CDATA[", "]]>")))
                continue;
            if (foreign_depth_ != 0 && (is_tag(rest_, "</", "svg") || is_tag(rest_, "</", "math")))
                --foreign_depth_;
            if (rest_.size() > 1 && is_letter(rest_[1]))
                element();
            else if (rest_.size() > 1 && is_one_of(rest_[1], "!?/"))
                take_section("<", is_xml_ && rest_[1] == '?' ? "?>" : ">");
            else
                take(1);
        }
        return std::move(found_);
    }

private:
    struct start_tag {
        std::string_view name;
        std::optional<extract> type, href;
        bool closes_itself = false;
    };

    std::string_view take(std::size_t size) noexcept {
        std::string_view const taken = rest_.substr(0, size);
        rest_.remove_prefix(taken.size());
        return taken;
    }

    std::string_view take_until(std::string_view any_of) noexcept { return take(rest_.find_first_of(any_of)); }
    void skip_all(std::string_view any_of) noexcept { take(rest_.find_first_not_of(any_of)); }

    /// The inside of a section that starts here.
    std::optional<std::string_view> take_section(std::string_view open, std::string_view close) noexcept {
        if (!rest_.starts_with(open))
            return std::nullopt;
        take(open.size());
        std::string_view const inside = take(rest_.find(close));
        take(close.size());
        return inside;
    }

    bool skip_comment() noexcept {
        if (!rest_.starts_with("<!--"))
            return false;
        // HTML also ends one at "<!-->" and at "--!>".
        std::size_t end = is_xml_ ? 4 : 2;
        while ((end = rest_.find("--", end)) != std::string_view::npos && !rest_.substr(end).starts_with("-->") &&
               (is_xml_ || end < 4 || !rest_.substr(end).starts_with("--!>")))
            ++end;
        if (end == std::string_view::npos && found_.unclosed.empty())
            found_.unclosed = rest_.substr(0, 4);
        take(end);
        take_section("--", ">");
        return true;
    }

    start_tag take_start_tag() {
        take(1);
        start_tag tag{take_until(" \t\n\f\r/>"), {}, {}};
        while (skip_all(" \t\n\f\r"), !rest_.empty() && rest_[0] != '>') {
            tag.closes_itself = rest_[0] == '/';
            std::string_view const name = take(tag.closes_itself ? 1 : rest_.find_first_of(" \t\n\f\r/>=", 1));
            extract value = tag.closes_itself ? extract(rest_.data()) : take_value();
            if (equal_ignoring_case(name, "type") && !tag.type)
                tag.type = std::move(value);
            else if (equal_ignoring_case(name, "href") && !tag.href)
                tag.href = std::move(value);
        }
        take(1);
        return tag;
    }

    extract take_value() {
        skip_all(" \t\n\f\r");
        if (!rest_.starts_with('='))
            return extract(rest_.data());
        take(1);
        skip_all(" \t\n\f\r");
        std::string_view const mark = rest_.substr(0, 1);
        extract value(rest_.data());
        value.add_with_references(mark == "\"" || mark == "'" ? *take_section(mark, mark)
                                                              : take_until(" \t\n\f\r>"));
        return value;
    }

    static bool is_tag(std::string_view text, std::string_view opening, std::string_view name) noexcept {
        std::size_t const size = opening.size() + name.size();
        return text.size() > size && text.starts_with(opening) &&
               starts_ignoring_case(text.substr(opening.size()), name) && is_one_of(text[size], " \t\n\f\r/>");
    }

    void element() {
        char const* const start = rest_.data();
        start_tag const tag = take_start_tag();
        std::string_view const name = is_xml_ ? tag.name.substr(tag.name.find(':') + 1) : tag.name;
        if (equal_ignoring_case(name, "base") && tag.href && !found_.base) {
            found_.base = trim(tag.href->text());
            found_.unknown_in_base = tag.href->unknown_reference();
        }
        // Within SVG and MathML, HTML honours "/>" as XML does.
        if (!tag.closes_itself && (equal_ignoring_case(name, "svg") || equal_ignoring_case(name, "math")))
            ++foreign_depth_;
        std::string_view const type = tag.type ? tag.type->text() : "";
        bool const is_turtle = equal_ignoring_case(name, "script") &&
                               equal_ignoring_case(trim(type.substr(0, type.find(';'))), "text/turtle");
        if ((tag.closes_itself && (is_xml_ || foreign_depth_ != 0)) ||
            !(is_xml_ ? is_turtle : holds_raw_text(name)))
            return;
        extract script(rest_.data());
        is_xml_ ? take_xml_text(script, tag.name) : script.add_raw(take_raw_text(tag.name));
        if (is_turtle && rest_.empty())
            found_.unclosed = {start, 1 + tag.name.size()};
        else if (is_turtle)
            found_.scripts.push_back(std::move(script));
    }

    static bool holds_raw_text(std::string_view name) noexcept {
        constexpr std::array<std::string_view, 8> names{"script", "style",  "textarea", "title",
                                                        "xmp",    "iframe", "noembed",  "noframes"};
        return std::any_of(names.begin(), names.end(),
                           [name](std::string_view known) { return equal_ignoring_case(name, known); });
    }

    /// In a script, "<!--" and then "<script" make the next end tag part of the text.
    std::string_view take_raw_text(std::string_view name) noexcept {
        char const* const start = rest_.data();
        bool commented = false;
        bool nested = false;
        for (; take_until("<-"), !rest_.empty(); take(1)) {
            if (is_tag(rest_, "</", name) && !std::exchange(nested, false))
                break;
            commented = (commented && !rest_.starts_with("-->")) ||
                        (rest_.starts_with("<!--") && equal_ignoring_case(name, "script"));
            nested = commented && (nested || is_tag(rest_, "<", name));
        }
        return between(start, rest_.data());
    }

    void take_xml_text(extract& script, std::string_view name) {
        while (script.add_with_references(take_until("<")), !rest_.empty() && !is_tag(rest_, "</", name)) {
            if (std::optional<std::string_view> const inside = take_section("<![CDATA[", "]]>"))
                script.add_raw(*inside);
            else if (!skip_comment())
                script.add_raw(take(1));
        }
    }

    std::string_view rest_;
    bool is_xml_;
    std::size_t foreign_depth_ = 0;
    page_contents found_;
};

} // namespace ridley::detail
