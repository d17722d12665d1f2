#pragma once

// Defines the member functions of `text_in_memory`. With separate compilation, only one translation unit includes
// this file.

#include <ridley/core/read/text_in_memory.hpp>

// NOLINTBEGIN(misc-definitions-in-headers): these functions are inline unless they are compiled separately.
namespace ridley::detail {

/// The stop index cannot cover the last bytes of a text that has no padding, so those bytes are parsed more slowly.
/// In a small document they are a large share, so a small document is first copied into a padded buffer.
RIDLEY_NOINLINE RIDLEY_DECL void text_in_memory::attach_to(engine& reader, std::string_view text) {
    if (reader.has_ended())
        return;
    if (encoding_from_bom(text) != encoding::utf8) {
        text = transcode(text);
        reader.note_transcoding();
    }
    // An empty view may be null, and the engine needs an address. So empty text always counts as small.
    bool const is_small = text.size() + stop_index::margin <= padded_copy_.size() && text.size() <= reader.limit();
    if (is_small) {
        std::memset(copy(text.empty() ? "" : text, padded_copy_.data()), 0, stop_index::margin);
        text = {padded_copy_.data(), text.size()};
    }
    reader.attach(text.substr(0, 0));
    reader.complete(end_of(text), is_small ? stop_index::margin : 0);
}

RIDLEY_COLD RIDLEY_DECL std::string_view text_in_memory::transcode(std::string_view utf16) {
    utf16_decoder decoder(encoding_from_bom(utf16));
    decoder.write(utf16, transcoded_);
    decoder.finish(transcoded_);
    return transcoded_;
}

} // namespace ridley::detail
// NOLINTEND(misc-definitions-in-headers)
