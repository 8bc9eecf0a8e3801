#pragma once

#include <filesystem>
#include <fstream>
#include <ostream>
#include <string>

namespace seriatim::io {

/// A stream whose text takes the place of a file all at once, on commit(). Until then, and if commit() is never
/// reached, the file stays as it was. "-" is standard output; it, pipes and devices are written to directly.
class AtomicFile : public std::ostream {
 public:
  /// Throws InputError at once if the place cannot be written, so open it before long work.
  explicit AtomicFile(const std::string& path);
  AtomicFile(const AtomicFile&) = delete;
  AtomicFile& operator=(const AtomicFile&) = delete;
  ~AtomicFile() override;

  /// Throws InputError if any write failed.
  void commit();

 private:
  void create_draft();
  [[noreturn]] void fail(int error) const;

  std::string name_;
  std::filesystem::path target_;
  std::filesystem::path draft_;
  std::filebuf buffer_;
};

}  // namespace seriatim::io
