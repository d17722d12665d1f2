#pragma once

// Follows a name through symbolic links, to find the file or the open descriptor that the name refers to.

#include <filesystem>
#include <optional>

namespace cli {

struct link_target {
    std::filesystem::path path;
    bool is_descriptor; // The path names an open descriptor, of this process or of another one.
    /// This is set if the path names a descriptor of the tool itself, as /dev/stdout and /dev/fd/3 do. The value is
    /// `closed_descriptor` if that descriptor was not open when the tool started.
    std::optional<int> own_descriptor;
};

/// Returns the end of a chain of links, whether or not a file exists there. The chain also ends at an entry such as
/// /proc/self/fd/1. That entry looks like a link, but opening its target would lose the descriptor's offset and
/// append mode.
link_target follow_links(std::filesystem::path name);

inline std::optional<int> descriptor_from_name(std::filesystem::path const& name) {
    return follow_links(name).own_descriptor;
}

} // namespace cli
