#pragma once

#include <cstdint>
#include <functional>
#include <vector>

#include "kit/cases/cases.hpp"
#include "kit/judge/subject.hpp"

namespace seriatim::kit {

/// A failure with all that it takes to see it again.
struct Counterexample {
  enum class Reduction : std::uint8_t {
    kUntried,
    kMinimal,     ///< no simpler instance that was tried fails in this way
    kOutOfTime,   ///< shrunk as far as time allowed
    kUnrepeated,  ///< the failure did not come back, so the instance is the original
  };

  Counterexample(const Case& failed, Outcome how, Rules held_to)
      : origin(failed), table(failed.table), outcome(std::move(how)), rules(std::move(held_to)) {}

  Case origin;
  WholeTable table;
  /// What the same process must be given first: empty unless the learner carries a fault from one instance to the next.
  std::vector<WholeTable> earlier;
  Outcome outcome;
  Rules rules;
  Reduction reduction = Reduction::kUntried;
  /// The same talk with a new process has both passed and failed.
  bool flaky = false;
};

/// The last `count` instances that the process had been given before it failed, or all if there were fewer.
using History = std::function<std::vector<WholeTable>(std::size_t count)>;

struct ShrinkBounds {
  /// Those of the subject.
  Rules rules = {};
  /// Ends even the runs that repeat the failure, before and after shrinking.
  std::optional<Clock::time_point> deadline = std::nullopt;
};

/// Longer for a hang, where each step costs a wait and a new process.
inline Milliseconds usual_shrink_time(const Outcome& outcome) {
  return std::chrono::seconds(outcome.finding->verdict == Verdict::kTimeout ? 20 : 5);
}

/// The simplest instance found within `time` on which the learner has the same fault. Unless the learner cannot tell it
/// from the original, it has failed again in a new process.
Counterexample shrink(const Case& origin, const Outcome& outcome, const History& history, Subject& subject,
                      Milliseconds time, const ShrinkBounds& bounds = {});

}  // namespace seriatim::kit
