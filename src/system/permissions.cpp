#include "system/permissions.hpp"

#include <unistd.h>
#ifdef __linux__
#include <linux/limits.h>
#include <linux/posix_acl.h>
#include <sys/xattr.h>
#endif

#include <cerrno>
#include <vector>

namespace seriatim {
namespace {

#ifdef __linux__
/// False if the old file has a list that the new one could not be given.
bool copy_access_list(const std::filesystem::path& path, int file, mode_t most_for_group) {
  constexpr const char* kName = "system.posix_acl_access";
  std::vector<unsigned char> list(XATTR_SIZE_MAX);
  const ssize_t size = ::getxattr(path.c_str(), kName, list.data(), list.size());
  if (size < 0) {
    ::fremovexattr(file, kName);  // the folder's default list
    return true;
  }
  // After a version of 4 bytes, each entry has 8: a tag and the rights, of 2 each and low byte first, and an id.
  for (ssize_t entry = 4; entry + 8 <= size; entry += 8) {
    if (list[entry] == ACL_GROUP_OBJ) list[entry + 2] &= static_cast<unsigned char>(most_for_group);
  }
  return ::fsetxattr(file, kName, list.data(), static_cast<std::size_t>(size), 0) == 0;
}
#else
bool copy_access_list(const std::filesystem::path& /*path*/, int /*file*/, mode_t /*most_for_group*/) { return true; }
#endif

}  // namespace

void copy_permissions(const std::filesystem::path& path, const struct stat& status, int file) {
  // Only a privileged user can give a file away, but each member of a group can give it to that group.
  const bool same_group =
      ::fchown(file, status.st_uid, status.st_gid) == 0 || ::fchown(file, static_cast<uid_t>(-1), status.st_gid) == 0;
  const mode_t for_others = status.st_mode & S_IRWXO;
  const auto set_mode = [&](mode_t most_for_group) { ::fchmod(file, status.st_mode & (0707 | (most_for_group << 3))); };
  const mode_t most_for_group = same_group ? S_IRWXO : for_others;
  set_mode(most_for_group);
  // With a list, the group's bits in a mode are the most that any entry grants, and not the group's own rights.
  if (!copy_access_list(path, file, most_for_group)) set_mode(for_others);
}

}  // namespace seriatim
