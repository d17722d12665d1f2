// The four decompressors, each on its format's own library: the libraries that cover them all pass over bad
// checksums or cut-off input.

#include "decompressor.hpp"

#include "codec_step.hpp"

#include <bzlib.h>
#include <lzma.h>
#include <zlib.h>
#include <zstd_errors.h>

#include <array>
#include <new>

namespace cli {
namespace {

using status = decompressor::status;

void require(bool initialised) {
    if (!initialised)
        throw std::bad_alloc();
}

class gzip final : public decompressor {
public:
    gzip() { require(inflateInit2(&stream_, MAX_WBITS + 16) == Z_OK); }
    ~gzip() override { inflateEnd(&stream_); }

    status run(std::string_view& in, std::span<char>& out) override {
        switch (advance(stream_, in, out, [this] { return inflate(&stream_, Z_NO_FLUSH); })) {
        case Z_OK:
        case Z_BUF_ERROR: return status::more;
        case Z_STREAM_END: return status::ended;
        case Z_MEM_ERROR: return status::out_of_memory;
        default: // Only its words tell an unknown method or flag from damage.
            return stream_.msg != nullptr && std::string_view(stream_.msg).starts_with("unknown")
                       ? status::unsupported_options
                       : status::corrupt;
        }
    }

private:
    z_stream stream_{};
};

class bzip2 final : public decompressor {
public:
    bzip2() { require(BZ2_bzDecompressInit(&stream_, 0, 0) == BZ_OK); }
    ~bzip2() override { BZ2_bzDecompressEnd(&stream_); }

    status run(std::string_view& in, std::span<char>& out) override {
        switch (advance(stream_, in, out, [this] { return BZ2_bzDecompress(&stream_); })) {
        case BZ_OK: return status::more;
        case BZ_STREAM_END: return status::ended;
        case BZ_MEM_ERROR: return status::out_of_memory;
        default: return status::corrupt;
        }
    }

private:
    bz_stream stream_{};
};

class xz final : public decompressor {
public:
    xz() { require(lzma_stream_decoder(&stream_, UINT64_MAX, 0) == LZMA_OK); }
    ~xz() override { lzma_end(&stream_); }

    status run(std::string_view& in, std::span<char>& out) override {
        switch (advance(stream_, in, out, [this] { return lzma_code(&stream_, LZMA_RUN); })) {
        case LZMA_OK:
        case LZMA_BUF_ERROR: return status::more;
        case LZMA_STREAM_END: return status::ended;
        case LZMA_MEM_ERROR: return status::out_of_memory;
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
        // Dumps are often packed with --long=31.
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
        // A stream need not name its dictionary, and then a reference into it looks like damage.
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

compression const* compression::named(std::string_view name) noexcept {
    static constexpr std::array<compression, 4> known{
        {{"gzip", start<gzip>}, {"bzip2", start<bzip2>}, {"xz", start<xz>}, {"zstd", start<zstd>}}};
    for (compression const& format : known)
        if (format.name == name)
            return &format;
    return nullptr;
}

} // namespace cli
