#pragma once

// Runs a decompressing reader on its own thread, which stays at most 2 MB ahead of the consumer.

#include <ridley/core/model/byte_block.hpp>

#include "decompressing_reader.hpp"

#include <array>
#include <condition_variable>
#include <mutex>
#include <thread>

namespace cli {

class read_ahead final : public decompressing_reader {
public:
    explicit read_ahead(std::unique_ptr<decompressing_reader> source);
    /// The destructor waits for any read in progress. If the source can block, as a pipe can, cancel it first.
    ~read_ahead() override;

    std::size_t read(std::span<char> buffer) override;
    unsigned parser_threads(unsigned threads) const noexcept override;

private:
    static constexpr std::size_t chunk_size = std::size_t{1} << 18;
    static constexpr std::size_t chunk_count = 8;

    struct chunk {
        ridley::detail::byte_block bytes{chunk_size};
        std::string_view unread;
    };

    void fill_chunks() noexcept;
    bool wait_for_room();

    std::unique_ptr<decompressing_reader> source_;
    std::array<chunk, chunk_count> ring_;

    std::mutex mutex_;
    // One variable is enough, because the two threads never wait at the same time.
    std::condition_variable changed_;
    std::uint64_t filled_ = 0, emptied_ = 0;
    bool has_ended_ = false, is_cancelled_ = false;
    std::exception_ptr failure_;

    std::thread thread_;
};

} // namespace cli
