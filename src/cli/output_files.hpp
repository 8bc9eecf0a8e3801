#pragma once

#include <list>
#include <optional>
#include <string>
#include <vector>

#include "io/common/atomic_file.hpp"

namespace seriatim::cli {

/// The files that one command writes. None may be a file that it reads, or another of them.
class OutputFiles {
 public:
  explicit OutputFiles(const std::vector<std::optional<std::string>>& inputs);

  /// Null without a path. `option` is for messages. Throws InputError if the file clashes or cannot be written.
  io::AtomicFile* open(const std::string& option, const std::optional<std::string>& path);
  /// True if one of them is "-".
  [[nodiscard]] bool takes_standard_output() const { return takes_standard_output_; }
  void commit();

 private:
  struct Use {
    std::filesystem::path place;
    std::string role;
  };

  std::vector<Use> uses_;
  std::list<io::AtomicFile> files_;
  bool takes_standard_output_ = false;
};

}  // namespace seriatim::cli
