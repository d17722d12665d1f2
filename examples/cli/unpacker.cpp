// Chooses how each compression is unpacked.

#include "unpacker.hpp"

#include "bzip2_unpacker.hpp"
#include "read_ahead.hpp"
#include "stream_unpacker.hpp"

namespace cli {

std::unique_ptr<unpacker> unpacker::make(std::string_view compression, packed_source const& packed,
                                         unsigned threads) {
    if (compression == "bzip2")
        return std::make_unique<bzip2_unpacker>(packed, threads);
    stream_format const* const format = stream_format::named(compression);
    if (format == nullptr)
        return nullptr;
    auto streams = std::make_unique<stream_unpacker>(*format, packed);
    if (threads == 1)
        return streams;
    return std::make_unique<read_ahead>(std::move(streams));
}

} // namespace cli
