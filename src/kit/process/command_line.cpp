#include "kit/process/command_line.hpp"

#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <cstdlib>
#include <fstream>
#include <sstream>
#include <string_view>

#include "model/text.hpp"
#include "text/printable.hpp"

namespace seriatim::kit {
namespace {

bool is_file(const std::string& path) {
  struct stat facts = {};
  return stat(path.c_str(), &facts) == 0 && S_ISREG(facts.st_mode);
}

bool is_executable(const std::string& path) { return is_file(path) && access(path.c_str(), X_OK) == 0; }

/// The file that execvp() would run.
std::optional<std::string> locate(const std::string& program) {
  if (program.find('/') != std::string::npos) return is_executable(program) ? std::optional(program) : std::nullopt;
  const char* const path = std::getenv("PATH");
  std::istringstream folders(concat(path == nullptr ? "/bin:/usr/bin" : path, ':'));
  for (std::string folder; std::getline(folders, folder, ':');) {
    std::string file = concat(folder.empty() ? "." : folder, '/', program);
    if (is_executable(file)) return file;
  }
  return std::nullopt;
}

std::string_view interpreter_of(std::string_view script) {
  constexpr std::pair<std::string_view, std::string_view> kInterpreters[] = {
      {".py", "python3"}, {".js", "node"},       {".mjs", "node"}, {".cjs", "node"},
      {".rb", "ruby"},    {".pl", "perl"},       {".jl", "julia"}, {".R", "Rscript"},
      {".java", "java"},  {".jar", "java -jar"}, {".lua", "lua"},  {".php", "php"}};
  for (const auto& [ending, interpreter] : kInterpreters) {
    if (script.ends_with(ending)) return interpreter;
  }
  return {};
}

/// The system hands any other file to the shell, which would take Python's `import` for a command.
bool says_how_to_run(const std::string& file) {
  std::string start(2, ' ');
  std::ifstream(file).read(start.data(), 2);
  return start == "#!" || start == "PK" || start == "\177E";
}

}  // namespace

std::string shell_words(std::span<const std::string> words) {
  std::string line;
  for (const std::string& word : words) line += (line.empty() ? "" : " ") + shell_quote(word, "_-+=.,/:@%");
  return line;
}

std::string showable(const std::string& start, std::span<const std::string> command) {
  std::string line = concat(start, " -- ", shell_words(command));
  return printable(line) == line ? line : printable(start + " -- COMMAND");
}

std::optional<Remedy> remedy_for(std::span<const std::string> command) {
  const std::string& program = command.front();
  const std::string_view interpreter = interpreter_of(program);
  const std::optional<std::string> found = locate(program);
  if (found && (interpreter.empty() || says_how_to_run(*found))) return std::nullopt;
  const std::string first_word = program.substr(0, program.find(' '));
  if (!is_file(program) && command.size() == 1 && first_word != program && locate(first_word)) {
    return Remedy{"a command and its arguments go without quotes around them all", program};
  }
  if (!interpreter.empty() && !(is_executable(program) && says_how_to_run(program))) {
    return Remedy{found || is_file(program) ? "a script needs its interpreter"
                                            : "there is no such file, and a script needs its interpreter",
                  concat(interpreter, ' ', shell_words(command))};
  }
  if (is_executable(program)) return Remedy{"a program in this folder needs its path", "./" + shell_words(command)};
  return std::nullopt;
}

}  // namespace seriatim::kit
