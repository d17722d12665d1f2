#pragma once

// Gives a new file the owner, group, mode and extended attributes of the one that it is to replace.

#include <sys/stat.h>

#include <filesystem>
#include <string>
#include <vector>

namespace cli {

/// Keeps what it can, and names the rest in phrases such as "its owner". Call it after the last write, which would
/// clear the set-user-ID bit.
std::vector<std::string> copy_attributes(std::filesystem::path const& from, struct stat const& old, int to);

} // namespace cli
