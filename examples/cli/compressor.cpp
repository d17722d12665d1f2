// Implements the four compressors, with zlib, libbz2, liblzma and libzstd.

#include "compressor.hpp"

#include "codec_step.hpp"

#include <bzlib.h>
#include <lzma.h>
#include <zlib.h>

#include <stdexcept>

namespace cli {
namespace {

/// Reports any failure as a lack of memory. The settings are fixed and all bytes are valid input, so a compressor
/// has no other reason to fail.
void require_memory(bool succeeded) {
    if (!succeeded)
        throw std::runtime_error("out of memory while compressing");
}

class gzip_compressor final : public compressor {
public:
    gzip_compressor() {
        constexpr int memory_level = 8;
        require_memory(deflateInit2(&stream_, Z_DEFAULT_COMPRESSION, Z_DEFLATED, MAX_WBITS + 16, memory_level,
                                    Z_DEFAULT_STRATEGY) == Z_OK);
    }
    ~gzip_compressor() override { deflateEnd(&stream_); }

private:
    bool run(std::string_view& in, std::span<char>& out, bool is_finishing) override {
        int const code =
            advance(stream_, in, out, [&] { return deflate(&stream_, is_finishing ? Z_FINISH : Z_NO_FLUSH); });
        require_memory(code >= Z_OK);
        return code == Z_STREAM_END;
    }

    z_stream stream_{};
};

class bzip2_compressor final : public compressor {
public:
    bzip2_compressor() { require_memory(BZ2_bzCompressInit(&stream_, 9, 0, 0) == BZ_OK); }
    ~bzip2_compressor() override { BZ2_bzCompressEnd(&stream_); }

private:
    bool run(std::string_view& in, std::span<char>& out, bool is_finishing) override {
        int const code =
            advance(stream_, in, out, [&] { return BZ2_bzCompress(&stream_, is_finishing ? BZ_FINISH : BZ_RUN); });
        require_memory(code >= BZ_OK);
        return code == BZ_STREAM_END;
    }

    bz_stream stream_{};
};

class xz_compressor final : public compressor {
public:
    xz_compressor() {
        require_memory(lzma_easy_encoder(&stream_, LZMA_PRESET_DEFAULT, LZMA_CHECK_CRC64) == LZMA_OK);
    }
    ~xz_compressor() override { lzma_end(&stream_); }

private:
    bool run(std::string_view& in, std::span<char>& out, bool is_finishing) override {
        lzma_ret const code =
            advance(stream_, in, out, [&] { return lzma_code(&stream_, is_finishing ? LZMA_FINISH : LZMA_RUN); });
        require_memory(code == LZMA_OK || code == LZMA_STREAM_END);
        return code == LZMA_STREAM_END;
    }

    lzma_stream stream_{};
};

class zstd_compressor final : public compressor {
public:
    zstd_compressor() {
        require_memory(stream_ != nullptr);
        ZSTD_CCtx_setParameter(stream_, ZSTD_c_checksumFlag, 1);
    }
    ~zstd_compressor() override { ZSTD_freeCStream(stream_); }

private:
    bool run(std::string_view& in, std::span<char>& out, bool is_finishing) override {
        std::size_t const left = advance_zstd(in, out, [&](ZSTD_outBuffer* to, ZSTD_inBuffer* from) {
            return ZSTD_compressStream2(stream_, to, from, is_finishing ? ZSTD_e_end : ZSTD_e_continue);
        });
        require_memory(ZSTD_isError(left) == 0);
        return is_finishing && left == 0;
    }

    ZSTD_CStream* stream_ = ZSTD_createCStream();
};

} // namespace

std::unique_ptr<compressor> compressor::make(std::string_view compression) {
    if (compression == "gzip")
        return std::make_unique<gzip_compressor>();
    if (compression == "bzip2")
        return std::make_unique<bzip2_compressor>();
    if (compression == "xz")
        return std::make_unique<xz_compressor>();
    return compression == "zstd" ? std::make_unique<zstd_compressor>() : nullptr;
}

} // namespace cli
