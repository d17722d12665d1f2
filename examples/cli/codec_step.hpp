#pragma once

// Wraps a single call to a compression library, for compressing or decompressing. Each wrapper removes the consumed
// bytes from the front of `in`, and removes the space that was filled from the front of `out`.

#include <zstd.h>

#include <algorithm>
#include <concepts>
#include <span>
#include <string_view>

namespace cli {

/// The stream structures of zlib, ISA-L, libbz2 and liblzma all have these four members.
template <class Stream>
concept zlib_like = requires(Stream stream) {
    stream.next_in + stream.avail_in;
    stream.next_out + stream.avail_out;
};

template <zlib_like Stream, std::invocable Step>
auto advance(Stream& stream, std::string_view& in, std::span<char>& out, Step const& step) {
    constexpr std::size_t max_step = 1U << 30; // Some of the libraries store sizes in 32 bits.
    std::size_t const offered = std::min(in.size(), max_step), room = std::min(out.size(), max_step);
    stream.next_in = reinterpret_cast<decltype(stream.next_in)>(const_cast<char*>(in.data()));
    stream.avail_in = static_cast<decltype(stream.avail_in)>(offered);
    stream.next_out = reinterpret_cast<decltype(stream.next_out)>(out.data());
    stream.avail_out = static_cast<decltype(stream.avail_out)>(room);
    auto const code = step();
    in.remove_prefix(offered - stream.avail_in);
    out = out.subspan(room - stream.avail_out);
    return code;
}

template <std::invocable<ZSTD_outBuffer*, ZSTD_inBuffer*> Step>
std::size_t advance_zstd(std::string_view& in, std::span<char>& out, Step const& step) {
    ZSTD_inBuffer from{in.data(), in.size(), 0};
    ZSTD_outBuffer to{out.data(), out.size(), 0};
    std::size_t const code = step(&to, &from);
    in.remove_prefix(from.pos);
    out = out.subspan(to.pos);
    return code;
}

} // namespace cli
