#pragma once

#include <fstream>
#include <istream>
#include <string>

namespace seriatim {

/// A file opened for reading as bytes, or standard input for "-".
class InputFile {
 public:
  /// Throws InputError with the system's reason if it cannot be read.
  explicit InputFile(const std::string& path);

  [[nodiscard]] std::istream& stream();
  /// All of its bytes. Throws InputError if they are more than `most`.
  std::string whole(std::size_t most);
  /// What messages call it: the path, or "standard input".
  [[nodiscard]] const std::string& name() const { return name_; }

 private:
  std::string name_;
  std::ifstream file_;
};

}  // namespace seriatim
