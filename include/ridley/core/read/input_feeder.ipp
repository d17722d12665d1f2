#pragma once

// Defines how an `input_feeder` manages its buffer and converts UTF-16. With separate compilation, only one
// translation unit includes this file.

#include <ridley/core/read/input_feeder.hpp>

// NOLINTBEGIN(misc-definitions-in-headers): these functions are inline unless they are compiled separately.
namespace ridley::detail {

RIDLEY_COLD RIDLEY_DECL void input_feeder::finish() {
    if (decoder_) {
        transcoded_.clear();
        decoder_->finish(transcoded_);
        append_transcoded();
    }
    engine_.complete(make_room(0));
}

RIDLEY_COLD RIDLEY_DECL void input_feeder::fail_reading(std::string_view reason) {
    engine_.end_with_error(diagnostic_code::read_failure, printable(reason));
}

RIDLEY_DECL void input_feeder::start(checkpoint&& from) {
    size_ = from.last_text.size();
    buffer_.reserve(size_, block_size);
    copy(from.last_text, buffer_.data());
    encoding_known_ = from.location.where.offset != 0;
    engine_.start(std::move(from));
    engine_.attach({buffer_.data(), size_});
}

RIDLEY_DECL void input_feeder::start_in_range(std::function<void(checkpoint&)> const& move_to_range) {
    if (!engine_.settings().line_based())
        engine_.end_with_error(diagnostic_code::invalid_option, "only a line format can be read by byte ranges");
    if (engine_.has_ended())
        return;
    checkpoint place = engine_.take_checkpoint();
    std::optional<std::string> const failure = failure_of([&] { move_to_range(place); });
    start(std::move(place));
    if (failure)
        fail_reading(*failure);
}

/// Makes room for `more` bytes at the end of the buffered text, and returns their address. To do so, it may move
/// the text that is still needed to the front of the buffer. Each move either frees at least as many bytes as it
/// copies, or happens only once for a statement, so the total time is linear.
RIDLEY_COLD RIDLEY_DECL char* input_feeder::make_room(std::size_t more) {
    if (buffer_.data() == nullptr || buffer_.size() - size_ < more) {
        std::string_view const parsed = engine_.detach();
        if (parsed.data() != buffer_.data()) {
            size_ -= distance(buffer_.data(), parsed.data());
            std::memmove(buffer_.data(), parsed.data(), size_);
        }
        buffer_.reserve(size_ + more, size_ == 0 ? 2 * std::max<std::size_t>(more, 512) : 2 * size_ + more);
        engine_.attach({buffer_.data(), parsed.size()});
        engine_.extend(buffer_.data() + size_);
    }
    return buffer_.data() + size_;
}

/// Passes to the engine the `count` bytes that were just written at the address from `make_room`. The first two
/// bytes of a document decide whether it is converted from UTF-16.
RIDLEY_COLD RIDLEY_DECL void input_feeder::accept_bytes(std::size_t count) {
    if (!encoding_known_) {
        count += std::exchange(size_, 0);
        std::string_view const start(buffer_.data(), count);
        if (count == 0 || (count == 1 && byte(start[0]) >= 0xFE)) {
            size_ = count;
            return;
        }
        encoding_known_ = true;
        if (encoding_from_bom(start) != encoding::utf8) {
            decoder_.emplace(encoding_from_bom(start));
            engine_.note_transcoding();
        }
    }
    if (decoder_) {
        transcoded_.clear();
        decoder_->write({buffer_.data() + size_, count}, transcoded_);
        append_transcoded();
    } else {
        size_ += count;
    }
    engine_.extend(buffer_.data() + size_);
}

RIDLEY_DECL void input_feeder::append_transcoded() {
    copy(transcoded_, make_room(transcoded_.size()));
    size_ += transcoded_.size();
}

} // namespace ridley::detail
// NOLINTEND(misc-definitions-in-headers)
