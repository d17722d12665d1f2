// Opens an input, and tells from its first bytes how to read it.

#include "input.hpp"

#include "descriptors.hpp"
#include "extensions.hpp"
#include "links.hpp"

namespace cli {
namespace {

/// Only the checksum of a whole header is reason enough to refuse what might be valid text.
bool has_tar_header(std::string_view start) { return start.size() >= tar_header_size && starts_as_tar(start); }

} // namespace

input::input(std::string const& name, std::optional<part> const& wanted, console& progress)
    : console_(progress), is_start_checked_(wanted.has_value()),
      named_as_archive_(!compression_named(name).empty()), file_(wanted        ? part_of(name, *wanted)
                                                                 : name == "-" ? ridley::file::standard_input()
                                                                               : ridley::file(name)),
      stored_(
          [this](std::span<char> buffer) { return descriptor_ ? descriptor_->read(buffer) : file_.read(buffer); }) {
    if (std::optional<int> const given = name == "-" ? inherited(STDIN_FILENO) : descriptor_named(name);
        given && !wanted)
        descriptor_.emplace(*given);
}

ridley::file input::part_of(std::string const& name, part const& wanted) const {
    std::error_code failure;
    std::uint64_t const size = std::filesystem::file_size(name, failure);
    if (name == "-" || failure)
        throw std::runtime_error("--part needs a regular file, which " + name + " is not");
    if (std::optional<int> const given = descriptor_named(name); given && ::lseek(*given, 0, SEEK_CUR) != 0)
        throw std::runtime_error("--part needs a whole file, and " + name + " is not at the start of one");
    input whole(name, std::nullopt, console_);
    whole.descriptor_.reset(); // The other parts may share its offset.
    if (whole.is_tar())
        throw tar_archive{};
    if (!compression_of(whole.stored_.start()).empty())
        throw std::runtime_error("--part cannot enter the compressed file " + name + " in the middle");
    auto const boundary = [&](std::uint64_t k) { return size / wanted.of * k + size % wanted.of * k / wanted.of; };
    return ridley::file(name, {boundary(wanted.number - 1), boundary(wanted.number)});
}

lookahead& input::contents() {
    if (unpacked_)
        return *unpacked_;
    compression const* const format = compression::named(compression_of(stored_.start()));
    // A tar archive starts with the name of a member, which can look like any signature.
    if (format == nullptr || has_tar_header(stored_.start()))
        return stored_;
    unpacker_.emplace(*format, std::bind_front(&lookahead::read, &stored_));
    return unpacked_.emplace(std::bind_front(&unpacker::read, &*unpacker_));
}

bool input::is_tar() { return has_tar_header(contents().start()); }

void input::check_start() {
    if (is_tar())
        throw tar_archive{};
    if (named_as_archive_ && !unpacked_ && !stored_.has_failed() && stored_.start().size() < signature_size)
        throw ridley::read_error("the compressed data is cut off"); // As a failed download is.
}

std::size_t input::read(std::span<char> buffer) {
    if (!is_start_checked_) {
        check_start();
        is_start_checked_ = true;
    }
    std::size_t const size = (unpacked_ ? *unpacked_ : stored_).read(buffer);
    console_.add_bytes(size);
    return size;
}

void input::verify_rest() {
    if (!unpacked_)
        return;
    // Damage shows at the next checksum. Looking further would keep the user waiting for an honest syntax error.
    constexpr std::uint64_t patience = std::uint64_t{256} << 20;
    std::vector<char> discarded(65536);
    for (std::uint64_t total = 0, size = 1; size != 0 && total < patience; total += size)
        size = unpacked_->read(discarded);
}

} // namespace cli
