#include "cli/start_up.hpp"

#include <fcntl.h>
#include <gmp.h>
#include <unistd.h>

#include <csignal>
#include <cstdlib>
#include <ios>
#include <new>
#include <string_view>

#include "cli/command.hpp"

namespace seriatim::cli {
namespace {

/// The next file opened would otherwise get the stream's number, and with it the stream's text. The stand-in is open
/// the wrong way, so that using it still fails.
void fill_closed_streams() {
  for (const int stream : {STDIN_FILENO, STDOUT_FILENO, STDERR_FILENO}) {
    if (fcntl(stream, F_GETFD) < 0) open("/dev/null", stream == STDIN_FILENO ? O_WRONLY : O_RDONLY);
  }
}

void* or_out_of_memory(void* block) {
  if (block == nullptr) out_of_memory();
  return block;
}

}  // namespace

void out_of_memory() {
  constexpr std::string_view kMessage = "seriatim: out of memory: this input needs more than the system allows\n";
  [[maybe_unused]] const ssize_t written = write(STDERR_FILENO, kMessage.data(), kMessage.size());
  _exit(static_cast<int>(Exit::kBadInput));
}

void start_up() {
  // GMP cannot be unwound, and streams swallow std::bad_alloc, so neither is given the chance.
  std::set_new_handler(out_of_memory);
  mp_set_memory_functions(
      [](std::size_t size) { return or_out_of_memory(std::malloc(size)); },
      [](void* block, std::size_t, std::size_t size) { return or_out_of_memory(std::realloc(block, size)); }, nullptr);
  fill_closed_streams();
  // A handler, unlike SIG_IGN, does not pass to a learner.
  std::signal(SIGXFSZ, [](int) {});
  std::ios::sync_with_stdio(false);
}

}  // namespace seriatim::cli
