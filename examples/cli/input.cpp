// Opens an input, and tells from its first bytes how to read it.

#include "input.hpp"

#include "descriptors.hpp"
#include "extensions.hpp"
#include "links.hpp"

#include <sys/stat.h>

namespace cli {
namespace {

/// Only the checksum of a whole header is reason enough to refuse what might be valid text.
bool has_tar_header(std::string_view start) { return start.size() >= tar_header_size && starts_as_tar(start); }

std::optional<int> descriptor_for(std::string const& name) {
    return name == "-" ? inherited(STDIN_FILENO) : descriptor_named(name);
}

ridley::byte_span range_of(part const& wanted, std::uint64_t size) {
    auto const boundary = [&](std::uint64_t k) { return size / wanted.of * k + size % wanted.of * k / wanted.of; };
    return {boundary(wanted.number - 1), boundary(wanted.number)};
}

} // namespace

std::optional<std::uint64_t> stored_size(std::string const& name, std::optional<part> const& wanted) {
    std::optional<int> const given = descriptor_for(name);
    struct stat file {};
    if ((given ? ::fstat(*given, &file) : ::stat(name.c_str(), &file)) != 0)
        return 0; // Reading it will fail at once.
    if (!S_ISREG(file.st_mode))
        return std::nullopt;
    off_t const offset = given ? std::clamp<off_t>(::lseek(*given, 0, SEEK_CUR), 0, file.st_size) : 0;
    ridley::byte_span const range =
        range_of(wanted.value_or(part{}), static_cast<std::uint64_t>(file.st_size - offset));
    return range.end - range.begin;
}

template <ridley::byte_source Source>
lookahead input::counting(Source& source) {
    return lookahead([this, &source](std::span<char> buffer) {
        std::size_t const size = source.read(buffer);
        stored_bytes_ += size;
        return size;
    });
}

input::input(std::string const& name, std::optional<part> const& wanted, console& progress, input_threads threads)
    : input(name, descriptor_for(name), wanted, progress, std::move(threads)) {}

input::input(std::string const& name, std::optional<int> given, std::optional<part> const& wanted,
             console& progress, input_threads threads)
    : console_(progress), threads_(threads.count), named_as_archive_(!compression_named(name).empty()),
      file_(wanted        ? part_of(name, *wanted)
            : name == "-" ? ridley::file::standard_input()
                          : ridley::file(name)),
      whole_(name, given, std::move(threads.is_parse_over)), stored_(wanted ? counting(file_) : counting(whole_)),
      text_(wanted ? &stored_ : nullptr) {}

ridley::file input::part_of(std::string const& name, part const& wanted) const {
    std::error_code failure;
    std::uint64_t const size = std::filesystem::file_size(name, failure);
    if (name == "-" || failure)
        throw std::runtime_error("--part needs a regular file, which " + name + " is not");
    if (std::optional<int> const given = descriptor_named(name); given && ::lseek(*given, 0, SEEK_CUR) != 0)
        throw std::runtime_error("--part needs a whole file, and " + name + " is not at the start of one");
    input whole(name, std::nullopt, std::nullopt, console_, {}); // By name: the other parts may share a descriptor.
    if (whole.is_tar())
        throw tar_archive{};
    if (!compression_of(whole.stored_.start()).empty())
        throw std::runtime_error("--part cannot enter the compressed file " + name + " in the middle");
    return ridley::file(name, range_of(wanted, size));
}

lookahead& input::contents() {
    if (unpacked_)
        return *unpacked_;
    // A tar archive starts with the name of a member, which can look like any signature.
    if (!has_tar_header(stored_.start()))
        unpacker_ = unpacker::make(compression_of(stored_.start()),
                                   {stored_, std::bind_front(&stored_file::has_more_within, &whole_)}, threads_);
    return unpacker_ ? unpacked_.emplace(std::bind_front(&unpacker::read, unpacker_.get())) : stored_;
}

unsigned input::parser_threads() {
    if (text_ == nullptr)
        contents();
    return unpacker_ ? unpacker_->parser_threads(threads_) : threads_;
}

bool input::is_tar() { return has_tar_header(contents().start()); }

lookahead& input::checked_contents() {
    if (is_tar())
        throw tar_archive{};
    if (named_as_archive_ && !unpacked_ && !stored_.has_failed() && stored_.start().size() < signature_size)
        throw ridley::read_error("the compressed data is cut off"); // As a failed download is.
    return unpacked_ ? *unpacked_ : stored_;
}

std::size_t input::read(std::span<char> buffer) {
    if (text_ == nullptr)
        text_ = &checked_contents();
    std::size_t const size = text_->read(buffer);
    text_bytes_ += size;
    console_.add_bytes(size, stored_bytes_);
    return size;
}

void input::verify_rest(std::uint64_t error_offset) try {
    if (!unpacked_)
        return;
    // Damage shows at the next checksum. Looking further would keep the user waiting for an honest syntax error.
    // This counts from the error, since threads read further past it than one thread does.
    std::uint64_t const end = error_offset + (std::uint64_t{256} << 20);
    std::vector<char> discarded(65536);
    for (std::size_t size = 1; size != 0 && text_bytes_ < end; text_bytes_ += size)
        size = unpacked_->read({discarded.data(), static_cast<std::size_t>(std::min<std::uint64_t>(
                                                      discarded.size(), end - text_bytes_))});
} catch (input_abandoned const&) {
    return; // Nor is a quiet pipe worth waiting for.
}

} // namespace cli
