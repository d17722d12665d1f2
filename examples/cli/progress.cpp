// Calculates the speed, the percentage done and the remaining time for the progress line.

#include "progress.hpp"

#include <cmath>

namespace cli {
namespace {

std::string two_digits(std::uint64_t number) { return (number < 10 ? "0" : "") + std::to_string(number); }

std::string clock_time(std::uint64_t seconds) {
    return std::to_string(seconds / 3600) + ':' + two_digits(seconds / 60 % 60) + ':' + two_digits(seconds % 60);
}

} // namespace

std::string progress::line(std::uint64_t quads, std::chrono::microseconds elapsed) const {
    std::string text = std::to_string(text_bytes / 1000000) + " MB, " + std::to_string(quads) + " quads, " +
                       std::to_string(text_bytes / static_cast<std::uint64_t>(elapsed.count())) + " MB/s";
    std::uint64_t const done = raw_bytes_in_earlier_files + raw_bytes_in_this_file;
    // `done` can exceed the total if a file grows while it is being read.
    if (!raw_total || done == 0 || done > *raw_total)
        return text;
    double const share = static_cast<double>(done) / static_cast<double>(*raw_total);
    double const seconds_left = std::chrono::duration<double>(elapsed).count() * (1 - share) / share;
    return text + ", " + std::to_string(static_cast<int>(share * 100)) + "%, " +
           clock_time(static_cast<std::uint64_t>(std::ceil(seconds_left))) + " left";
}

} // namespace cli
