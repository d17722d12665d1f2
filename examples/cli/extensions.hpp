#pragma once

// Interprets the extensions of file names. All comparisons ignore letter case.

#include "text.hpp"

#include <algorithm>
#include <filesystem>

namespace cli {

/// Returns "gzip", "bzip2", "xz" or "zstd" according to the extension, or an empty view for any other name.
inline std::string_view compression_from_name(std::filesystem::path const& name) {
    constexpr std::array<std::array<std::string_view, 2>, 5> known{
        {{".gz", "gzip"}, {".bz2", "bzip2"}, {".xz", "xz"}, {".zst", "zstd"}, {".zstd", "zstd"}}};
    for (auto const& [extension, compression] : known)
        if (equal_ignoring_case(name.extension().native(), extension))
            return compression;
    return {};
}

/// Returns the extension, ignoring a final compression extension. For example, "a.nt.gz" gives ".nt".
inline std::string extension_of(std::filesystem::path const& name) {
    return (compression_from_name(name).empty() ? name : name.stem()).extension().string();
}

/// Whether the extension belongs to an archive or compression format that the tool cannot write.
inline bool has_unsupported_archive_extension(std::filesystem::path const& name) {
    constexpr std::array<std::string_view, 9> known{".7z",  ".br",  ".lz", ".lz4", ".lzma",
                                                    ".tar", ".tgz", ".z",  ".zip"};
    return std::any_of(known.begin(), known.end(), [extension = extension_of(name)](std::string_view other) {
        return equal_ignoring_case(extension, other);
    });
}

} // namespace cli
