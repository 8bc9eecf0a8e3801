// Runs new cases without end, and mutates those on which the learner set a record.
#pragma once

#include <cstdint>
#include <optional>
#include <string>

#include "kit/judge/campaign.hpp"

namespace seriatim::kit {

struct FuzzPlan {
  /// Its `cases`, `time` and `climb` play no part.
  testing::Campaign campaign;
  std::optional<std::uint64_t> cases = std::nullopt;
  /// A folder, or empty.
  std::string corpus = {};
};

/// Ends at the first failure, which it shrinks, or at the deadline, the count of cases or an interrupt. The report has
/// one result for all the passes of each size. Of `options`, the shard, the jobs, the rules, the two times and the
/// progress count.
Report fuzz(const FuzzPlan& plan, const SubjectFactory& make_subject, const RunOptions& options);

}  // namespace seriatim::kit
