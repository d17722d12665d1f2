// Follows symbolic links one at a time. The system's own resolution cannot be used, because it would continue
// through a descriptor's entry in /proc, and would fail if the last link points to a file that does not exist yet.

#include "links.hpp"

#include "descriptors.hpp"
#include "text.hpp"

namespace cli {
namespace {

namespace fs = std::filesystem;

/// Returns the canonical path of the folder that contains `entry`, or an empty path if that cannot be found.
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
    // This is more than any system follows. If the limit is reached, opening the name will report a loop of links.
    constexpr int max_links = 256;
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
