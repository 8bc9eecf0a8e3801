#include "kit/shrink/shrink.hpp"

#include <set>
#include <sstream>

#include "kit/cases/scales.hpp"
#include "kit/shrink/simpler.hpp"

namespace seriatim::kit {
namespace {

using Reduction = Counterexample::Reduction;

bool same_size(const Instance& one, const Instance& other) {
  return one.agent_count() == other.agent_count() && one.item_count() == other.item_count();
}

class Shrinker {
 public:
  Shrinker(const Case& origin, const Outcome& outcome, Subject& subject, const Haste& haste, const ShrinkBounds& bounds)
      : fault_(*outcome.finding),
        best_{.origin = origin, .instance = origin.instance, .outcome = outcome},
        subject_(subject),
        haste_(haste),
        bounds_(bounds) {}

  Counterexample run(const History& history) && {
    Counterexample original = best_;
    Reduction reduction = Reduction::kMinimal;
    try {
      if (!repeat(history)) return finished(std::move(original), Reduction::kUnrepeated);
    } catch (const OutOfTime&) {
      // If the failure was seen to need a history, only the whole of it is known to do.
      if (!best_.earlier.empty()) original.earlier = history(SIZE_MAX);
      return finished(std::move(original), Reduction::kOutOfTime);
    }
    original.earlier = best_.earlier;
    try {
      while (offer_simpler(Instance(best_.instance), [&](const Instance& candidate) { return adopt(candidate); })) {
      }
    } catch (const OutOfTime&) {
      reduction = Reduction::kOutOfTime;
    }
    if (best_.instance == original.instance) return finished(std::move(original), reduction);
    // A new process that got no answer has seen only the size, so its first failure holds for any values.
    if (haste_.impatient && !bounds_.table && original.outcome.queries == 0 && history(1).empty() &&
        same_size(best_.instance, original.instance)) {
      original.instance = best_.instance;
      return finished(std::move(original), reduction);
    }
    // Candidates ran in haste and in a used process, so the last one has to stand on its own.
    haste_ = {bounds_.deadline};
    try {
      if (!fails_afresh()) return finished(std::move(original), Reduction::kUnrepeated);
    } catch (const OutOfTime&) {
      return finished(std::move(original), Reduction::kOutOfTime);
    }
    return finished(std::move(best_), reduction);
  }

 private:
  static Counterexample finished(Counterexample example, Reduction reduction) {
    example.reduction = reduction;
    return example;
  }

  /// Finds about the shortest history after which the failure comes back.
  bool repeat(const History& history) {
    for (std::size_t length = 0;; length = std::max<std::size_t>(1, 2 * length)) {
      best_.earlier = history(length);
      if (fails_afresh()) return true;
      if (best_.earlier.size() < length) return false;
    }
  }

  /// A learner that tosses coins gets a few chances.
  bool fails_afresh() {
    for (int chances = fault_.verdict == Verdict::kTimeout ? 1 : 3; chances > 0; --chances) {
      subject_.restart();
      if (fails(best_.instance)) return true;
    }
    return false;
  }

  bool adopt(const Instance& candidate) {
    if (haste_.expired()) throw OutOfTime();
    if (!holds(bounds_.numbers, candidate)) return false;
    std::ostringstream text;
    text << candidate;
    if (!tried_.insert(text.str()).second) return false;
    if (!best_.earlier.empty()) subject_.restart();
    if (!fails(candidate)) return false;
    best_.instance = candidate;
    return true;
  }

  bool fails(const Instance& instance) {
    if (haste_.expired()) throw OutOfTime();
    for (const Instance& earlier : best_.earlier) subject_.examine(earlier, haste_);
    Outcome outcome = subject_.examine(instance, haste_);
    if (!outcome.finding || !outcome.finding->same_fault(fault_)) return false;
    best_.outcome = std::move(outcome);
    return true;
  }

  Finding fault_;
  Counterexample best_;
  Subject& subject_;
  Haste haste_;
  ShrinkBounds bounds_;
  std::set<std::string> tried_;
};

}  // namespace

Counterexample shrink(const Case& origin, const Outcome& outcome, const History& history, Subject& subject,
                      Milliseconds time, const ShrinkBounds& bounds) {
  if (time == Milliseconds::zero()) return {.origin = origin, .instance = origin.instance, .outcome = outcome};
  const Clock::time_point deadline = std::min(Clock::now() + time, bounds.deadline.value_or(Clock::time_point::max()));
  if (outcome.finding->verdict == Verdict::kTimeout) {
    // Waiting out each timeout would use up the time, so that is only done if impatience led astray.
    Counterexample example = Shrinker(origin, outcome, subject, {deadline, true}, bounds).run(history);
    if (example.reduction != Reduction::kUnrepeated) return example;
    if (Clock::now() >= deadline) return {origin, origin.instance, {}, outcome, Reduction::kOutOfTime};
  }
  return Shrinker(origin, outcome, subject, {deadline}, bounds).run(history);
}

}  // namespace seriatim::kit
