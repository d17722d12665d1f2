#pragma once

// Writes a temporary file in the target's folder, and renames it over the target in one step when it is complete.

#include "descriptors.hpp"
#include "temporary_name.hpp"

#include <sys/stat.h>

#include <optional>
#include <string>
#include <vector>

namespace cli {

/// The target is not changed until `commit` is called. Failures are thrown as std::system_error.
class atomic_file {
public:
    /// `target` must not be a symbolic link. `old` is the status of the regular file at that path, if one exists.
    atomic_file(std::filesystem::path target, std::optional<struct stat> const& old);

    int descriptor() const noexcept { return file_.number(); }

    /// Syncs the file, renames it over the target, and syncs the folder. Returns a phrase such as "has lost its
    /// owner" for each problem that did not prevent the replacement.
    std::vector<std::string> commit();

private:
    std::filesystem::path target_;
    std::filesystem::path folder_;
    std::optional<struct stat> old_;
    std::optional<temporary_name> name_;
    owned_descriptor file_;
};

} // namespace cli
