// Walks every path of a learner at one size.
#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "kit/prove/candidate.hpp"
#include "kit/prove/inconclusive.hpp"

namespace seriatim::kit::prove {

struct Walk;

struct WalkOptions {
  testing::Budget budget = {};
  Shard shard = {};
  Haste haste = {};
  /// For each question to Z3, in its own steps.
  std::uint32_t effort = 5'000'000;
  /// Is shown each path on which the learner is right, by one job at a time.
  std::function<void(const Path&)> walked = {};
  /// Likewise, is told how far the walk is.
  std::function<void(const Walk&)> progress = {};
  /// The walk ends there, without a doubt, and then proves nothing.
  std::uint64_t most_paths = UINT64_MAX;
};

/// Why a walk ended early. Nobody is accused until the learner has failed on one of `instances`.
struct Doubt {
  /// What it comes to if the learner does not.
  Reason reason = Reason::kUnconfirmed;
  std::string cause;
  /// Of the path on which it arose, the plainest first.
  std::vector<WholeTable> instances = {};
  /// Only the last exchanges and the learner's standard error count.
  Outcome outcome = {};
};

struct Walk {
  std::uint64_t paths = 0;
  std::uint64_t most_queries = 0;
  /// Paths whose payments were proved, and those that had payments only on numbers.
  std::uint64_t charged = 0;
  std::uint64_t charged_on_numbers_only = 0;
  /// An estimate of the part that is walked, from 0 to 1.
  double share = 0;
  /// Nothing means that the learner is right on every instance of the size and shard.
  std::optional<Doubt> doubt;
};

/// Each candidate is one job. None may be used again after a doubt.
Walk walk(const Size& size, std::span<const std::unique_ptr<Candidate>> candidates, const WalkOptions& options);

}  // namespace seriatim::kit::prove
