#pragma once

// Follows a name through symbolic links, to the file or the open descriptor that it stands for.

#include <filesystem>
#include <optional>

namespace cli {

struct link_target {
    std::filesystem::path path;
    bool is_descriptor; // Of any process.
    /// The tool's own, for a name such as /dev/stdout or /dev/fd/3; `closed_descriptor` if it was given none.
    std::optional<int> own_descriptor;
};

/// Where a chain of links ends, whether or not a file is there. An entry in a process's table of descriptors ends
/// it too: that looks like a link, but the file that it leads to has no offset and no append mode.
link_target follow_links(std::filesystem::path name);

inline std::optional<int> descriptor_from_name(std::filesystem::path const& name) {
    return follow_links(name).own_descriptor;
}

} // namespace cli
