// Copies a file's attributes. The group and the owner are copied before the mode, because changing either of them
// can clear the set-user-ID and set-group-ID bits of the mode.

#include "attributes.hpp"

#include <unistd.h>
#ifdef __linux__
#include <linux/limits.h>
#include <sys/xattr.h>
#endif

#include <cerrno>
#include <sstream>

namespace cli {
namespace {

#ifdef __linux__
/// Whether an extended attribute certifies the file's old contents or grants privileges to them. Such an attribute
/// is not copied; overwriting the file in place would not keep it either.
bool depends_on_contents(std::string_view name) {
    return name == "security.capability" || name == "security.evm" || name == "security.ima";
}

void copy_extended_attributes(char const* from, int to, std::vector<std::string>& lost) {
    // An access control list is stored as an extended attribute. The new file may have inherited a list from its
    // folder that the old file did not have, so that list is removed first.
    ::fremovexattr(to, "system.posix_acl_access");
    std::vector<char> buffer(std::max(XATTR_LIST_MAX, XATTR_SIZE_MAX));
    ssize_t const list_size = ::listxattr(from, buffer.data(), buffer.size());
    if (list_size < 0) {
        if (errno != ENOTSUP && errno != ENOENT)
            lost.emplace_back("its extended attributes");
        return;
    }
    std::istringstream names(std::string(buffer.data(), static_cast<std::size_t>(list_size)));
    for (std::string name; std::getline(names, name, '\0');) {
        if (depends_on_contents(name))
            continue;
        ssize_t const size = ::getxattr(from, name.c_str(), buffer.data(), buffer.size());
        if (size < 0 || ::fsetxattr(to, name.c_str(), buffer.data(), static_cast<std::size_t>(size), 0) != 0)
            lost.push_back("its attribute " + name);
    }
}
#else
void copy_extended_attributes(char const* /*from*/, int /*to*/, std::vector<std::string>& /*lost*/) {}
#endif

} // namespace

std::vector<std::string> copy_attributes(std::filesystem::path const& from, struct stat const& old, int to) {
    std::vector<std::string> lost;
    struct stat current {};
    bool const is_known = ::fstat(to, &current) == 0;
    mode_t const old_mode = old.st_mode & 07777;
    mode_t mode = old_mode;
    // If the group or the owner cannot be kept, their rights must not pass to the new group or owner. The set-ID
    // bit is then cleared, and a new group gets no more rights than all other users had.
    if (!(is_known && current.st_gid == old.st_gid) && ::fchown(to, static_cast<uid_t>(-1), old.st_gid) != 0) {
        lost.emplace_back("its group");
        mode &= ~mode_t{S_ISGID | S_IRWXG} | (mode & S_IRWXO) << 3;
    }
    if (!(is_known && current.st_uid == old.st_uid) && ::fchown(to, old.st_uid, static_cast<gid_t>(-1)) != 0) {
        lost.emplace_back("its owner");
        mode &= ~mode_t{S_ISUID};
    }
    copy_extended_attributes(from.c_str(), to, lost);
    // fchmod can report success and still drop bits, so the resulting mode is checked in place of its return value.
    ::fchmod(to, mode);
    if (::fstat(to, &current) != 0 || (current.st_mode & 07777) != old_mode)
        lost.emplace_back("its mode");
    return lost;
}

} // namespace cli
