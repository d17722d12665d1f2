// Creates the temporary file, without a name if the system allows that, and later renames it over the target.

#include "atomic_file.hpp"

#include "attributes.hpp"

#include <fcntl.h>
#include <unistd.h>

#include <cerrno>
#include <cstdio>

namespace cli {
namespace {

constexpr char const* own_descriptors = "/proc/self/fd/";

/// Opens a file that has no name, so that nothing is left behind even after SIGKILL. Returns a negative number if
/// the system or the file system does not support such files.
int open_unnamed([[maybe_unused]] std::filesystem::path const& folder, [[maybe_unused]] mode_t mode) {
#ifdef O_TMPFILE
    if (::access(own_descriptors, F_OK) == 0) // The file can only be given a name later through /proc/self/fd.
        return ::open(folder.c_str(), O_TMPFILE | O_WRONLY | O_CLOEXEC, mode);
#endif
    return closed_descriptor;
}

/// Throws if the file is write-protected. The check is needed because a rename only requires permission to write
/// the folder. A file with no write bit at all is refused even for root, whom the system would allow to write it.
void require_writable(std::filesystem::path const& file, mode_t mode) {
    if ((mode & (S_IWUSR | S_IWGRP | S_IWOTH)) == 0)
        throw std::system_error(std::make_error_code(std::errc::permission_denied));
    checked(::faccessat(AT_FDCWD, file.c_str(), W_OK, AT_EACCESS));
}

/// A rename changes the folder, so the rename survives a power cut only after the folder has been synced.
std::error_code sync_folder(std::filesystem::path const& folder) {
    owned_descriptor const opened(::open(folder.c_str(), O_RDONLY | O_DIRECTORY | O_CLOEXEC));
    // EINVAL and ENOTSUP mean that the file system has no way to sync a folder, so nothing more can be done.
    if (opened.number() < 0 || (::fsync(opened.number()) != 0 && errno != EINVAL && errno != ENOTSUP))
        return {errno, std::generic_category()};
    return {};
}

} // namespace

atomic_file::atomic_file(std::filesystem::path target, std::optional<struct stat> const& old)
    : target_(std::move(target)), folder_(target_.parent_path() / "."), old_(old) {
    if (old_)
        require_writable(target_, old_->st_mode);
    // If the target does not exist, the umask or the folder's default access control list decides the mode.
    // Otherwise the temporary file stays private until `commit` gives it the mode of the old file.
    mode_t const mode = old_ ? 0600 : 0666;
    file_ = owned_descriptor(open_unnamed(folder_, mode));
    if (descriptor() < 0)
        file_ = owned_descriptor(
            checked(::open(name_.emplace(folder_).c_str(), O_CREAT | O_EXCL | O_WRONLY | O_CLOEXEC, mode)));
}

std::vector<std::string> atomic_file::commit() {
    std::vector<std::string> lost;
    if (old_)
        lost = copy_attributes(target_, *old_, descriptor());
    if (old_ && old_->st_nlink > 1)
        lost.emplace_back("its other hard links, which keep the old contents");
    std::vector<std::string> problems;
    problems.reserve(lost.size() + 1);
    for (std::string const& attribute : lost)
        problems.push_back("has lost " + attribute);
    checked(::fsync(descriptor()));
    if (!name_) {
        std::string const unnamed = own_descriptors + std::to_string(descriptor());
        checked(::linkat(AT_FDCWD, unnamed.c_str(), AT_FDCWD, name_.emplace(folder_).c_str(), AT_SYMLINK_FOLLOW));
    }
    checked(::close(file_.release()));
    checked(std::rename(name_->c_str(), target_.c_str()));
    // The old file is gone by now. An error would wrongly tell the user that it had been kept, so this is a
    // warning.
    if (std::error_code const failure = sync_folder(folder_))
        problems.push_back("a crash could undo that, because its folder cannot be synced: " + failure.message());
    return problems;
}

} // namespace cli
