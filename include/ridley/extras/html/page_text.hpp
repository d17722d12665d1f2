#pragma once

// Holds the whole text of a page as UTF-8, and finds the line and column of any place in it.

#include <ridley/core/diagnostic/locator.hpp>
#include <ridley/core/read/source.hpp>

#include <utility>
#include <vector>

namespace ridley::detail::pages {

inline constexpr std::string_view utf32_le_bom{"\xFF\xFE\0\0", 4};

/// Reads the whole source into `all`. Returns the message of a read error, if there is one.
template <byte_source Source>
std::optional<std::string> read_all(Source& source, std::string& all) {
    constexpr std::size_t block = 65536;
    std::size_t size = 0;
    for (std::size_t more = 1; more != 0; size += more) {
        all.resize(size + block);
        if (std::optional<std::string> failure = read_into({all.data() + size, block}, more, source))
            return failure;
    }
    all.resize(size);
    return std::nullopt;
}

class page_text {
public:
    explicit page_text(std::string content) : text_(std::move(content)) {
        // The little-endian byte order mark of UTF-32 starts with the one of UTF-16. Such a page is left undecoded,
        // so that it is recognised and refused later.
        encoding const order = text_.starts_with(utf32_le_bom) ? encoding::utf8 : encoding_from_bom(text_);
        if (order != encoding::utf8) {
            utf16_decoder decoder(order);
            decoder.write(std::exchange(text_, {}), text_);
            decoder.finish(text_);
        }
        locator place{text_.data(), {}, false, order != encoding::utf8};
        place.advance(end_of(bom()));
        place.where.column = 1;
        for (std::size_t offset = 0; offset <= text_.size(); offset += stride) {
            place.advance(text_.data() + offset);
            locators_.push_back(place);
        }
    }
    page_text(page_text const&) = delete;
    page_text& operator=(page_text const&) = delete;

    /// `bom` returns the byte order mark, or an empty view if there is none. `content` returns the text after it.
    std::string_view bom() const noexcept {
        return {text_.data(), text_.starts_with(utf8_bom) ? utf8_bom.size() : 0};
    }
    std::string_view content() const noexcept { return between(end_of(bom()), end_of(text_)); }

    /// Returns a byte order mark of the page's original encoding. For UTF-16 this is always the little-endian mark,
    /// because both byte orders give the same diagnostic.
    std::string_view original_bom() const noexcept { return locators_.front().transcoded ? "\xFF\xFE" : bom(); }

    position locate(char const* at) const noexcept {
        return locators_[distance(text_.data(), at) / stride].peek(at);
    }

private:
    static constexpr std::size_t stride = 1024;

    std::string text_;
    // This has the position of every `stride`-th byte, so that `locate` never counts lines from the start of the
    // page.
    std::vector<locator> locators_;
};

} // namespace ridley::detail::pages
