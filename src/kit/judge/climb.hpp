// Which of the further cases a learner is given, and which of its troubles there count against it. Nobody asked for
// these cases, so a learner that is right must pass, however slow it is. docs/conformance.md has the rules in words.
#pragma once

#include <chrono>
#include <cstdint>
#include <map>
#include <optional>
#include <set>
#include <string>
#include <tuple>
#include <vector>

#include "kit/cases/further.hpp"
#include "kit/judge/subject.hpp"

namespace seriatim::kit {

struct ClimbPlan {
  enum class SpareItems : std::uint8_t { kNever, kIfMadeForThem, kAlways };

  testing::Campaign campaign = {};
  std::size_t most_agents = kUsualClimb;
  /// The user named the size, so nothing is excused and no clock runs.
  bool asked = false;
  SpareItems spare_items = SpareItems::kIfMadeForThem;
  /// If set, the numbers of the only steps to take.
  std::optional<std::set<std::uint64_t>> only = std::nullopt;
  Milliseconds time_for_one = std::chrono::seconds(15);
  Milliseconds time_for_all = std::chrono::seconds(45);
  /// The samples have as long as the further cases before them took, and no longer than those left of time_for_all,
  /// within these bounds.
  Milliseconds least_time_for_samples = std::chrono::seconds(3);
  Milliseconds most_time_for_samples = std::chrono::seconds(20);
};

/// The plan that a campaign stands for; nothing if it does not climb. `usual` says that its size was left as it is.
std::optional<ClimbPlan> plan_climb(const testing::Campaign& campaign, bool usual, bool table);

/// A case that was begun, and counts neither way.
struct Excuse {
  enum class Kind : std::uint8_t { kSlow, kSilent, kOverBudget, kExhausted, kSquareOnly };

  Kind kind;
  /// Empty if the climb ended before a case, as it was plain that it would take too long.
  std::string id;
  std::size_t agents;
  std::size_t items;
  std::string cause;
};

/// Why steps were not taken, with how many for each reason.
struct Omissions {
  std::vector<Excuse> excuses;
  std::size_t out_of_reach = 0;
  std::size_t out_of_time = 0;
  std::size_t too_many_queries = 0;
  std::size_t unlisted = 0;
  /// Of the smallest square case that was beyond the learner, or that there was no time for.
  std::size_t fewest_agents_missed = SIZE_MAX;
  /// Some sample was left out, as the learner is too slow for them all.
  bool samples_cut = false;
};

class Climb {
 public:
  /// `exhaustive` says that the learner plays about every sequence. `omissions` is kept up to date.
  Climb(ClimbPlan plan, bool exhaustive, Omissions& omissions)
      : plan_(std::move(plan)), exhaustive_(exhaustive), omissions_(omissions) {}

  /// The step's case, unless it is left out.
  std::optional<Case> admit(const Step& step, const Subject& subject);
  /// Examines the learner. Nothing if it is excused.
  std::optional<Outcome> take(const Step& step, const Case& sample, Subject& subject, Haste haste);

 private:
  /// The steps of one pattern and shape: all square, or all with this many agents.
  using Ladder = std::tuple<std::string_view, std::size_t>;
  struct Rung {
    std::size_t items = 0;
    std::uint64_t queries = 0;
    Clock::duration time = {};
  };

  static Ladder ladder_of(const Step& step) { return {step.pattern, step.square() ? 0 : step.agents}; }
  [[nodiscard]] bool within_reach(const Step& step) const;
  bool has_time_for_samples(const Subject& subject);
  [[nodiscard]] bool affordable(const Step& step) const;
  [[nodiscard]] std::optional<Excuse::Kind> excuse_for_large(const Step& step, const Outcome& outcome) const;
  void miss(const Step& step);
  void fall_back(const Step& step, const Outcome& outcome);
  void advance(const Step& step, const Outcome& outcome);

  ClimbPlan plan_;
  bool exhaustive_;
  Omissions& omissions_;
  bool square_only_ = false;
  bool slowed_by_numbers_ = false;
  Clock::duration spent_ = {};
  /// The fewest items that are too many, for any case and on one ladder with one rescaling.
  std::size_t ceiling_ = SIZE_MAX;
  std::map<std::pair<Ladder, std::string_view>, std::size_t> ceilings_;
  std::map<Ladder, Rung> highest_;
  /// The side of the largest `product` that it has solved, where no search can prune.
  std::size_t densest_ = 0;
  Clock::time_point start_ = Clock::now();
  std::optional<OwnClock> sampling_;
  Clock::duration time_for_samples_ = {};
  /// By items.
  std::map<std::size_t, Clock::duration> pilot_times_;
};

}  // namespace seriatim::kit
