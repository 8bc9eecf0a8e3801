#include "io/common/input_file.hpp"

#include <cerrno>
#include <cstring>
#include <filesystem>
#include <iostream>

#include "io/common/printable.hpp"
#include "model/text.hpp"
#include "seriatim/errors.hpp"

namespace seriatim::io {

InputFile::InputFile(const std::string& path) : name_(path == "-" ? "standard input" : printable(path)) {
  if (path == "-") return;
  if (path.empty()) throw InputError("the file name is empty");
  std::error_code ignored;
  if (std::filesystem::is_directory(path, ignored)) throw InputError(name_, 0, 0, "is a folder, not a file");
  file_.open(path, std::ios::binary);
  if (!file_) throw InputError(name_, 0, 0, concat("cannot be read: ", std::strerror(errno)));
}

std::istream& InputFile::stream() { return file_.is_open() ? file_ : std::cin; }

}  // namespace seriatim::io
