// The keeper is a process between the kit and a learner. When the learner ends, or the kit hangs up or dies in any
// way, it kills all that the learner started. On Linux that includes processes that left the learner's group.
#pragma once

#include <array>
#include <cstdint>
#include <functional>

namespace seriatim::kit {

/// What comes over the keeper's line, in this order: kStarted, kCannotStart if so, and kEnded once all are dead.
struct KeeperNote {
  enum class Kind : std::uint8_t { kStarted, kCannotStart, kEnded };

  Kind kind;
  /// The learner's process id, errno, or wait status.
  int number;
};

struct KeeperDescriptors {
  int input;
  int output;
  int errors;
  int line;
  /// The other ends of these four.
  std::array<int, 4> kits_ends;
};

/// A learner's whole life on its input and its output. Returns its exit status.
using Life = std::function<int(int input, int output)>;

/// Becomes the keeper of a learner that runs `command` or, if that is empty, `life`. It runs right after fork() in a
/// program with threads, so it allocates nothing.
[[noreturn]] void keep(char* const* command, const Life& life, const KeeperDescriptors& descriptors);

}  // namespace seriatim::kit
