#pragma once

#include <sys/types.h>

#include <list>
#include <optional>
#include <string>
#include <vector>

#include "system/output_file.hpp"

namespace seriatim {

/// The files that one command writes. None may be a file that it reads, or another of them, by whatever name.
/// Declare what is read before opening anything.
class OutputFiles {
 public:
  /// `role` is for messages, such as "an input". "-" is standard input.
  void reads(const std::optional<std::string>& path, const std::string& role = "an input");
  /// Protects the program and every file that the words of this command name.
  void runs(const std::vector<std::string>& command);
  /// Gives standard output to `option`. Throws InputError if it is taken, or leads into an input.
  void take_standard_output(const std::string& option);
  /// Null without a path. `option` is for messages. Throws InputError if the file clashes or cannot be written.
  OutputFile* open(const std::string& option, const std::optional<std::string>& path);

  /// Call it after open(). Gives standard output to --json, or else to `text` unless an option has it, as it then holds
  /// nothing else. Returns whether to print.
  [[nodiscard]] bool take_for_outcome(bool json, const std::string& text);
  void commit();

 private:
  /// A file as the system knows it, or a new name in such a folder.
  struct Identity {
    dev_t device;
    ino_t inode;
    mode_t kind;
    std::string new_name;

    bool operator==(const Identity&) const = default;
  };
  struct Use {
    Identity identity;
    std::string role;
  };

  static std::optional<Identity> identify(int descriptor);
  static std::optional<Identity> identify(const std::filesystem::path& path);
  void claim(const std::string& option, const std::string& name, const std::optional<Identity>& identity);

  std::vector<Use> uses_;
  std::list<OutputFile> files_;
  bool standard_output_taken_ = false;
};

}  // namespace seriatim
