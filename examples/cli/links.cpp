// Reads links one at a time, since the system would follow them past a descriptor and fail at a missing file.

#include "links.hpp"

#include "descriptors.hpp"
#include "text.hpp"

namespace cli {
namespace {

namespace fs = std::filesystem;

/// Empty if it cannot be told.
fs::path real_folder_of(fs::path const& entry) {
    std::error_code ignored;
    return fs::weakly_canonical(fs::absolute(entry, ignored).parent_path(), ignored);
}

bool is_descriptor_entry(fs::path const& entry) {
    if (!number_in<int>(entry.filename().native()))
        return false;
    fs::path const folder = real_folder_of(entry);
    return folder == "/dev/fd" || (folder.native().starts_with("/proc/") && folder.filename() == "fd");
}

} // namespace

fs::path end_of_links(fs::path name) {
    constexpr int most_links = 256; // More than any system follows, so opening the name will report the loop.
    for (int count = 0; count < most_links && !is_descriptor_entry(name); ++count) {
        std::error_code not_a_link;
        fs::path const target = fs::read_symlink(name, not_a_link);
        if (not_a_link)
            break;
        name = name.parent_path() / target;
    }
    return name;
}

bool names_a_descriptor(fs::path const& name) { return is_descriptor_entry(end_of_links(name)); }

std::optional<int> descriptor_named(fs::path const& name) {
    fs::path const entry = end_of_links(name);
    if (std::optional<int> const number = number_in<int>(entry.filename().native()))
        for (char const* const own : {"/dev/fd/0", "/proc/self/fd/0", "/proc/thread-self/fd/0"})
            if (is_descriptor_entry(entry) && real_folder_of(entry) == real_folder_of(own))
                return inherited(*number);
    return std::nullopt;
}

} // namespace cli
