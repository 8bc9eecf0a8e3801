#pragma once

#include <poll.h>
#include <sys/types.h>

#include <chrono>
#include <cstddef>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "system/descriptor.hpp"

namespace seriatim::kit {

/// A learner's process with its three streams. No call waits longer than it is told to, and nothing that the learner
/// started outlives the object. Needs an InterruptGuard, for SIGPIPE.
class Child {
 public:
  explicit Child(std::vector<std::string> command);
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
  [[nodiscard]] const std::string& error_tail() const { return error_tail_; }
  /// How long it has been ready to run but kept off the processor by other work; 0 where the system does not say.
  [[nodiscard]] std::chrono::nanoseconds time_starved() const;

 private:
  void flush();
  bool ready_at_once(std::span<pollfd> watched);
  bool read_errors();
  void read_note();

  std::string program_;
  Descriptor input_;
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
