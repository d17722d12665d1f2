#pragma once

// A file that is written beside its place, and moved there in one step when it is whole.

#include "descriptors.hpp"
#include "temporary_name.hpp"

#include <sys/stat.h>

#include <optional>
#include <string>
#include <vector>

namespace cli {

/// Until `commit`, whatever is at the target stays as it is. Failures are thrown as std::system_error.
class atomic_file {
public:
    /// The target is no link. `old` describes the regular file that is there, if one is.
    atomic_file(std::filesystem::path target, std::optional<struct stat> const& old);

    int descriptor() const noexcept { return file_.number(); }

    /// Names what the old file had and the new one lacks, in phrases such as "its owner".
    std::vector<std::string> commit();

private:
    std::filesystem::path target_;
    std::filesystem::path folder_;
    std::optional<struct stat> old_;
    std::optional<temporary_name> name_;
    owned_descriptor file_;
};

} // namespace cli
