#include "system/output_files.hpp"

#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <cstdlib>
#include <utility>

#include "model/text.hpp"
#include "text/words.hpp"

namespace seriatim {

std::optional<OutputFiles::Identity> OutputFiles::identify(int descriptor) {
  struct stat status = {};
  if (::fstat(descriptor, &status) != 0) return std::nullopt;
  return Identity{status.st_dev, status.st_ino, static_cast<mode_t>(status.st_mode & S_IFMT)};
}

std::optional<OutputFiles::Identity> OutputFiles::identify(const std::filesystem::path& path) {
  struct stat status = {};
  const bool exists = ::stat(path.c_str(), &status) == 0;
  if (!exists && ::stat(path.parent_path().c_str(), &status) != 0) return std::nullopt;
  return Identity{status.st_dev, status.st_ino, static_cast<mode_t>(status.st_mode & S_IFMT),
                  exists ? "" : path.filename()};
}

void OutputFiles::reads(const std::optional<std::string>& path, const std::string& role) {
  if (!path) return;
  const std::optional<Identity> identity = path == "-" ? identify(STDIN_FILENO) : identify(*path);
  if (identity && (identity->kind == S_IFREG || identity->kind == S_IFIFO)) uses_.push_back({*identity, role});
}

void OutputFiles::runs(const std::vector<std::string>& command) {
  const auto protect = [this](std::string_view path) {
    if (path != "-") reads(std::string(path), "part of the learner's command");
  };
  for (std::string word : command) {
    protect(word);
    // A word may be a line for a shell, `--script=FILE`, or the module of `python -m`.
    std::ranges::replace_if(
        word, [](char byte) { return std::string_view("\t\n=;&|<>()'\"").find(byte) != std::string_view::npos; }, ' ');
    for (std::string_view rest = word; !rest.empty();) protect(take_until(rest, ' '));
    std::ranges::replace(word, '.', '/');
    protect(word + ".py");
  }
  const char* const folders = std::getenv("PATH");  // NOLINT(concurrency-mt-unsafe): nothing here sets variables
  for (std::string_view rest = folders == nullptr ? "" : folders; !rest.empty() && !command.empty();) {
    protect(concat(take_until(rest, ':'), '/', command.front()));
  }
}

void OutputFiles::claim(const std::string& option, const std::string& name, const std::optional<Identity>& identity) {
  // What cannot be found cannot be opened either, and the error for that is the better one. A terminal or /dev/null
  // has nothing to lose.
  if (!identity || identity->kind == S_IFCHR) return;
  const auto earlier = std::ranges::find(uses_, *identity, &Use::identity);
  if (earlier != uses_.end()) throw InputError(concat(option, ": ", name, " is also ", earlier->role));
  uses_.push_back({*identity, "the file of " + option});
}

void OutputFiles::take_standard_output(const std::string& option) {
  if (std::exchange(standard_output_taken_, true)) throw InputError(option + ": standard output is already taken");
  claim(option, "standard output", identify(STDOUT_FILENO));
}

bool OutputFiles::take_for_outcome(bool json, const std::string& text) {
  if (!json && standard_output_taken_) return false;
  take_standard_output(json ? "--json" : text);
  return true;
}

OutputFile* OutputFiles::open(const std::string& option, const std::optional<std::string>& path) {
  if (!path) return nullptr;
  Destination destination(*path);
  const std::optional<Identity> identity =
      destination.descriptor ? identify(*destination.descriptor) : identify(destination.file);
  const auto is_behind = [&](int stream) {
    return identity && identity->kind != S_IFCHR && identity == identify(stream);
  };
  if (destination.descriptor == STDOUT_FILENO || is_behind(STDOUT_FILENO)) {
    take_standard_output(option);
    destination.descriptor = STDOUT_FILENO;
  } else if (!destination.descriptor && is_behind(STDERR_FILENO)) {
    throw InputError(concat(option, ": ", destination.name, " is also standard error"));
  } else {
    claim(option, destination.name, identity);
  }
  return &files_.emplace_back(std::move(destination));
}

void OutputFiles::commit() {
  std::vector<OutputFile*> all;
  for (OutputFile& file : files_) all.push_back(&file);
  commit_together(all);
}

}  // namespace seriatim
