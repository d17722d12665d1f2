#pragma once

// Lists the possible results of one decompression step, and gives the message for each failure.

#include <ridley/core/read/source.hpp>

namespace cli {

/// Every value except `more` and `ended` is a failure. A decompressor must not be called again after a failure.
enum class decompression_status {
    more,
    ended,
    corrupt,
    truncated,
    out_of_memory,
    needs_dictionary,
    may_need_dictionary,
    unsupported_options,
    unsupported_check,
    window_too_large,
};

/// Returns the end of the message "the gzip data ...", or an empty view if the status is not a failure.
constexpr std::string_view reason_for(decompression_status outcome) noexcept {
    using status = decompression_status;
    switch (outcome) {
    case status::more:
    case status::ended: break;
    case status::corrupt: return "is corrupt";
    case status::truncated: return "is cut off";
    case status::out_of_memory: return "cannot be unpacked: out of memory";
    case status::needs_dictionary: return "needs a dictionary; unpack it with 'zstd -d -D DICTIONARY'";
    case status::may_need_dictionary: return "is corrupt, or needs a dictionary that it does not name";
    case status::unsupported_options: return "uses unsupported options";
    case status::unsupported_check: return "has an unsupported type of checksum, and cannot be verified";
    case status::window_too_large: return "needs a larger window than is supported";
    }
    return "";
}

constexpr bool is_failure(decompression_status outcome) noexcept { return !reason_for(outcome).empty(); }

[[noreturn]] inline void throw_decompression_error(std::string_view compression, decompression_status failure) {
    throw ridley::read_error("the " + std::string(compression) + " data " + std::string(reason_for(failure)));
}

} // namespace cli
