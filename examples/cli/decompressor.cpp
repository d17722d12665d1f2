#include "decompressor.hpp"

#include <bzlib.h>
#include <lzma.h>
#include <zlib.h>
#include <zstd.h>

#include <new>

// Each format's own library: the ones that cover them all pass over bad checksums or cut-off input.
namespace cli {
namespace {

using status = decompressor::status;

void require(bool initialised) {
    if (!initialised)
        throw std::bad_alloc();
}

/// zlib, libbz2 and liblzma have streams of one shape.
template <class Stream, std::invocable Step>
auto advance(Stream& stream, std::span<char>& in, std::span<char>& out, Step const& step) {
    stream.next_in = reinterpret_cast<decltype(stream.next_in)>(in.data());
    stream.avail_in = static_cast<decltype(stream.avail_in)>(in.size());
    stream.next_out = reinterpret_cast<decltype(stream.next_out)>(out.data());
    stream.avail_out = static_cast<decltype(stream.avail_out)>(out.size());
    auto const code = step();
    in = in.last(stream.avail_in);
    out = out.last(stream.avail_out);
    return code;
}

class gzip final : public decompressor {
public:
    gzip() { require(inflateInit2(&stream_, MAX_WBITS + 16) == Z_OK); }
    ~gzip() override { inflateEnd(&stream_); }

    status run(std::span<char>& in, std::span<char>& out) override {
        int const code = advance(stream_, in, out, [this] { return inflate(&stream_, Z_NO_FLUSH); });
        return code == Z_STREAM_END                  ? status::ended
               : code == Z_OK || code == Z_BUF_ERROR ? status::more
                                                     : status::corrupt;
    }

private:
    z_stream stream_{};
};

class bzip2 final : public decompressor {
public:
    bzip2() { require(BZ2_bzDecompressInit(&stream_, 0, 0) == BZ_OK); }
    ~bzip2() override { BZ2_bzDecompressEnd(&stream_); }

    status run(std::span<char>& in, std::span<char>& out) override {
        int const code = advance(stream_, in, out, [this] { return BZ2_bzDecompress(&stream_); });
        return code == BZ_STREAM_END ? status::ended : code == BZ_OK ? status::more : status::corrupt;
    }

private:
    bz_stream stream_{};
};

class xz final : public decompressor {
public:
    xz() { require(lzma_stream_decoder(&stream_, UINT64_MAX, 0) == LZMA_OK); }
    ~xz() override { lzma_end(&stream_); }

    status run(std::span<char>& in, std::span<char>& out) override {
        lzma_ret const code = advance(stream_, in, out, [this] { return lzma_code(&stream_, LZMA_RUN); });
        return code == LZMA_STREAM_END                     ? status::ended
               : code == LZMA_OK || code == LZMA_BUF_ERROR ? status::more
                                                           : status::corrupt;
    }

private:
    lzma_stream stream_{};
};

class zstd final : public decompressor {
public:
    zstd() {
        require(stream_ != nullptr);
        // Dumps are often packed with --long=31.
        ZSTD_DCtx_setParameter(stream_, ZSTD_d_windowLogMax, ZSTD_dParam_getBounds(ZSTD_d_windowLogMax).upperBound);
    }
    ~zstd() override { ZSTD_freeDStream(stream_); }

    status run(std::span<char>& in, std::span<char>& out) override {
        ZSTD_inBuffer from{in.data(), in.size(), 0};
        ZSTD_outBuffer to{out.data(), out.size(), 0};
        std::size_t const code = ZSTD_decompressStream(stream_, &to, &from);
        in = in.subspan(from.pos);
        out = out.subspan(to.pos);
        return ZSTD_isError(code) != 0 ? status::corrupt : code == 0 ? status::ended : status::more;
    }

private:
    ZSTD_DStream* stream_ = ZSTD_createDStream();
};

} // namespace

std::unique_ptr<decompressor> decompressor::make(std::string_view compression) {
    if (compression == "gzip")
        return std::make_unique<gzip>();
    if (compression == "bzip2")
        return std::make_unique<bzip2>();
    if (compression == "xz")
        return std::make_unique<xz>();
    return compression == "zstd" ? std::make_unique<zstd>() : nullptr;
}

} // namespace cli
