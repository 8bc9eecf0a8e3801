#include "cli/output_files.hpp"

#include <utility>

#include "io/common/printable.hpp"
#include "model/text.hpp"

namespace seriatim::cli {
namespace {

/// A path that cannot be resolved cannot be opened either, and the error for that is the better one.
std::filesystem::path resolve(const std::string& path) {
  std::error_code ignored;
  return std::filesystem::weakly_canonical(std::filesystem::absolute(path, ignored), ignored);
}

}  // namespace

OutputFiles::OutputFiles(const std::vector<std::optional<std::string>>& inputs) {
  for (const std::optional<std::string>& path : inputs) {
    if (path && *path != "-") uses_.push_back({resolve(*path), "an input"});
  }
}

io::AtomicFile* OutputFiles::open(const std::string& option, const std::optional<std::string>& path) {
  if (!path) return nullptr;
  if (*path == "-") {
    if (std::exchange(takes_standard_output_, true)) throw InputError(option + ": standard output is already taken");
  } else if (const std::filesystem::path place = resolve(*path); !place.empty() && place != "/dev/null") {
    for (const Use& use : uses_) {
      if (use.place == place) throw InputError(concat(option, ": ", io::printable(*path), " is also ", use.role));
    }
    uses_.push_back({place, "the file of " + option});
  }
  return &files_.emplace_back(*path);
}

void OutputFiles::commit() {
  for (io::AtomicFile& file : files_) file.commit();
}

}  // namespace seriatim::cli
