// The sums that every form of the report shows.
#pragma once

#include <algorithm>
#include <cstdint>
#include <map>
#include <string>

#include "kit/judge/report.hpp"

namespace seriatim::kit {

struct QueryCounts {
  std::uint64_t total = 0;
  std::uint64_t most = 0;

  void add(std::uint64_t queries) {
    total += queries;
    most = std::max(most, queries);
  }
};

struct SizeTally {
  std::uint64_t cases = 0;
  QueryCounts learner;
  QueryCounts reference;

  void add(const CaseResult& result) {
    ++cases;
    learner.add(result.queries);
    reference.add(result.reference_queries);
  }
};

struct Tally {
  std::map<Verdict, std::size_t> unexpected_failures;
  std::size_t expected_failures = 0;
  std::size_t unexpected_passes = 0;

  // The rest is over the cases that passed.
  /// Without the samples, for which the reference is not run.
  std::map<std::size_t, SizeTally> by_agents;
  /// Without the further cases.
  std::map<std::size_t, SizeTally> listed_by_agents;
  /// The most queries on a square case, by its family without the rescaling, and its agents.
  std::map<std::string, std::map<std::size_t, std::uint64_t>> by_family;
  std::size_t most_agents = 0;
  std::size_t most_spare_items = 0;
  NumberRange numbers;
  /// Some further case had values more than 10¹⁰⁰ times as large as others.
  bool mixed_scales = false;
  Shapes shapes;
  std::size_t charged = 0;
  std::size_t rounding = 0;
  std::size_t infeasible = 0;
  /// Up to this side, each size that the learner takes has had its full count of plain samples; 0 if none has.
  std::size_t sampled_side = 0;

  explicit Tally(const Report& report) {
    for (const CaseResult& result : report.results) {
      if (result.verdict) {
        ++(result.surprising() ? unexpected_failures[*result.verdict] : expected_failures);
      } else {
        add_pass(result);
      }
    }
  }

 private:
  void add_pass(const CaseResult& result) {
    if (result.surprising()) ++unexpected_passes;
    charged += result.charged;
    rounding += result.rounds;
    infeasible += result.infeasible;
    shapes = joined(shapes, result.shapes);
    most_agents = std::max(most_agents, result.agents);
    most_spare_items = std::max(most_spare_items, result.items - std::min(result.items, result.agents));
    numbers.add(result.numbers);
    if (result.sample) {
      // The square comes last among the sizes of its side.
      const bool plain_square = result.id.starts_with(kPlain) && result.agents == result.items;
      if (plain_square && ++plain_squares_[result.agents] == kSamplesOfEachSize) sampled_side = result.agents;
      return;
    }
    by_agents[result.agents].add(result);
    if (!result.step) listed_by_agents[result.agents].add(result);
    static const Value far_apart = Value::parse("1e100");
    mixed_scales = mixed_scales || (result.step && result.numbers.most > result.numbers.least * far_apart);
    if (result.items == result.agents && result.id.find('/') != std::string::npos && is_case_id(result.id)) {
      std::uint64_t& most = by_family[result.id.substr(0, result.id.find_first_of("+/"))][result.agents];
      most = std::max(most, result.queries);
    }
  }

  std::map<std::size_t, std::size_t> plain_squares_;
};

}  // namespace seriatim::kit
