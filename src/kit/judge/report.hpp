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
  // As in Case and Outcome.
  bool rounds = false;
  bool charged = false;
  bool infeasible = false;
  /// Its step has the role of a sample.
  bool sample = false;
  /// The number of its step, if it is one of the further cases.
  std::optional<std::uint64_t> step = std::nullopt;

  [[nodiscard]] bool surprising() const { return verdict != expected; }
};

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

  [[nodiscard]] bool failed() const { return std::ranges::any_of(results, &CaseResult::surprising); }
  /// A run that ended before its first case shows nothing.
  [[nodiscard]] bool passed() const { return !results.empty() && !failed(); }
};

}  // namespace seriatim::kit
