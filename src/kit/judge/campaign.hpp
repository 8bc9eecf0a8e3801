// Runs cases on a learner, and shrinks what fails.
#pragma once

#include <cstdint>
#include <functional>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "kit/cases/cases.hpp"
#include "kit/judge/report.hpp"

namespace seriatim::kit {

/// Verdicts by case id.
using ExpectedFailures = std::map<std::string, Verdict>;

struct Shard {
  /// From 1 to `count`.
  std::uint64_t number = 1;
  std::uint64_t count = 1;
};

struct RunOptions {
  Shard shard = {};
  std::size_t jobs = 1;
  ExpectedFailures expected = {};
  /// The run ends at this many unexpected failures, or at the first unexpected timeout. Nothing means: run every case.
  std::optional<std::size_t> max_failures = 20;
  /// How many failures of each verdict are shrunk and shown.
  std::size_t examples = 3;
  /// For each of them; by default usual_shrink_time().
  std::optional<Milliseconds> shrink_time = std::nullopt;
  /// How many queries the reference learner asks. Jobs call it at the same time.
  std::function<std::uint64_t(const Instance&)> reference = {};
  /// Called by one job at a time.
  std::function<void(const std::string&)> progress = {};
  /// The further cases. They are not split: the first shard has them all, and its first job.
  std::optional<ClimbPlan> climb = std::nullopt;
  /// For the whole run, shrinking included.
  std::optional<Clock::time_point> deadline = std::nullopt;
  /// Those of the subjects.
  Rules rules = {};
};

/// The deadline and an interrupt end the run with a report of what it had done.
Report run_campaign(const CaseList& cases, const SubjectFactory& make_subject, const RunOptions& options);

/// Runs one case as it is, after `earlier` in the same process. Only the rules and the deadline count.
Report replay(const Case& only, const std::vector<WholeTable>& earlier, const SubjectFactory& make_subject,
              const RunOptions& options);

}  // namespace seriatim::kit
