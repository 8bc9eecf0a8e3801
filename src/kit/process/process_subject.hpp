#pragma once

#include <string>
#include <vector>

#include "kit/judge/subject.hpp"

namespace seriatim::kit {

struct Timeouts {
  /// For each message.
  Milliseconds message = std::chrono::seconds(5);
  /// On top of that, for the first message of a process.
  Milliseconds startup = std::chrono::seconds(5);
};

/// Such as "0.25".
std::string in_seconds(Milliseconds duration);

/// Learners that run `command` and speak the wire protocol. They need an InterruptGuard.
SubjectFactory processes(std::vector<std::string> command, const testing::Budget& budget, const Timeouts& timeouts);

}  // namespace seriatim::kit
