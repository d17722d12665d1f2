// Opens an input, and detects compression and tar archives from its first bytes.

#include "input.hpp"

#include "descriptors.hpp"
#include "extensions.hpp"
#include "links.hpp"

#include <sys/stat.h>

namespace cli {
namespace {

/// Requires a complete tar header with a correct checksum. A weaker test could reject valid RDF text.
bool has_tar_header(std::string_view start) { return start.size() >= tar_header_size && starts_as_tar(start); }

std::optional<int> descriptor_for(std::string const& name) {
    return name == "-" ? inherited(STDIN_FILENO) : descriptor_from_name(name);
}

ridley::byte_span range_of(part const& selected_part, std::uint64_t size) {
    auto const boundary = [&](std::uint64_t k) {
        return size / selected_part.of * k + size % selected_part.of * k / selected_part.of;
    };
    return {boundary(selected_part.number - 1), boundary(selected_part.number)};
}

} // namespace

std::optional<std::uint64_t> raw_size(std::string const& name, std::optional<part> const& selected_part) {
    std::optional<int> const descriptor = descriptor_for(name);
    struct stat file {};
    if ((descriptor ? ::fstat(*descriptor, &file) : ::stat(name.c_str(), &file)) != 0)
        return 0; // The file cannot be opened, so no bytes will be read from it.
    if (!S_ISREG(file.st_mode))
        return std::nullopt;
    off_t const offset = descriptor ? std::clamp<off_t>(::lseek(*descriptor, 0, SEEK_CUR), 0, file.st_size) : 0;
    ridley::byte_span const range =
        range_of(selected_part.value_or(part{}), static_cast<std::uint64_t>(file.st_size - offset));
    return range.end - range.begin;
}

template <ridley::byte_source Source>
peekable_source input::counting(Source& source) {
    return peekable_source([this, &source](std::span<char> buffer) {
        std::size_t const size = source.read(buffer);
        raw_bytes_ += size;
        return size;
    });
}

input::input(std::string const& name, std::optional<part> const& selected_part, console& progress,
             input_threads threads)
    : input(name, descriptor_for(name), selected_part, progress, std::move(threads)) {}

input::input(std::string const& name, std::optional<int> descriptor, std::optional<part> const& selected_part,
             console& progress, input_threads threads)
    : console_(progress), threads_(threads.count), has_compressed_extension_(!compression_from_name(name).empty()),
      file_(selected_part ? part_of(name, *selected_part)
            : name == "-" ? ridley::file::standard_input()
                          : ridley::file(name)),
      whole_file_(name, descriptor, std::move(threads.is_parse_over)),
      raw_(selected_part ? counting(file_) : counting(whole_file_)), text_(selected_part ? &raw_ : nullptr) {}

ridley::file input::part_of(std::string const& name, part const& selected_part) const {
    std::error_code failure;
    std::uint64_t const size = std::filesystem::file_size(name, failure);
    if (name == "-" || failure)
        throw std::runtime_error("--part needs a regular file, which " + name + " is not");
    if (std::optional<int> const descriptor = descriptor_from_name(name);
        descriptor && ::lseek(*descriptor, 0, SEEK_CUR) != 0)
        throw std::runtime_error("--part needs a whole file, and " + name + " is not at the start of one");
    // The file is opened again by name, because processes that read other parts may share the descriptor's offset.
    input whole(name, std::nullopt, std::nullopt, console_, {});
    if (whole.is_tar())
        throw tar_archive{};
    if (!compression_of(whole.raw_.start()).empty())
        throw std::runtime_error("--part cannot enter the compressed file " + name + " in the middle");
    return ridley::file(name, range_of(selected_part, size));
}

peekable_source& input::contents() {
    if (decompressed_)
        return *decompressed_;
    // A tar archive starts with the name of its first member, and that name could look like the signature of a
    // compression format. The test for tar therefore comes first.
    if (!has_tar_header(raw_.start()))
        reader_ = decompressing_reader::make(compression_of(raw_.start()),
                                             {raw_, std::bind_front(&raw_input::is_readable_within, &whole_file_)},
                                             threads_);
    return reader_ ? decompressed_.emplace(std::bind_front(&decompressing_reader::read, reader_.get())) : raw_;
}

unsigned input::parser_threads() {
    if (text_ == nullptr)
        contents();
    return reader_ ? reader_->parser_threads(threads_) : threads_;
}

bool input::is_tar() { return has_tar_header(contents().start()); }

peekable_source& input::checked_contents() {
    if (is_tar())
        throw tar_archive{};
    if (has_compressed_extension_ && !decompressed_ && !raw_.has_failed() && raw_.start().size() < signature_size)
        // A failed download leaves such a file: it has a name like `a.gz`, but is too short for a signature.
        throw ridley::read_error("the compressed data is cut off");
    return decompressed_ ? *decompressed_ : raw_;
}

std::size_t input::read(std::span<char> buffer) {
    if (text_ == nullptr)
        text_ = &checked_contents();
    std::size_t const size = text_->read(buffer);
    text_bytes_ += size;
    console_.add_bytes(size, raw_bytes_);
    return size;
}

void input::verify_rest(std::uint64_t error_offset) try {
    if (!decompressed_)
        return;
    // Damage is only detected at the next checksum, so up to 256 MB more are decompressed. Going further would keep
    // the user waiting when the syntax error is genuine. The limit counts from the error and not from the current
    // position, because several threads read further past an error than one thread does.
    std::uint64_t const end = error_offset + (std::uint64_t{256} << 20);
    std::vector<char> discarded(65536);
    for (std::size_t size = 1; size != 0 && text_bytes_ < end; text_bytes_ += size)
        size = decompressed_->read({discarded.data(), static_cast<std::size_t>(std::min<std::uint64_t>(
                                                          discarded.size(), end - text_bytes_))});
} catch (input_cancelled const&) {
    return; // The input is a pipe that has gone idle, and the check is not worth waiting for.
}

} // namespace cli
