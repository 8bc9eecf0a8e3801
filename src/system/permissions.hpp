#pragma once

#include <sys/stat.h>

#include <filesystem>

namespace seriatim {

/// Gives an open file the owner, the group, the mode and the access list of the one at `path`, which has this status,
/// as far as the system allows. If it cannot have that group, its own group gets no more rights than everyone has.
void copy_permissions(const std::filesystem::path& path, const struct stat& status, int file);

}  // namespace seriatim
