#pragma once

// Chooses a name for a temporary file, and removes that file on a normal return, an exception or a fatal signal.

#include <filesystem>

namespace cli {

/// Only one object of this class may exist at a time. Construct it before creating the file, so that a signal
/// cannot arrive when the file exists but the handler does not.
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
