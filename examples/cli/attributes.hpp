#pragma once

// Copies the owner, group, mode and extended attributes of a file to the new file that will replace it.

#include <sys/stat.h>

#include <filesystem>
#include <string>
#include <vector>

namespace cli {

/// Copies as many attributes as possible from the file `from`, whose status is `old`, to the descriptor `to`.
/// Returns a phrase such as "its owner" for each attribute that could not be copied. Call this after the last
/// write, because writing to a file clears its set-user-ID bit.
std::vector<std::string> copy_attributes(std::filesystem::path const& from, struct stat const& old, int to);

} // namespace cli
