#pragma once

#include <string>
#include <vector>

#include "kit/process/conversation.hpp"
#include "kit/prove/candidate.hpp"

namespace seriatim::kit::prove {

/// Learners that run `command` and speak the symbolic messages. They need an InterruptGuard.
CandidateFactory process_candidates(const std::vector<std::string>& command, const Timeouts& timeouts);

}  // namespace seriatim::kit::prove
