#pragma once

#include <string>
#include <vector>

#include "kit/judge/refereed_subject.hpp"
#include "kit/process/conversation.hpp"

namespace seriatim::kit {

/// Learners that run `command` and speak the wire protocol. They need an InterruptGuard.
SubjectFactory processes(std::vector<std::string> command, const Rules& rules, const Timeouts& timeouts);

}  // namespace seriatim::kit
