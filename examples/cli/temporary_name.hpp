#pragma once

// A name for a temporary file, which is removed however the run ends: by return, by exception or by signal.

#include <filesystem>

namespace cli {

/// There can be one at a time. Make it before the file, so that no signal falls between the two.
class temporary_name {
public:
    explicit temporary_name(std::filesystem::path const& folder);
    temporary_name(temporary_name const&) = delete;
    temporary_name& operator=(temporary_name const&) = delete;
    ~temporary_name();

    char const* c_str() const noexcept { return path_.c_str(); }

private:
    std::filesystem::path path_;
};

} // namespace cli
