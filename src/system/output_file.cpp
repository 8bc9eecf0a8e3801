#include "system/output_file.hpp"

#include <fcntl.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <cstdio>
#include <cstring>
#include <utility>

#include "model/text.hpp"
#include "seriatim/errors.hpp"
#include "system/input_file.hpp"
#include "system/interrupt.hpp"
#include "system/permissions.hpp"
#include "text/printable.hpp"
#include "text/words.hpp"

namespace seriatim {
namespace {

namespace fs = std::filesystem;

using Block = std::array<char, 1 << 16>;

bool write_whole(int descriptor, std::string_view bytes) {
  while (!bytes.empty()) {
    const ssize_t written = ::write(descriptor, bytes.data(), bytes.size());
    if (written < 0 && errno != EINTR) return false;
    if (written > 0) bytes.remove_prefix(static_cast<std::size_t>(written));
  }
  return true;
}

bool copy_whole(int from, int to) {
  Block block;
  for (off_t offset = 0;;) {
    const ssize_t count = ::pread(from, block.data(), block.size(), offset);
    if (count <= 0) return count == 0;
    if (!write_whole(to, {block.data(), static_cast<std::size_t>(count)})) return false;
    offset += count;
  }
}

/// Some file systems cannot do it, and have no need to.
bool sync_to_disk(const Descriptor& file) { return ::fsync(file.number()) == 0 || errno == EINVAL; }

/// Swaps the files behind two names in one step, where the system can.
bool exchange_files([[maybe_unused]] const fs::path& one, [[maybe_unused]] const fs::path& other) {
#ifdef RENAME_EXCHANGE
  return ::renameat2(AT_FDCWD, one.c_str(), AT_FDCWD, other.c_str(), RENAME_EXCHANGE) == 0;
#else
  return false;
#endif
}

std::optional<int> descriptor_named_by(const fs::path& path) {
  const std::optional<std::uint64_t> number = whole_number(path.filename().string());
  if (!number || !std::in_range<int>(*number)) return std::nullopt;
  std::error_code ignored;
  for (const char* const folder : {"/dev/fd", "/proc/self/fd", "/proc/thread-self/fd"}) {
    if (fs::equivalent(path.parent_path(), folder, ignored)) return static_cast<int>(*number);
  }
  return std::nullopt;
}

/// Seriatim's own descriptors close on exec, so one that does was not handed over by the caller.
bool handed_over_for_writing(int descriptor) {
  const bool usable = ::fcntl(descriptor, F_GETFD) == 0 && (::fcntl(descriptor, F_GETFL) & O_ACCMODE) != O_RDONLY;
  errno = EBADF;
  return usable;
}

}  // namespace

Destination::Destination(const std::string& path) : name(path == "-" ? "standard output" : printable(path)) {
  constexpr int kMostLinks = 40;
  if (path.empty()) throw InputError("the name of the file to write is empty");
  if (path == "-") {
    descriptor = STDOUT_FILENO;
    return;
  }
  std::error_code error;
  file = fs::path(".") / path;
  for (int followed = 0; followed < kMostLinks; ++followed) {
    descriptor = descriptor_named_by(file);
    if (descriptor || !fs::is_symlink(file, error)) return;
    file = file.parent_path() / fs::read_symlink(file, error);
  }
}

class OutputFile::Buffer final : public std::streambuf {
 public:
  explicit Buffer(int descriptor) : descriptor_(descriptor) { setp(block_.data(), block_.data() + block_.size()); }

  /// The errno of the write that failed.
  [[nodiscard]] int error() const { return error_; }

 protected:
  int sync() override {
    if (error_ == 0 && !write_whole(descriptor_, {pbase(), pptr()})) error_ = errno;
    setp(block_.data(), block_.data() + block_.size());
    return error_ == 0 ? 0 : -1;
  }
  int_type overflow(int_type byte) override {
    if (sync() != 0) return traits_type::eof();
    return byte == traits_type::eof() ? traits_type::not_eof(byte) : sputc(traits_type::to_char_type(byte));
  }

 private:
  int descriptor_;
  int error_ = 0;
  Block block_{};
};

OutputFile::OutputFile(Destination destination)
    : std::ostream(nullptr),
      destination_(std::move(destination)),
      sink_(open_sink()),
      buffer_(std::make_unique<Buffer>(sink_.number())) {
  require(sink_.open());
  rdbuf(buffer_.get());
}

OutputFile::~OutputFile() = default;

Descriptor OutputFile::open_sink() {
  if (const std::optional<int> stream = destination_.descriptor) {
    require(handed_over_for_writing(*stream));
    return Descriptor(::fcntl(*stream, F_DUPFD_CLOEXEC, 0));
  }
  const char* const path = destination_.file.c_str();
  struct stat status = {};
  const bool exists = ::stat(path, &status) == 0;
  require(exists ? ::access(path, W_OK) == 0 : errno == ENOENT);
  if (exists && !S_ISREG(status.st_mode)) return Descriptor(::open(path, O_WRONLY | O_CLOEXEC | O_NOCTTY));
  replaces_ = true;
  const SignalPause pause;
  Descriptor nameless = create_draft();
  drop_draft();
  return nameless;
}

Descriptor OutputFile::create_draft() {
  struct stat old = {};
  const bool inherits = ::stat(destination_.file.c_str(), &old) == 0;
  for (int attempt = 0;; ++attempt) {
    fs::path name = destination_.file.parent_path() / concat(".seriatim-", ::getpid(), '-', attempt, ".part");
    Descriptor draft(::open(name.c_str(), O_RDWR | O_CREAT | O_EXCL | O_CLOEXEC, inherits ? 0600 : 0666));
    require(draft.open() || errno == EEXIST);
    if (!draft.open()) continue;
    draft_ = std::move(name);
    if (inherits) copy_permissions(destination_.file, old, draft.number());
    return draft;
  }
}

void OutputFile::make_draft() {
  const bool written = flush().good();
  errno = buffer_->error() == 0 ? EIO : buffer_->error();
  require(written);
  if (!replaces_) return;
  // No portable call gives a nameless file a name, so it is copied.
  const Descriptor draft = create_draft();
  require(copy_whole(sink_.number(), draft.number()) && sync_to_disk(draft));
}

void OutputFile::put_in_place() {
  if (!replaces_) return;
  const fs::path& file = destination_.file;
  std::error_code ignored;
  const fs::file_status old = fs::symlink_status(file, ignored);
  if (fs::is_regular_file(old) && exchange_files(draft_, file)) {
    undo_ = Undo::kExchange;
  } else {
    require(::rename(draft_.c_str(), file.c_str()) == 0);
    draft_.clear();
    undo_ = fs::exists(old) ? Undo::kNothing : Undo::kRemove;
  }
  // The new name survives a power cut only once its folder is on the disk. One that cannot be read cannot be synced.
  const Descriptor folder(::open(file.parent_path().c_str(), O_RDONLY | O_CLOEXEC));
  require(!folder.open() || sync_to_disk(folder));
}

void OutputFile::take_back() {
  if (undo_ == Undo::kRemove) ::unlink(destination_.file.c_str());
  // If the old text cannot go back, it stays under the draft's name rather than be lost.
  if (undo_ == Undo::kExchange && !exchange_files(draft_, destination_.file)) draft_.clear();
  drop_draft();
}

void OutputFile::drop_draft() {
  if (!draft_.empty()) ::unlink(draft_.c_str());
  draft_.clear();
  undo_ = Undo::kNothing;
}

void OutputFile::require(bool succeeded) const {
  if (!succeeded) throw InputError(destination_.name, 0, 0, concat("cannot be written: ", std::strerror(errno)));
}

void commit_together(std::span<OutputFile* const> files) {
  // A reader that has stopped reading must not be able to hold up a signal, so streams drain before the pause.
  for (OutputFile* const file : files) file->flush();
  const SignalPause pause;
  try {
    for (OutputFile* const file : files) file->make_draft();
    for (OutputFile* const file : files) file->put_in_place();
  } catch (...) {
    for (OutputFile* const file : files) file->take_back();
    throw;
  }
  for (OutputFile* const file : files) file->drop_draft();
}

void OutputFile::commit() { commit_together(std::array{this}); }

FolderLock::FolderLock(const fs::path& folder) : folder_(::open(folder.c_str(), O_RDONLY | O_CLOEXEC)) {
  // Whoever holds it for long is no Seriatim, and may be waiting for this very run, as `flock FOLDER COMMAND` does.
  constexpr int kMostTries = 500;
  constexpr int kPauseMicroseconds = 10'000;
  for (int tries = 0; tries < kMostTries && ::flock(folder_.number(), LOCK_EX | LOCK_NB) != 0; ++tries) {
    if (errno != EWOULDBLOCK) return;
    ::usleep(kPauseMicroseconds);
  }
}

std::string save_without_replacing(const std::string& folder, const std::string& stem, const std::string& text) {
  std::error_code error;
  fs::create_directories(folder, error);
  if (error) throw InputError(printable(folder), 0, 0, error.message());
  const FolderLock lock(folder);
  for (int number = 1;; ++number) {
    std::string path = fs::path(folder) / concat(stem, number == 1 ? "" : concat('-', number), ".json");
    if (!fs::exists(fs::symlink_status(path, error))) {
      OutputFile file((Destination(path)));
      file << text;
      file.commit();
      return path;
    }
    if (fs::file_size(path, error) == text.size() && InputFile(path).whole(text.size()) == text) return path;
  }
}

}  // namespace seriatim
