#pragma once

#include "run/run.hpp"

namespace seriatim {

struct CheckedRun {
  Learned learned;
  std::vector<std::string> checks;
};

/// One run of one learner. The audits listen last, so that a trace ends with the step that they refuse.
/// Algorithm 1 takes single seats only.
CheckedRun run_paper(Oracle& oracle, const Instance* truth, bool checks, Observers observers);
CheckedRun run_auction(Oracle& oracle, const Instance* truth, bool checks, Observers observers);

}  // namespace seriatim
