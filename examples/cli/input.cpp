#include "input.hpp"

#include "text.hpp"

#include <fstream>

namespace cli {
namespace {

constexpr std::size_t signature_size = 8;

ridley::file part_of(std::string const& name, part const& wanted) {
    std::error_code failure;
    std::uint64_t const size = std::filesystem::file_size(name, failure);
    if (name == "-" || failure)
        throw std::runtime_error("--part needs a regular file, which " + name + " is not");
    std::string start(signature_size, '\0');
    std::ifstream(name, std::ios::binary).read(start.data(), signature_size);
    if (!compression_of(start).empty())
        throw std::runtime_error("--part cannot enter the compressed file " + name + " in the middle");
    auto const boundary = [&](std::uint64_t k) { return size / wanted.of * k + size % wanted.of * k / wanted.of; };
    return ridley::file(name, {boundary(wanted.number - 1), boundary(wanted.number)});
}

} // namespace

bool is_named_as_archive(std::filesystem::path const& name) {
    constexpr std::array<std::string_view, 5> known{".gz", ".bz2", ".xz", ".zst", ".zstd"};
    return std::any_of(known.begin(), known.end(), [&name](std::string_view extension) {
        return equal_ignoring_case(name.extension().string(), extension);
    });
}

input::input(std::string const& name, std::optional<part> const& wanted, console& progress)
    : file_(wanted        ? part_of(name, *wanted)
            : name == "-" ? ridley::file::standard_input()
                          : ridley::file(name)),
      console_(progress), recognised_(wanted.has_value()), named_as_archive_(is_named_as_archive(name)) {}

std::size_t input::read(std::span<char> buffer) {
    if (!std::exchange(recognised_, true))
        recognise();
    std::size_t size = std::min(unread_.size(), buffer.size());
    if (!compression_.empty()) {
        size = decompress(buffer);
    } else if (size != 0) {
        std::copy_n(unread_.begin(), size, buffer.begin());
        unread_ = unread_.subspan(size);
    } else {
        size = file_.read(buffer);
    }
    console_.add_bytes(size);
    return size;
}

void input::recognise() {
    block_.resize(65536);
    std::size_t size = 0;
    for (std::size_t more = 1; more != 0 && size < signature_size; size += more)
        more = file_.read(std::span(block_).subspan(size));
    unread_ = std::span(block_).first(size);
    std::string_view const name = compression_of({block_.data(), size});
    stream_ = decompressor::make(name);
    if (stream_)
        compression_ = name;
    else if (named_as_archive_ && size < signature_size) // As a failed download is.
        throw ridley::read_error("the compressed data is cut off");
}

bool input::refill() {
    if (unread_.empty())
        unread_ = std::span(block_).first(file_.read(block_));
    return !unread_.empty();
}

std::size_t input::decompress(std::span<char> buffer) {
    for (std::span<char> room = buffer;;) {
        bool const has_input = refill();
        if (!stream_) {
            if (!has_input)
                return 0;
            // Zeros may pad the end of a stream. Anything else has to be another one.
            unread_ = {std::find_if(unread_.begin(), unread_.end(), [](char c) { return c != 0; }), unread_.end()};
            if (unread_.empty())
                continue;
            stream_ = decompressor::make(compression_);
        }
        decompressor::status const status = stream_->run(unread_, room);
        if (status == decompressor::status::corrupt)
            throw ridley::read_error("the " + compression_ + " data is corrupt");
        if (status == decompressor::status::ended)
            stream_.reset();
        if (room.size() != buffer.size())
            return buffer.size() - room.size();
        if (stream_ && !has_input)
            throw ridley::read_error("the " + compression_ + " data is cut off");
    }
}

void input::verify_rest() {
    // Damage shows at the next checksum. Looking further would keep the user waiting for an honest syntax error.
    constexpr std::uint64_t patience = std::uint64_t{256} << 20;
    std::vector<char> discarded(compression_.empty() ? 0 : 65536);
    for (std::uint64_t total = 0, size = discarded.size(); size != 0 && total < patience; total += size)
        size = decompress(discarded);
}

} // namespace cli
