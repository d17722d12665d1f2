#pragma once

// The whole text of a page as UTF-8, and the position of any place in it.

#include <ridley/core/diagnostic/locator.hpp>
#include <ridley/core/read/source.hpp>

#include <utility>
#include <vector>

namespace ridley::detail::pages {

inline constexpr std::string_view utf32_little_mark{"\xFF\xFE\0\0", 4};

template <byte_source Source>
std::string read_all(Source& source) {
    constexpr std::size_t block = 65536;
    std::string all;
    std::size_t size = 0;
    for (std::size_t more = 1; more != 0; size += more) {
        all.resize(size + block);
        more = source.read({all.data() + size, block});
    }
    all.resize(size);
    return all;
}

class page_text {
public:
    explicit page_text(std::string content) : text_(std::move(content)) {
        // A mark of UTF-32 starts as one of UTF-16 does.
        encoding const order = text_.starts_with(utf32_little_mark) ? encoding::utf8 : encoding_by_mark(text_);
        if (order != encoding::utf8) {
            utf16_decoder decoder(order);
            decoder.write(std::exchange(text_, {}), text_);
            decoder.finish(text_);
        }
        locator place{text_.data(), {}, false, order != encoding::utf8};
        place.advance(end_of(mark()));
        place.where.column = 1;
        for (std::size_t offset = 0; offset <= text_.size(); offset += stride) {
            place.advance(text_.data() + offset);
            milestones_.push_back(place);
        }
    }
    page_text(page_text const&) = delete;
    page_text& operator=(page_text const&) = delete;

    /// The byte order mark, if there is one, and all that follows it.
    std::string_view mark() const noexcept {
        return {text_.data(), text_.starts_with(utf8_mark) ? utf8_mark.size() : 0};
    }
    std::string_view content() const noexcept { return between(end_of(mark()), end_of(text_)); }

    /// The mark as a parser would meet it. Either order of UTF-16 gives the same diagnostic.
    std::string_view written_mark() const noexcept { return milestones_.front().transcoded ? "\xFF\xFE" : mark(); }

    position locate(char const* at) const noexcept {
        return milestones_[distance(text_.data(), at) / stride].peek(at);
    }

private:
    static constexpr std::size_t stride = 1024;

    std::string text_;
    std::vector<locator> milestones_;
};

} // namespace ridley::detail::pages
