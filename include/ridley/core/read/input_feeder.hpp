#pragma once

// Supplies an engine with input from memory, from a source, or from chunks that the caller pushes. For streamed
// input, the feeder's buffer holds the current statement and one more block, as UTF-8. The member functions that
// are not templates are defined in input_feeder.ipp.

#include <ridley/core/read/source.hpp>
#include <ridley/core/read/text_buffer.hpp>
#include <ridley/core/read/text_in_memory.hpp>

namespace ridley::detail {

/// Owns an engine and its input. Before each call of `pull`, `write` or `finish`, the caller must run the engine
/// until the engine asks for more input.
class input_feeder {
public:
    static constexpr std::size_t block_size = 65536;

    input_feeder(setup const& config, options const& given)
        : buffer_(statement_limit(given.limits) + 3 * block_size), engine_(config, given) {}

    detail::engine& engine() noexcept { return engine_; }

    /// If the source is a byte range, moves the engine to the first line of that range. Otherwise does nothing.
    template <byte_source Source>
    void connect(Source& source) {
        if constexpr (requires { range_start(source); })
            if (auto const move_to_range = range_start(source))
                start_in_range(move_to_range);
    }

    /// Reads the next block from the source, or tells the engine that the input has ended.
    template <byte_source Source>
    void pull(Source& source) {
        if (engine_.has_ended())
            return;
        std::size_t size = 0;
        if (std::optional<std::string> const failure = read_into({make_room(block_size), block_size}, size, source))
            fail_reading(*failure);
        else
            size != 0 ? accept_bytes(size) : finish();
    }

    /// Gives the engine all the text at once, without going through the buffer.
    void pull(memory_source& source) { whole_text_.attach_to(engine_, source.rest()); }

    /// Appends a chunk to the input. The chunk must not be longer than one block.
    void write(std::string_view chunk) {
        copy(chunk, make_room(chunk.size()));
        accept_bytes(chunk.size());
    }

    void finish();
    void fail_reading(std::string_view reason);

    /// Restarts the engine from a checkpoint. The next bytes that are supplied must be those that follow the
    /// checkpoint.
    void start(checkpoint&& from);

private:
    void start_in_range(std::function<void(checkpoint&)> const& move_to_range);
    char* make_room(std::size_t more);
    void accept_bytes(std::size_t count);
    void append_transcoded();

    text_buffer buffer_;
    std::size_t size_ = 0;
    bool encoding_known_ = false;
    std::optional<utf16_decoder> decoder_;
    std::string transcoded_;
    detail::engine engine_;
    text_in_memory whole_text_;
};

} // namespace ridley::detail

#ifndef RIDLEY_SEPARATE_COMPILATION
#include <ridley/core/read/input_feeder.ipp>
#endif
