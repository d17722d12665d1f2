#pragma once

// Lets the first bytes of a source be looked at before they are read.

#include <ridley/core/read/source.hpp>

#include "text.hpp"

#include <exception>
#include <functional>
#include <vector>

namespace cli {

using read_function = std::function<std::size_t(std::span<char>)>;

/// Enough bytes to tell a compression by.
inline constexpr std::size_t signature_size = 8;

/// The source is not asked again once it has ended or failed. An exception waits until the bytes before it
/// have been read, and is thrown by every `read` from then on.
class peekable_source {
public:
    explicit peekable_source(read_function source) : source_(std::move(source)) {}

    /// Enough of the start to tell what the file is. The first call must come before the first `read`.
    std::string_view start() {
        if (block_.empty()) {
            block_.resize(65536);
            while (!has_ended_ && !is_enough_to_detect_format(unread_))
                unread_ = {block_.data(), unread_.size() + pull(std::span(block_).subspan(unread_.size()))};
            start_ = unread_;
        }
        return start_;
    }

    bool has_failed() const noexcept { return failure_ != nullptr; }

    std::size_t read(std::span<char> buffer) {
        std::size_t const held = consume_into(unread_, buffer);
        std::size_t const size = held != 0 || has_ended_ ? held : pull(buffer);
        if (size == 0 && failure_)
            std::rethrow_exception(failure_);
        return size;
    }

private:
    /// A whole line of text is no tar header, and whoever typed it should not have to wait for an answer.
    static bool is_enough_to_detect_format(std::string_view start) noexcept {
        return start.size() >= tar_header_size || (start.size() >= signature_size && start.ends_with('\n') &&
                                                   start.find('\0') == std::string_view::npos);
    }

    std::size_t pull(std::span<char> buffer) {
        std::size_t size = 0;
        try {
            size = source_(buffer);
        } catch (...) {
            failure_ = std::current_exception();
        }
        has_ended_ = size == 0;
        return size;
    }

    read_function source_;
    std::vector<char> block_;
    std::string_view start_, unread_;
    bool has_ended_ = false;
    std::exception_ptr failure_;
};

} // namespace cli
