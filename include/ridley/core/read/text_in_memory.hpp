#pragma once

// Gives an engine a whole document that is in memory. That needs no buffer for streaming and no waiting for input.

#include <ridley/core/engine/engine.hpp>

namespace ridley::detail {

/// This object holds a copy of the text if one is needed, so it must live as long as the engine reads.
class text_in_memory {
public:
    void attach_to(engine& reader, std::string_view text);

private:
    std::string_view transcode(std::string_view utf16);

    std::string transcoded_;
    // Holds a small document followed by zero bytes. The array is left uninitialised, because clearing it would
    // slow the start of every parse.
    std::array<char, 2048> padded_copy_;
};

} // namespace ridley::detail

#ifndef RIDLEY_SEPARATE_COMPILATION
#include <ridley/core/read/text_in_memory.ipp>
#endif
