// Proves a learner size by size, and turns a doubt into a failure if the learner really fails.
#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <set>
#include <string>
#include <vector>

#include "kit/prove/walk.hpp"
#include "kit/shrink/shrink.hpp"

namespace seriatim::kit::prove {

inline constexpr std::size_t kMostProvedAgents = 5;
inline constexpr std::size_t kMostProvedItems = 8;

/// One learner in its two roles.
struct Entrant {
  CandidateFactory candidates;
  SubjectFactory subjects;
  /// Whether a run that hangs can be ended, as a process can.
  bool stoppable = false;
};

struct ProofPlan {
  std::size_t agents = 3;
  /// Without it, as many as agents.
  std::optional<std::size_t> items = std::nullopt;
  std::size_t jobs = 1;
  WalkOptions walk = {};
  /// Called by one job at a time.
  std::function<void(const std::string&)> progress = {};
  Game game = {};
};

enum class Status : std::uint8_t { kUnknown, kFail, kProved, kNotReached };

/// For all the ways to give its items seats.
struct SizeResult {
  Size size;
  Status status = Status::kNotReached;
  std::uint64_t paths = 0;
  std::uint64_t most_queries = 0;
  Clock::duration time = {};
  /// As in Walk.
  double share = 0;
};

struct ProofResult {
  Shard shard;
  Game game;
  /// The smallest first. The proof ends at the first that is not proved.
  std::vector<SizeResult> sizes;
  // That size has one of these two.
  std::optional<Counterexample> failure;
  std::optional<Doubt> doubt;
  std::set<std::string> remarks;
  // As in Walk and Trial.
  std::uint64_t charged = 0;
  std::uint64_t charged_on_numbers_only = 0;
  bool overflowed = false;

  [[nodiscard]] Status status() const;
  [[nodiscard]] std::uint64_t paths() const;
};

/// Such as "1200 paths, about 30%; perhaps 2800 more, in 5 s".
std::string how_far(const SizeResult& size);

/// Throws InputError for a plan that is past a limit, or that covers no instance.
ProofResult prove(const Entrant& entrant, const ProofPlan& plan);

}  // namespace seriatim::kit::prove
