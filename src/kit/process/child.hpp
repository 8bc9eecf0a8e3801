#pragma once

#include <poll.h>
#include <sys/types.h>

#include <chrono>
#include <cstddef>
#include <functional>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "kit/process/keeper.hpp"
#include "system/descriptor.hpp"

namespace seriatim::kit {

/// What an interpreter needs if its process is forked.
struct Host {
  std::function<pid_t()> fork = ::fork;
  /// Called often while the learner is waited for. What it throws ends the run.
  std::function<void()> listen = [] {};
};

/// A command, or else a function that lives in a copy of this process.
struct Launch {
  std::vector<std::string> command;
  Life life = {};
  Host host = {};
};

/// A learner's process with its three streams. No call waits longer than it is told to, and nothing that the learner
/// started outlives the object. A command needs an InterruptGuard, for SIGPIPE.
class Child {
 public:
  explicit Child(const Launch& launch);
  Child(const Child&) = delete;
  Child& operator=(const Child&) = delete;
  ~Child() { stop(); }

  /// Queues what the pipe does not take at once.
  void send(std::string_view text);
  void close_input();
  /// Serves all streams for at most `wait`, and returns how many bytes of output it put into `room`.
  /// Throws InputError if the command could not be started.
  std::size_t receive(std::span<char> room, std::chrono::milliseconds wait);
  void stop();

  [[nodiscard]] bool output_open() const { return output_.open(); }
  [[nodiscard]] bool input_backed_up() const { return !unsent_.empty(); }
  /// As waitpid() gives it, once the learner has ended of its own accord.
  [[nodiscard]] const std::optional<int>& status() const { return status_; }
  /// As last_errors() cuts it.
  [[nodiscard]] std::string error_tail() const;
  /// How long it has been ready to run but kept off the processor by other work; 0 where the system does not say.
  [[nodiscard]] std::chrono::nanoseconds time_starved() const;

 private:
  void flush();
  bool ready_at_once(std::span<pollfd> watched);
  bool read_errors();
  void read_note();

  std::string program_;
  Descriptor input_;
  /// While this end is open, no write raises SIGPIPE. A library has no other way to spare its host that signal.
  Descriptor far_input_;
  Descriptor output_;
  Descriptor errors_;
  Descriptor line_;
  pid_t keeper_ = 0;
  pid_t learner_ = 0;
  std::optional<int> status_;
  std::string unsent_;
  std::string error_tail_;
  int misses_ = 0;
};

}  // namespace seriatim::kit
