#pragma once

#include <string>
#include <vector>

#include "kit/judge/function_subject.hpp"
#include "kit/process/conversation.hpp"

namespace seriatim::kit {

/// Learners that run `command` and speak the wire protocol. They need an InterruptGuard.
SubjectFactory processes(const std::vector<std::string>& command, const Rules& rules, const Timeouts& timeouts);
/// Learners that call the function in forked copies of this process.
SubjectFactory forks(const Contestant& contestant, const Rules& rules, const Timeouts& timeouts, const Host& host);

}  // namespace seriatim::kit
