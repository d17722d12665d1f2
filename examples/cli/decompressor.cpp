// Implements the decompressors for gzip, xz and zstd. Each uses a library for that one format, because the
// libraries that cover all formats ignore bad checksums or truncated input.

#include "decompressor.hpp"

#include "codec_step.hpp"

#include <lzma.h>
#include <zlib.h>
#include <zstd_errors.h>

#ifdef RIDLEY_HAS_ISAL
#include <isa-l/igzip_lib.h>
#endif

#include <array>
#include <new>

namespace cli {
namespace {

using status = decompression_status;

void require(bool initialised) {
    if (!initialised)
        throw std::bad_alloc();
}

class zlib_gzip final : public decompressor {
public:
    zlib_gzip() { require(inflateInit2(&stream_, MAX_WBITS + 16) == Z_OK); }
    ~zlib_gzip() override { inflateEnd(&stream_); }

    status run(std::string_view& in, std::span<char>& out) override { return run_until(Z_NO_FLUSH, in, out); }

    /// `stop` is zlib's flush argument. With Z_BLOCK, zlib returns as soon as it has read the gzip header.
    status run_until(int stop, std::string_view& in, std::span<char>& out) {
        switch (advance(stream_, in, out, [&] { return inflate(&stream_, stop); })) {
        case Z_OK:
        case Z_BUF_ERROR: return status::more;
        case Z_STREAM_END: return status::ended;
        case Z_MEM_ERROR: return status::out_of_memory;
        default: // zlib has one error code for damage and for an unknown method or flag. Only its message differs.
            return stream_.msg != nullptr && std::string_view(stream_.msg).starts_with("unknown")
                       ? status::unsupported_options
                       : status::corrupt;
        }
    }

    bool is_before_block() const noexcept { return (stream_.data_type & 128) != 0; }

private:
    z_stream stream_{};
};

#ifdef RIDLEY_HAS_ISAL
/// Decompresses the body of a gzip stream with ISA-L, which is much faster than zlib. zlib still reads the header,
/// so that builds with and without ISA-L accept and reject the same headers.
class gzip final : public decompressor {
public:
    gzip() {
        isal_inflate_init(&body_);
        body_.crc_flag = ISAL_GZIP_NO_HDR_VER;
    }

    status run(std::string_view& in, std::span<char>& out) override {
        if (!header_.is_before_block())
            return header_.run_until(Z_BLOCK, in, out);
        if (advance(body_, in, out, [this] { return isal_inflate(&body_); }) != ISAL_DECOMP_OK)
            return status::corrupt;
        return body_.block_state == ISAL_BLOCK_FINISH ? status::ended : status::more;
    }

private:
    zlib_gzip header_;
    inflate_state body_;
};
#else
using gzip = zlib_gzip;
#endif

class xz final : public decompressor {
public:
    xz() { require(lzma_stream_decoder(&stream_, UINT64_MAX, LZMA_TELL_UNSUPPORTED_CHECK) == LZMA_OK); }
    ~xz() override { lzma_end(&stream_); }

    status run(std::string_view& in, std::span<char>& out) override {
        switch (advance(stream_, in, out, [this] { return lzma_code(&stream_, LZMA_RUN); })) {
        case LZMA_OK:
        case LZMA_BUF_ERROR: return status::more;
        case LZMA_STREAM_END: return status::ended;
        case LZMA_MEM_ERROR: return status::out_of_memory;
        case LZMA_UNSUPPORTED_CHECK: return status::unsupported_check;
        case LZMA_OPTIONS_ERROR: return status::unsupported_options;
        default: return status::corrupt;
        }
    }

private:
    lzma_stream stream_{};
};

class zstd final : public decompressor {
public:
    zstd() {
        require(stream_ != nullptr);
        // Allow the largest window, because large dumps are often compressed with `zstd --long=31`.
        ZSTD_DCtx_setParameter(stream_, ZSTD_d_windowLogMax, ZSTD_dParam_getBounds(ZSTD_d_windowLogMax).upperBound);
    }
    ~zstd() override { ZSTD_freeDStream(stream_); }

    status run(std::string_view& in, std::span<char>& out) override {
        std::size_t const code = advance_zstd(in, out, [this](ZSTD_outBuffer* to, ZSTD_inBuffer* from) {
            return ZSTD_decompressStream(stream_, to, from);
        });
        switch (ZSTD_getErrorCode(code)) {
        case ZSTD_error_no_error: return code == 0 ? status::ended : status::more;
        case ZSTD_error_memory_allocation: return status::out_of_memory;
        case ZSTD_error_dictionary_wrong: return status::needs_dictionary;
        // A stream that was compressed with a dictionary does not have to say so. A back-reference into the missing
        // dictionary then gives the same errors as damaged data.
        case ZSTD_error_dictionary_corrupted:
        case ZSTD_error_corruption_detected: return status::may_need_dictionary;
        case ZSTD_error_version_unsupported:
        case ZSTD_error_frameParameter_unsupported: return status::unsupported_options;
        case ZSTD_error_frameParameter_windowTooLarge: return status::window_too_large;
        default: return status::corrupt;
        }
    }

private:
    ZSTD_DStream* stream_ = ZSTD_createDStream();
};

template <std::derived_from<decompressor> Decompressor>
std::unique_ptr<decompressor> start() {
    return std::make_unique<Decompressor>();
}

} // namespace

stream_format const* stream_format::named(std::string_view name) noexcept {
    // The gzip program ignores zero bytes after the last stream, as a tape adds them. The xz format allows padding
    // in
    // multiples of four bytes. The zstd format allows no padding.
    static constexpr std::array<stream_format, 3> known{
        {{"gzip", start<gzip>, 1}, {"xz", start<xz>, 4}, {"zstd", start<zstd>, 0}}};
    for (stream_format const& format : known)
        if (format.name == name)
            return &format;
    return nullptr;
}

} // namespace cli
