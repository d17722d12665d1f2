#pragma once

// Follows a name through symbolic links, to the file or the open descriptor that it stands for.

#include <filesystem>
#include <optional>

namespace cli {

/// Where a chain of links ends, whether or not a file is there. An entry in a process's table of descriptors ends
/// it too: that looks like a link, but the file that it leads to has no offset and no append mode.
std::filesystem::path end_of_links(std::filesystem::path name);

/// Whether a name leads to a descriptor of any process.
bool names_a_descriptor(std::filesystem::path const& name);

/// The tool's own descriptor for a name such as /dev/stdout or /dev/fd/3; `closed_descriptor` if it was given none.
std::optional<int> descriptor_named(std::filesystem::path const& name);

} // namespace cli
