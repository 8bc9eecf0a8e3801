#include "kit/process/child.hpp"

#include <fcntl.h>
#include <poll.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <fstream>
#include <system_error>

#include "kit/process/error_log.hpp"
#include "model/text.hpp"
#include "seriatim/errors.hpp"
#include "text/printable.hpp"

namespace seriatim::kit {
namespace {

/// Room for a deep stack under the message.
constexpr std::size_t kErrorsKept = std::size_t{128} << 10;
/// A learner may ask far ahead of what it reads. Past this backlog it has to wait, as it would on a full pipe.
constexpr std::size_t kMostUnsent = std::size_t{4} << 20;

void require(bool succeeded, const char* call) {
  if (!succeeded) throw std::system_error(errno, std::generic_category(), concat("cannot run the learner: ", call));
}

bool try_again() { return errno == EAGAIN || errno == EINTR; }

struct Pipe {
  Descriptor reading;
  Descriptor writing;

  Pipe() {
    std::array<int, 2> ends{};
    require(pipe(ends.data()) == 0, "pipe");
    reading = Descriptor(ends[0]);
    writing = Descriptor(ends[1]);
  }
};

Descriptor non_blocking(Descriptor descriptor) {
  fcntl(descriptor.number(), F_SETFL, O_NONBLOCK);
  return descriptor;
}

/// Closes `from` at its end.
std::size_t read_some(Descriptor& from, std::span<char> room) {
  const ssize_t received = read(from.number(), room.data(), room.size());
  if (received > 0) return static_cast<std::size_t>(received);
  if (received == 0 || !try_again()) from = Descriptor();
  return 0;
}

}  // namespace

/// Waking an idle core can cost far more than a quick learner's whole turn, so look for a moment before sleeping.
/// Where that fails, since the learner is slow or needs this very core, it is seldom tried.
bool Child::ready_at_once(std::span<pollfd> watched) {
  constexpr std::chrono::microseconds kMoment(150);
  constexpr int kMissesForgiven = 2;
  constexpr int kTurnsBetweenTries = 64;
  if (misses_ > kMissesForgiven) {
    ++misses_;
    if (misses_ % kTurnsBetweenTries != 0) return false;
  }
  const auto end = std::chrono::steady_clock::now() + kMoment;
  while (std::chrono::steady_clock::now() < end) {
    if (poll(watched.data(), watched.size(), 0) > 0) {
      misses_ = 0;
      return true;
    }
  }
  misses_ = std::min(misses_, kMissesForgiven) + 1;
  return false;
}

Child::Child(const Launch& launch) : program_(launch.life ? "the function" : launch.command.at(0)) {
  std::vector<std::string> command = launch.command;
  std::vector<char*> words;
  words.reserve(command.size() + 1);
  for (std::string& word : command) words.push_back(word.data());
  words.push_back(nullptr);

  Pipe input;
  Pipe output;
  Pipe errors;
  std::array<int, 2> line{};
  require(socketpair(AF_UNIX, SOCK_STREAM, 0, line.data()) == 0, "socketpair");
  line_ = Descriptor(line[0]);
  const Descriptor far_end(line[1]);

  keeper_ = launch.host.fork();
  require(keeper_ >= 0, "fork");
  if (keeper_ == 0) {
    keep(words.data(), launch.life,
         {input.reading.number(),
          output.writing.number(),
          errors.writing.number(),
          far_end.number(),
          {input.writing.number(), output.reading.number(), errors.reading.number(), line_.number()}});
  }
  if (launch.life) far_input_ = std::move(input.reading);
  input_ = non_blocking(std::move(input.writing));
  output_ = non_blocking(std::move(output.reading));
  errors_ = non_blocking(std::move(errors.reading));
}

void Child::send(std::string_view text) {
  const bool backed_up = input_backed_up();
  if (input_.open()) unsent_ += text;
  if (!backed_up) flush();
}

void Child::flush() {
  const ssize_t sent = write(input_.number(), unsent_.data(), unsent_.size());
  if (sent >= 0) {
    unsent_.erase(0, static_cast<std::size_t>(sent));
  } else if (!try_again()) {
    close_input();  // what it has written, or how it ends, decides the verdict
  }
}

void Child::close_input() {
  input_ = Descriptor();
  unsent_.clear();
}

std::size_t Child::receive(std::span<char> room, std::chrono::milliseconds wait) {
  std::array<pollfd, 4> watched = {{
      {.fd = line_.number(), .events = POLLIN},
      {.fd = input_backed_up() ? input_.number() : -1, .events = POLLOUT},
      {.fd = errors_.number(), .events = POLLIN},
      {.fd = unsent_.size() < kMostUnsent ? output_.number() : -1, .events = POLLIN},
  }};
  if (!ready_at_once(watched) && poll(watched.data(), watched.size(), static_cast<int>(wait.count())) < 0) {
    require(try_again(), "poll");
    return 0;
  }
  if (watched[0].revents != 0) read_note();
  if (watched[1].revents != 0) flush();
  if (watched[2].revents != 0) read_errors();
  return watched[3].revents != 0 ? read_some(output_, room) : 0;
}

bool Child::read_errors() {
  std::array<char, 1 << 16> room;
  const std::string_view text(room.data(), read_some(errors_, room));
  error_tail_ += text;
  if (error_tail_.size() > 2 * kErrorsKept) error_tail_.erase(0, error_tail_.size() - kErrorsKept);
  return !text.empty();
}

std::string Child::error_tail() const { return last_errors(error_tail_, 2000, SIZE_MAX); }

void Child::read_note() {
  KeeperNote note = {};
  const ssize_t received = recv(line_.number(), &note, sizeof note, MSG_WAITALL);
  if (received < 0 && try_again()) return;
  if (received != sizeof note) throw Error("the process that watches the learner was killed");
  if (note.kind == KeeperNote::Kind::kCannotStart) {
    throw InputError(
        concat("cannot start ", excerpt(program_, 200), ": ", std::generic_category().message(note.number)));
  }
  if (note.kind == KeeperNote::Kind::kStarted) {
    learner_ = note.number;
  } else {
    status_ = note.number;
    line_ = Descriptor();
    close_input();
  }
}

void Child::stop() {
  if (keeper_ == 0) return;
  shutdown(line_.number(), SHUT_WR);
  while (waitpid(keeper_, nullptr, 0) < 0 && errno == EINTR) {
  }
  keeper_ = 0;
  // No pipe holds more than this, so a writer that could not be killed does not keep us here.
  constexpr int kMostReads = 32;
  for (int reads = 0; reads < kMostReads && read_errors(); ++reads) {
  }
}

std::chrono::nanoseconds Child::time_starved() const {
  std::int64_t running = 0;
  std::int64_t starved = 0;
  std::ifstream(concat("/proc/", learner_, "/schedstat")) >> running >> starved;
  return std::chrono::nanoseconds(starved);
}

}  // namespace seriatim::kit
