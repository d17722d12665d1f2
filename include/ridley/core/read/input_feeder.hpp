#pragma once

// Brings bytes to an engine, from memory, from a source or in chunks. It holds the statement being read and one
// block, as UTF-8. The members that are not templates are defined in feed.ipp.

#include <ridley/core/engine/engine.hpp>
#include <ridley/core/read/source.hpp>
#include <ridley/core/read/text_buffer.hpp>

namespace ridley::detail {

/// Before each `pull`, `write` or `finish`, the engine must have been run until it needs input.
class input_feeder {
public:
    static constexpr std::size_t block = 65536;

    input_feeder(setup const& config, options const& given)
        : buffer_(statement_limit(given) + 3 * block), engine_(config, given) {}

    detail::engine& engine() noexcept { return engine_; }

    /// Puts the engine at the first byte of a source that is a byte range.
    template <byte_source Source>
    void connect(Source& source) {
        if constexpr (requires { range_start(source); })
            if (auto const move_to_range = range_start(source))
                start_in_range(move_to_range);
    }

    /// Brings in the next block, or the end. Text in memory is parsed where it lies.
    template <byte_source Source>
    void pull(Source& source) {
        if (engine_.has_ended())
            return;
        if constexpr (std::same_as<Source, memory_source>) {
            std::string_view const text = source.rest().empty() ? "" : source.rest();
            if (size_ == 0 && encoding_by_mark(text) == encoding::utf8)
                return attach_memory(text);
        }
        try {
            std::size_t const size = source.read({make_room(block), block});
            size != 0 ? accept_bytes(size) : finish();
        } catch (read_error const& failure) {
            fail_reading(failure.what());
        }
    }

    /// A chunk of at most one block.
    void write(std::string_view chunk) {
        copy(chunk, make_room(chunk.size()));
        accept_bytes(chunk.size());
    }

    void finish();
    void fail_reading(std::string_view reason);

    /// The next bytes are those after the checkpoint.
    void start(checkpoint&& from);

private:
    void start_in_range(std::function<void(checkpoint&)> const& move_to_range);
    void attach_memory(std::string_view text) noexcept;
    char* make_room(std::size_t more);
    void accept_bytes(std::size_t count);
    void append_transcoded();

    text_buffer buffer_;
    std::size_t size_ = 0;
    bool encoding_known_ = false;
    std::optional<utf16_decoder> decoder_;
    std::string transcoded_;
    detail::engine engine_;
    std::array<char, 2048> padded_copy_; // A padded copy of a small document. Clearing it would slow every start.
};

} // namespace ridley::detail

#ifndef RIDLEY_SEPARATE_COMPILATION
#include <ridley/core/read/input_feeder.ipp>
#endif
