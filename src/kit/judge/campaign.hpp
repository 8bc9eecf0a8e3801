// Runs cases on a learner, and shrinks what fails.
#pragma once

#include <cstdint>
#include <functional>
#include <map>
#include <optional>
#include <set>
#include <string>
#include <vector>

#include "kit/cases/cases.hpp"
#include "kit/judge/subject.hpp"
#include "kit/shrink/shrink.hpp"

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
  /// How many failures of each verdict are shrunk and shown, and the time for each.
  std::size_t examples = 3;
  Milliseconds shrink_time = std::chrono::seconds(5);
  /// How many queries the reference learner asks. Jobs call it at the same time.
  std::function<std::uint64_t(const Instance&)> reference = {};
  /// Called by one job at a time.
  std::function<void(const std::string&)> progress = {};
};

struct CaseResult {
  std::string id;
  std::size_t agents = 0;
  std::uint64_t queries = 0;
  std::uint64_t reference_queries = 0;
  /// Nothing stands for a pass.
  std::optional<Verdict> verdict = std::nullopt;
  std::optional<Verdict> expected = std::nullopt;
  std::string cause = {};
  Clock::duration time = {};

  [[nodiscard]] bool surprising() const { return verdict != expected; }
};

struct Report {
  /// In the order of the cases, and the same for any number of jobs.
  std::vector<CaseResult> results;
  std::size_t planned = 0;
  /// No two have the same verdict and instance.
  std::vector<Counterexample> examples;
  std::set<std::string> remarks;

  [[nodiscard]] bool passed() const;
};

Report run_campaign(const CaseList& cases, const SubjectFactory& make_subject, const RunOptions& options);

/// Runs one case as it is, after `earlier` in the same process.
Report replay(const Case& only, const std::vector<Instance>& earlier, const SubjectFactory& make_subject);

}  // namespace seriatim::kit
