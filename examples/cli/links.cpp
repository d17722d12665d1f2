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

bool is_descriptor_folder(fs::path const& folder) {
    return folder == "/dev/fd" || (folder.native().starts_with("/proc/") && folder.filename() == "fd");
}

std::optional<int> own_descriptor(fs::path const& folder, int number) {
    for (char const* const own : {"/dev/fd/0", "/proc/self/fd/0", "/proc/thread-self/fd/0"})
        if (folder == real_folder_of(own))
            return inherited(number);
    return std::nullopt;
}

} // namespace

link_target follow_links(fs::path name) {
    constexpr int max_links = 256; // More than any system follows, so opening the name will report the loop.
    for (int count = 0; count < max_links; ++count) {
        if (std::optional<int> const number = number_in<int>(name.filename().native()))
            if (fs::path const folder = real_folder_of(name); is_descriptor_folder(folder))
                return {name, true, own_descriptor(folder, *number)};
        std::error_code not_a_link;
        fs::path const target = fs::read_symlink(name, not_a_link);
        if (not_a_link)
            break;
        name = name.parent_path() / target;
    }
    return {name, false, std::nullopt};
}

} // namespace cli
