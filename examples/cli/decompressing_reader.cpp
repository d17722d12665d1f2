// Chooses the reader for a compression format and a number of threads.

#include "decompressing_reader.hpp"

#include "bzip2_reader.hpp"
#include "read_ahead.hpp"
#include "sequential_reader.hpp"

namespace cli {

std::unique_ptr<decompressing_reader>
decompressing_reader::make(std::string_view compression, compressed_source const& compressed, unsigned threads) {
    if (compression == "bzip2")
        return std::make_unique<bzip2_reader>(compressed, threads);
    stream_format const* const format = stream_format::named(compression);
    if (format == nullptr)
        return nullptr;
    auto streams = std::make_unique<sequential_reader>(*format, compressed);
    if (threads == 1)
        return streams;
    return std::make_unique<read_ahead>(std::move(streams));
}

} // namespace cli
