#include "system/input_file.hpp"

#include <cerrno>
#include <cstring>
#include <filesystem>
#include <iostream>

#include "model/text.hpp"
#include "seriatim/errors.hpp"
#include "text/printable.hpp"

namespace seriatim {

InputFile::InputFile(const std::string& path) : name_(path == "-" ? "standard input" : printable(path)) {
  if (path == "-") return;
  if (path.empty()) throw InputError("the file name is empty");
  std::error_code ignored;
  if (std::filesystem::is_directory(path, ignored)) throw InputError(name_, 0, 0, "is a folder, not a file");
  file_.open(path, std::ios::binary);
  if (!file_) throw InputError(name_, 0, 0, concat("cannot be read: ", std::strerror(errno)));
}

std::istream& InputFile::stream() { return file_.is_open() ? file_ : std::cin; }

std::string InputFile::whole(std::size_t most) {
  std::string bytes(most + 1, '\0');
  bytes.resize(static_cast<std::size_t>(stream().read(bytes.data(), std::ssize(bytes)).gcount()));
  if (bytes.size() > most)
    throw InputError(name_, 0, 0, concat("the file is larger than the limit of ", most, " bytes"));
  return bytes;
}

}  // namespace seriatim
