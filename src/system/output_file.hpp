#pragma once

#include <cstdint>
#include <filesystem>
#include <memory>
#include <optional>
#include <ostream>
#include <span>
#include <string>

#include "system/descriptor.hpp"

namespace seriatim {

/// Where a path leads. "-" is standard output.
struct Destination {
  explicit Destination(const std::string& path);

  /// What messages call it.
  std::string name;
  /// Set if the path names an open stream, as /dev/fd/3 does.
  std::optional<int> descriptor;
  /// The path behind any links, since renaming over a link would cut it.
  std::filesystem::path file;
};

/// A stream whose text takes the place of a file all at once. Until then the text has no name on the disk, so however
/// the program ends, the file stays as it was and nothing is left beside it. Open streams, pipes and devices are
/// written to directly. Every call throws InputError if the system refuses.
class OutputFile : public std::ostream {
 public:
  /// Fails at once if the place cannot be written, so open it before long work.
  explicit OutputFile(Destination destination);
  OutputFile(const OutputFile&) = delete;
  OutputFile& operator=(const OutputFile&) = delete;
  ~OutputFile() override;

  void commit();

 private:
  class Buffer;
  /// How to take back put_in_place(). After an exchange, the old file has the name of the draft.
  enum class Undo : std::uint8_t { kNothing, kRemove, kExchange };
  friend void commit_together(std::span<OutputFile* const> files);

  Descriptor open_sink();
  Descriptor create_draft();
  void make_draft();
  void put_in_place();
  void take_back();
  void drop_draft();
  void require(bool succeeded) const;

  Destination destination_;
  bool replaces_ = false;
  std::filesystem::path draft_;
  Undo undo_ = Undo::kNothing;
  Descriptor sink_;
  std::unique_ptr<Buffer> buffer_;
};

/// Replaces all of the files or, if one cannot be written, none. On a file system that cannot exchange two names, a
/// failure in the last step leaves the earlier files replaced.
void commit_together(std::span<OutputFile* const> files);

/// While one lives, no other program that takes it changes this folder. Where the system has no locks, it does nothing.
class FolderLock {
 public:
  explicit FolderLock(const std::filesystem::path& folder);

 private:
  Descriptor folder_;
};

/// Saves `text` as `stem.json` in the folder, which is made if need be, or as `stem-2.json` and so on if a file with
/// other text has that name. Returns the path.
std::string save_without_replacing(const std::string& folder, const std::string& stem, const std::string& text);

}  // namespace seriatim
