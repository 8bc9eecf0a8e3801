// What a campaign found.
#pragma once

#include <algorithm>
#include <cstdint>
#include <optional>
#include <set>
#include <string>
#include <vector>

#include "kit/judge/climb.hpp"
#include "kit/judge/subject.hpp"
#include "kit/shrink/shrink.hpp"

namespace seriatim::kit {

/// The magnitudes in some tables. All are 0 until there is a value other than 0.
struct NumberRange {
  Value least;
  Value most;
  Value denominator;

  void add(const Value& value) {
    const Value size = absolute(value);
    add({size, size, size.to_int64() ? 1 : size.denominator()});
  }
  void add(const NumberRange& other) {
    if (other.most == 0) return;
    least = most == 0 ? other.least : std::min(least, other.least);
    most = std::max(most, other.most);
    denominator = std::max(denominator, other.denominator);
  }
};

inline Shapes joined(const Shapes& one, const Shapes& other) {
  return {one.negative || other.negative, one.forbidden || other.forbidden, one.more_agents || other.more_agents,
          one.seats || other.seats};
}

struct CaseResult {
  std::string id;
  std::size_t agents = 0;
  std::size_t items = 0;
  std::uint64_t queries = 0;
  std::uint64_t reference_queries = 0;
  /// Nothing stands for a pass.
  std::optional<Verdict> verdict = std::nullopt;
  std::optional<Verdict> expected = std::nullopt;
  std::string cause = {};
  Clock::duration time = {};
  NumberRange numbers = {};
  Shapes shapes = {};
  /// The fuzzer makes one result of many passes, so these are counts. The last three are as in Case and Outcome.
  std::uint64_t cases = 1;
  std::uint64_t rounds = 0;
  std::uint64_t charged = 0;
  std::uint64_t infeasible = 0;
  /// It is one of so many that its queries are not compared with the reference's.
  bool sample = false;
  /// The number of its step, if it is one of the further cases.
  std::optional<std::uint64_t> step = std::nullopt;

  [[nodiscard]] bool surprising() const { return verdict != expected; }
  void absorb(const CaseResult& pass) {
    queries += pass.queries;
    time += pass.time;
    numbers.add(pass.numbers);
    shapes = joined(shapes, pass.shapes);
    cases += pass.cases;
    rounds += pass.rounds;
    charged += pass.charged;
    infeasible += pass.infeasible;
  }
};

CaseResult result_of(const Case& sample, const Outcome& outcome);

struct Report {
  enum class Ending : std::uint8_t { kInOrder, kOutOfTime, kInterrupted };

  Rules rules;
  /// In the order of the cases, and the same for any number of jobs.
  std::vector<CaseResult> results;
  std::size_t planned = 0;
  /// The smallest first. No two have the same verdict and table.
  std::vector<Counterexample> examples;
  std::set<std::string> remarks;
  Ending ending = Ending::kInOrder;
  /// Nothing if the run did not get to the further cases, or had none.
  std::optional<Omissions> climb;
  /// Set if the run was the fuzzer's.
  std::optional<std::uint64_t> fuzz_seed;

  [[nodiscard]] std::uint64_t cases() const {
    std::uint64_t total = 0;
    for (const CaseResult& result : results) total += result.cases;
    return total;
  }
  [[nodiscard]] bool failed() const { return std::ranges::any_of(results, &CaseResult::surprising); }
  /// A run that ended before its first case shows nothing.
  [[nodiscard]] bool passed() const { return !results.empty() && !failed(); }
};

/// How `action` ended.
Report::Ending until_stopped(const std::function<void()>& action);

}  // namespace seriatim::kit
