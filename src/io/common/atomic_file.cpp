#include "io/common/atomic_file.hpp"

#include <fcntl.h>
#include <unistd.h>

#include <cerrno>
#include <cstring>
#include <iostream>

#include "io/common/printable.hpp"
#include "model/text.hpp"
#include "seriatim/errors.hpp"

namespace seriatim::io {
namespace {

namespace fs = std::filesystem;

/// Renaming over a link would cut it, so the draft goes beside the file that the link names.
fs::path behind_links(fs::path path) {
  constexpr int kMostLinks = 40;
  std::error_code error;
  for (int followed = 0; followed < kMostLinks && fs::is_symlink(path, error); ++followed) {
    path = path.parent_path() / fs::read_symlink(path, error);
  }
  return path;
}

bool reaches_disk(const fs::path& path) {
  const int descriptor = ::open(path.c_str(), O_WRONLY | O_CLOEXEC);
  if (descriptor < 0) return false;
  const bool synced = ::fsync(descriptor) == 0 || errno == EINVAL;
  return ::close(descriptor) == 0 && synced;
}

}  // namespace

AtomicFile::AtomicFile(const std::string& path) : std::ostream(nullptr), name_(printable(path)), target_(path) {
  if (path.empty()) throw InputError("the name of the file to write is empty");
  if (path == "-" || path == "/dev/stdout" || path == "/dev/stderr") {
    rdbuf(path == "/dev/stderr" ? std::cerr.rdbuf() : std::cout.rdbuf());
    return;
  }
  std::error_code ignored;
  const fs::file_status status = fs::status(target_, ignored);
  if (fs::exists(status) && ::access(path.c_str(), W_OK) != 0) fail(errno);
  if (!fs::exists(status) || fs::is_regular_file(status)) create_draft();
  if (buffer_.open(draft_.empty() ? target_ : draft_, std::ios::out | std::ios::binary) == nullptr) fail(errno);
  if (fs::is_regular_file(status)) fs::permissions(draft_, status.permissions() | fs::perms::owner_write, ignored);
  rdbuf(&buffer_);
}

void AtomicFile::create_draft() {
  target_ = behind_links(target_);
  for (int attempt = 0; draft_.empty(); ++attempt) {
    const fs::path candidate = target_.parent_path() / concat(".seriatim-", ::getpid(), '-', attempt, ".part");
    const int descriptor = ::open(candidate.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
    if (descriptor >= 0) {
      ::close(descriptor);
      draft_ = candidate;
    } else if (errno != EEXIST) {
      fail(errno);
    }
  }
}

AtomicFile::~AtomicFile() {
  std::error_code ignored;
  if (!draft_.empty()) fs::remove(draft_, ignored);
}

void AtomicFile::commit() {
  errno = 0;
  const bool flushed = flush().good();
  const bool closed = !buffer_.is_open() || buffer_.close() != nullptr;
  if (!flushed || !closed) fail(errno == 0 ? EIO : errno);
  if (draft_.empty()) return;
  if (!reaches_disk(draft_) || ::rename(draft_.c_str(), target_.c_str()) != 0) fail(errno);
  draft_.clear();
}

void AtomicFile::fail(int error) const {
  throw InputError(name_, 0, 0, concat("cannot be written: ", std::strerror(error)));
}

}  // namespace seriatim::io
