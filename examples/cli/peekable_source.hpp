#pragma once

// Wraps a source so that its first bytes can be inspected without consuming them.

#include <ridley/core/read/source.hpp>

#include "text.hpp"

#include <exception>
#include <functional>
#include <vector>

namespace cli {

using read_function = std::function<std::size_t(std::span<char>)>;

/// This many bytes are enough to recognise every supported compression format.
inline constexpr std::size_t signature_size = 8;

/// The wrapped source is not called again after it has ended or thrown. If it throws, `read` first returns all
/// bytes that came before the failure. Every later call of `read` then throws that exception.
class peekable_source {
public:
    explicit peekable_source(read_function source) : source_(std::move(source)) {}

    /// Returns enough of the first bytes to detect the format. The first call must come before the first `read`.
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
    /// Normally 512 bytes are needed, to rule out a tar header. Complete lines of text cannot be such a header and
    /// are accepted at once, so that someone who types a statement gets an answer without typing more.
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
