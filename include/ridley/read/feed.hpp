#pragma once

#include <ridley/read/engine_errors.hpp>
#include <ridley/read/engine_input.hpp>
#include <ridley/read/engine_loop.hpp>
#include <ridley/read/source.hpp>
#include <ridley/read/text_buffer.hpp>

namespace ridley::detail {

/// An engine and its window. The window holds the statement being read and one block, as UTF-8.
class feed {
public:
    static constexpr std::size_t block = 65536;

    // `open` writes what is read.
    feed(setup const& how, options const& settings) : buffer_(std::min(settings.limits.max_statement_bytes, ~std::size_t{0} / 4) + 3 * block), engine_(how, settings) {}

    engine& statements() noexcept { return engine_; }

    /// Tells the engine what it should know of a source before the first byte.
    template <byte_source Source>
    void connect(Source& source) {
        if constexpr (requires { place_within_file(source, engine_); })
            reading([&] { place_within_file(source, engine_); });
    }

    /// Brings in the next block, or the end. Text in memory is parsed where it lies.
    template <byte_source Source>
    void pull(Source& source) {
        if (engine_.has_ended())
            return;
        if constexpr (std::same_as<Source, memory_source>) {
            std::string_view const text = source.rest().empty() ? "" : source.rest();
            if (size_ == 0 && encoding_by_mark(text) == encoding::utf8)
                return open(text);
        }
        reading([&] {
            std::size_t const size = source.read({room(block), block});
            size != 0 ? take(size) : finish();
        });
    }

    void write(std::string_view chunk) {
        copy(chunk, room(chunk.size()));
        take(chunk.size());
    }

    RIDLEY_COLD void finish() {
        if (decoder_) {
            transcoded_.clear();
            decoder_->finish(transcoded_);
            append_transcoded();
        }
        room(0);
        engine_.extend_window(buffer_.data(), buffer_.data() + size_, true);
    }

    template <std::invocable Read>
    void reading(Read const& read) {
        try {
            read();
        } catch (read_error const& failure) {
            fail_reading(failure.what());
        }
    }

    void fail_reading(std::string_view reason) {
        engine_.refuse(diagnostic_code::read_failure, {printable(reason)});
    }

private:
    friend class speculation;

    bool ends_with_line_feed() const noexcept { return size_ != 0 && buffer_.data()[size_ - 1] == '\n'; }

    /// Goes on after text that was parsed elsewhere, and ended in `history`.
    void restart(std::string_view history, std::size_t skipped) noexcept {
        size_ = distance(buffer_.data(), copy(history, buffer_.data()));
        engine_.jump({buffer_.data(), size_}, skipped);
    }

    // In a small document the last bytes, which are too near the end for the index, are worth a copy.
    void open(std::string_view text) noexcept {
        if (text.size() + stop_index::readable > small_.size())
            return engine_.extend_window(text.data(), end_of(text), true);
        std::memset(copy(text, small_.data()), 0, stop_index::readable);
        engine_.open_padded({small_.data(), text.size()});
    }

    /// Moving the kept text costs no more than the room that it makes, or else happens once for a statement, so the
    /// total is linear.
    RIDLEY_COLD char* room(std::size_t more) {
        if (buffer_.data() == nullptr) {
            buffer_.reserve(more, 2 * std::max<std::size_t>(more, 512));
            engine_.extend_window(buffer_.data(), buffer_.data(), false);
        } else if (buffer_.size() - size_ < more) {
            std::string_view const kept = between(engine_.release_input(), buffer_.data() + size_);
            size_ = kept.size();
            if (kept.data() != buffer_.data())
                std::memmove(buffer_.data(), kept.data(), size_);
            auto const from = reinterpret_cast<std::uintptr_t>(kept.data());
            buffer_.reserve(size_ + more, 2 * size_ + more);
            engine_.move_window(from, buffer_.data());
        }
        return buffer_.data() + size_;
    }

    /// Takes in the bytes just written after the window.
    RIDLEY_COLD void take(std::size_t count) {
        if (!encoding_known_) {
            count += std::exchange(size_, 0);
            std::string_view const start(buffer_.data(), count);
            if (count == 0 || (count == 1 && byte(start[0]) >= 0xFE)) {
                size_ = count;
                return;
            }
            encoding_known_ = true;
            if (encoding_by_mark(start) != encoding::utf8) {
                decoder_.emplace(encoding_by_mark(start));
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
        engine_.extend_window(buffer_.data(), buffer_.data() + size_, false);
    }

    void append_transcoded() {
        copy(transcoded_, room(transcoded_.size()));
        size_ += transcoded_.size();
    }

    text_buffer buffer_;
    std::size_t size_ = 0;
    bool encoding_known_ = false;
    std::optional<utf16_decoder> decoder_;
    std::string transcoded_;
    engine engine_;
    std::array<char, 2048> small_;
};

} // namespace ridley::detail
