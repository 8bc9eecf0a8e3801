#include "kit/shrink/shrink.hpp"

#include <set>
#include <sstream>

#include "kit/shrink/simpler.hpp"

namespace seriatim::kit {
namespace {

using Reduction = Counterexample::Reduction;

bool same_size(const WholeTable& one, const WholeTable& other) {
  return one.agent_count() == other.agent_count() && one.capacities == other.capacities;
}

class Shrinker {
 public:
  Shrinker(Counterexample failure, Subject& subject, const Haste& haste, const ShrinkBounds& bounds)
      : fault_(*failure.outcome.finding),
        best_(std::move(failure)),
        subject_(subject),
        haste_(haste),
        bounds_(bounds) {}

  Counterexample run(const History& history) && {
    Counterexample original = best_;
    try {
      const bool repeats = fails_alone() || fails_after(history);
      original.flaky = best_.flaky = best_.flaky || !repeats;
      if (!repeats) return finished(std::move(original), Reduction::kUnrepeated);
      original.earlier = best_.earlier;

      const Reduction reduction = simplify();
      if (best_.table == original.table) return finished(std::move(original), reduction);
      // A new process that got no answer has seen only the size, so its first failure holds for any values.
      if (haste_.impatient && !bounds_.rules.table && original.outcome.queries == 0 && history(1).empty() &&
          same_size(best_.table, original.table)) {
        original.table = best_.table;
        return finished(std::move(original), reduction);
      }
      // Candidates ran in haste and in a used process, so the last one has to stand on its own.
      haste_.impatient = false;
      for (int chances = best_.flaky ? kChances : 1; chances > 0; --chances) {
        if (fails_afresh()) return finished(std::move(best_), reduction);
      }
      return finished(std::move(original), Reduction::kUnrepeated);
    } catch (const OutOfTime&) {
      return finished(std::move(original), Reduction::kOutOfTime);
    }
  }

 private:
  /// For a learner that tosses coins.
  static constexpr int kChances = 3;

  static Counterexample finished(Counterexample example, Reduction reduction) {
    example.reduction = reduction;
    return example;
  }

  /// Also finds out whether it always does.
  bool fails_alone() {
    const Clock::time_point start = Clock::now();
    if (!fails_afresh()) {
      for (int chance = 1; chance < kChances && !best_.flaky && may_try_again(); ++chance) best_.flaky = fails_afresh();
      return best_.flaky;
    }
    const Clock::time_point soon = start + ((*haste_.deadline - start) / 10);
    for (int turn = 0; turn < 8 && may_try_again() && Clock::now() < soon && !best_.flaky; ++turn) {
      // Only a pass in a new process counts, since a used one may differ by what it has kept.
      best_.flaky = !fails(best_.table, unhurried()) && !fails_afresh();
    }
    return true;
  }

  /// Finds about the shortest history after which the failure comes back each time. The whole one is always tried,
  /// since nothing else tells a learner that keeps something from one that is flaky.
  bool fails_after(const History& history) {
    for (std::size_t length = 1;; length = haste_.expired() ? SIZE_MAX : 2 * length) {
      best_.earlier = history(length);
      if (best_.earlier.empty()) return false;
      if (fails_afresh()) break;
      if (history(std::max(length, length + 1)).size() == best_.earlier.size()) return false;
    }
    for (int chance = 1; chance < kChances && may_try_again(); ++chance) {
      if (!fails_afresh()) return false;
    }
    return true;
  }

  Reduction simplify() {
    try {
      const auto adopt = [&](const WholeTable& candidate) { return this->adopt(candidate); };
      while (offer_simpler(WholeTable(best_.table), adopt, best_.rules.numbers)) {
      }
      // Whoever reports a fault of a library wants round numbers more than least ones.
      while (best_.rules.table && offer_rounder(WholeTable(best_.table), adopt, best_.rules.numbers)) {
      }
    } catch (const OutOfTime&) {
      return Reduction::kOutOfTime;
    }
    return Reduction::kMinimal;
  }

  bool adopt(const WholeTable& candidate) {
    if (haste_.expired()) throw OutOfTime();
    if (!conformance::holds(best_.rules.numbers, candidate)) return false;
    std::ostringstream text;
    text << candidate;
    if (!tried_.insert(text.str()).second) return false;
    if (!best_.earlier.empty()) subject_.restart();
    if (!fails(candidate, haste_)) return false;
    best_.table = candidate;
    return true;
  }

  [[nodiscard]] bool may_try_again() const { return fault_.verdict != Verdict::kTimeout && !haste_.expired(); }
  /// For the runs on which a diagnosis rests, which only the end of the whole run cuts short.
  [[nodiscard]] Haste unhurried() const { return {bounds_.deadline, haste_.impatient}; }

  bool fails_afresh() {
    subject_.restart();
    return fails(best_.table, unhurried());
  }

  bool fails(const WholeTable& table, const Haste& haste) {
    if (haste.expired()) throw OutOfTime();
    // Once a process has started, a hang is told from its usual pace much sooner.
    if (haste.impatient && bounds_.rules.table && subject_.fresh() && table.agent_count() > 1) {
      subject_.examine(WholeTable::from_rows({{1}}, table.minimize), haste);
    }
    for (const WholeTable& earlier : best_.earlier) subject_.examine(earlier, haste);
    Outcome outcome = subject_.examine(table, haste);
    if (!outcome.finding || !outcome.finding->same_fault(fault_)) return false;
    best_.outcome = std::move(outcome);
    return true;
  }

  Finding fault_;
  Counterexample best_;
  Subject& subject_;
  Haste haste_;
  const ShrinkBounds& bounds_;
  std::set<std::string> tried_;
};

}  // namespace

Counterexample shrink(const Case& origin, const Outcome& outcome, const History& history, Subject& subject,
                      Milliseconds time, const ShrinkBounds& bounds) {
  Counterexample failure(origin, outcome, bounds.rules);
  if (time == Milliseconds::zero()) return failure;
  const Clock::time_point deadline = std::min(Clock::now() + time, bounds.deadline.value_or(Clock::time_point::max()));
  if (outcome.finding->verdict == Verdict::kTimeout) {
    // Waiting out each timeout would use up the time, so that is only done if impatience led astray.
    Counterexample example = Shrinker(failure, subject, {deadline, true}, bounds).run(history);
    if (example.reduction != Reduction::kUnrepeated || example.flaky) return example;
    failure.reduction = Reduction::kOutOfTime;
    if (Clock::now() >= deadline) return failure;
  }
  return Shrinker(failure, subject, {deadline}, bounds).run(history);
}

}  // namespace seriatim::kit
