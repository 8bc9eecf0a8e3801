// The sums that every form of the report shows.
#pragma once

#include <algorithm>
#include <cstdint>
#include <map>

#include "kit/judge/campaign.hpp"

namespace seriatim::kit {

struct QueryCounts {
  std::uint64_t total = 0;
  std::uint64_t most = 0;

  void add(std::uint64_t queries) {
    total += queries;
    most = std::max(most, queries);
  }
};

/// Over the cases of one size that passed.
struct SizeTally {
  std::uint64_t cases = 0;
  QueryCounts learner;
  QueryCounts reference;
};

struct Tally {
  std::map<std::size_t, SizeTally> by_agents;
  std::map<Verdict, std::size_t> unexpected_failures;
  std::size_t expected_failures = 0;
  std::size_t unexpected_passes = 0;

  explicit Tally(const Report& report) {
    for (const CaseResult& result : report.results) {
      if (result.verdict) {
        ++(result.surprising() ? unexpected_failures[*result.verdict] : expected_failures);
        continue;
      }
      if (result.surprising()) ++unexpected_passes;
      SizeTally& size = by_agents[result.agents];
      ++size.cases;
      size.learner.add(result.queries);
      size.reference.add(result.reference_queries);
    }
  }
};

}  // namespace seriatim::kit
