#pragma once

// Unpacks one block of bzip2, which libbz2 is given as the first of a stream.

#include "spare_memory.hpp"
#include "text.hpp"
#include "unpacking_status.hpp"

#include <bzlib.h>

namespace cli {

/// One thread may begin it and another go on. It is given the file's own bits and no others, so a failure is the
/// file's, provided that a block does start there.
class bzip2_block {
public:
    /// Throws std::bad_alloc.
    bzip2_block(char level, spare_memory& memory);
    bzip2_block(bzip2_block const&) = delete;
    bzip2_block& operator=(bzip2_block const&) = delete;
    ~bzip2_block();

    /// Goes on until it needs more input, has a lot of text, or ends. The text before must have been read. The
    /// input is what follows the `bytes_taken` so far, counted from the block's mark.
    void run(std::string_view in);
    std::size_t read(std::span<char> buffer) { return move_front(unread_, buffer); }

    /// It has `ended` when its checksum is right and a mark follows. The last of the bytes taken are then the
    /// length of a mark, and the one before them has the block's last bit.
    unpacking_status status() const noexcept { return status_; }
    std::uint64_t bytes_taken() const noexcept { return bytes_taken_; }

private:
    enum class phase { reading_codes, giving_text, reading_next_mark };

    bool step(std::string_view& in, std::span<char>& out);
    void read_codes(std::string_view& in);
    void give_text();
    void read_next_mark(std::string_view in);

    spare_memory::loan tables_, text_;
    bz_stream stream_{};
    phase phase_ = phase::reading_codes;
    unpacking_status status_ = unpacking_status::more;
    std::uint64_t bytes_taken_ = 0, code_bytes_ = 0;
    std::span<char> lot_;
    std::string_view unread_;
};

} // namespace cli
