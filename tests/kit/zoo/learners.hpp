// Learners for testing the kit. They share no code with Seriatim's own, and suit about ten items at most.
#pragma once

#include <cstdint>

#include "kit/zoo/faults.hpp"
#include "seriatim/testing/conformance.hpp"

namespace seriatim::zoo {

enum class Reporting : std::uint8_t { kNever, kBeforeQueries, kAfterQueries, kAfterUpdate };

struct Variant {
  Fault fault = Fault::kNone;
  /// Settles the choices that the paper leaves open. 0 takes the first matching and agent that will do, 1 the last,
  /// and any other is a seed; from 4 on, odd seeds also shuffle the starting ranking.
  std::uint64_t style = 0;
  Reporting reporting = Reporting::kNever;
  bool caches = false;
};

testing::LearnerFunction algorithm_1(const Variant& variant);

/// Plays every sequence, asking for each prefix once.
Sequence brute_force(Oracle& oracle);

}  // namespace seriatim::zoo
