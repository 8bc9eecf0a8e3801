#include "kit/judge/climb.hpp"

#include <algorithm>
#include <array>

#include "check/conformance/referee.hpp"
#include "kit/cases/scales.hpp"
#include "model/text.hpp"

namespace seriatim::kit {
namespace {

using Kind = Excuse::Kind;
using namespace std::chrono_literals;

bool mentions(const Outcome& outcome, std::initializer_list<std::string_view> signs) {
  std::string words = outcome.finding->cause + outcome.diagnostics;
  std::ranges::transform(words, words.begin(), [](unsigned char letter) { return std::tolower(letter); });
  return std::ranges::any_of(signs, [&](std::string_view sign) { return words.find(sign) != std::string::npos; });
}

/// In the words of the common runtimes, or by the signals with which a system enforces its limits.
bool ran_out_of_memory(const Outcome& outcome) {
  return mentions(outcome, {"out of memory",
                            "outofmemory",
                            "memoryerror",
                            "bad_alloc",
                            "bad_array_new_length",
                            "length_error",
                            "cannot allocate",
                            "memory allocation",
                            "allocation failed",
                            "capacity overflow",
                            "index-sized integer",
                            "array is too big",
                            "invalid array length",
                            "invalid typed array length",
                            "maximum size exceeded",
                            "invalid size error",
                            "oomerror",
                            "by signal 9 ",
                            "by signal 24 ",
                            "with status 137 "});
}

/// A depth of n² fits any usual stack at these sizes, and so does one call for each round while there were few. What
/// overflows it all the same is a depth of 2ⁿ or more.
bool recursed_exponentially(const Step& step, const Outcome& outcome) {
  return (step.items <= 13 || (step.items <= 21 && outcome.queries < 1000)) &&
         mentions(outcome, {"recursionerror", "call stack", "stackoverflow", "stack overflow", "overflowed its stack",
                            "stack level too deep"});
}

bool over_budget(const Outcome& outcome) {
  return outcome.finding && outcome.finding->verdict == Verdict::kOverBudget && !outcome.finding->loops;
}

bool timed_out(const Outcome& outcome) { return outcome.finding && outcome.finding->verdict == Verdict::kTimeout; }

std::string cause_of(const Outcome& outcome) {
  if (timed_out(outcome)) return outcome.finding->cause + "; if that is a hang, --climb makes it a failure";
  if (outcome.finding) return concat(name(outcome.finding->verdict), ": ", outcome.finding->cause);
  return "there was no result in the time that the climb allows";
}

}  // namespace

std::optional<ClimbPlan> plan_climb(const testing::Campaign& campaign, bool usual, bool table) {
  if (campaign.climb ? *campaign.climb == 0 : !usual) return std::nullopt;
  ClimbPlan plan{campaign, campaign.climb.value_or(kUsualClimb), campaign.climb.has_value()};
  if (campaign.sizes.max_extra_items > 0) plan.spare_items = ClimbPlan::SpareItems::kAlways;
  if (table) plan.least_time_for_samples = plan.most_time_for_samples = 60s;
  return plan;
}

std::optional<Case> Climb::admit(const Step& step, const Subject& subject) {
  if (step.items > step.agents && (square_only_ || plan_.spare_items == ClimbPlan::SpareItems::kNever))
    return std::nullopt;
  const auto leave_out = [](std::size_t& count) {
    ++count;
    return std::nullopt;
  };
  if (plan_.only && !plan_.only->contains(step.number)) return leave_out(omissions_.unlisted);
  if (slowed_by_numbers_ && step.rescaling != "small") return leave_out(omissions_.out_of_reach);
  if (step.large()) {
    if (!affordable(step)) return leave_out(omissions_.too_many_queries);
    const bool reachable = within_reach(step);
    if (!reachable || (!plan_.asked && spent_ >= plan_.time_for_all)) {
      miss(step);
      return leave_out(reachable ? omissions_.out_of_time : omissions_.out_of_reach);
    }
  }
  if (step.role == Step::Role::kSample) {
    omissions_.samples_cut = omissions_.samples_cut || step.side() >= ceiling_ || !has_time_for_samples(subject);
    if (omissions_.samples_cut) return std::nullopt;
  }
  Case sample = step.draw(plan_.campaign);
  const bool made_to_suit = step.pattern == kPlain || step.pattern == kVaried;
  if (!made_to_suit && !suits(sample.table, plan_.campaign)) return std::nullopt;
  return sample;
}

bool Climb::has_time_for_samples(const Subject& subject) {
  if (!sampling_) {
    const Clock::duration taken = Clock::now() - start_;
    time_for_samples_ = std::clamp<Clock::duration>(std::min<Clock::duration>(taken, plan_.time_for_all - taken),
                                                    plan_.least_time_for_samples, plan_.most_time_for_samples);
    sampling_.emplace(subject);
  }
  return !sampling_->has_reached(time_for_samples_);
}

bool Climb::within_reach(const Step& step) const {
  for (const std::string_view rescaling : {step.rescaling, std::string_view("small")}) {
    const auto own = ceilings_.find({ladder_of(step), rescaling});
    if (own != ceilings_.end() && step.items >= own->second) return false;
  }
  if (ceiling_ == SIZE_MAX || exhaustive_) return step.items < ceiling_;
  // Close under its ceiling, a learner that works in rounds has time for only a few.
  const auto pilot = pilot_times_.lower_bound(step.items);
  return step.items < ceiling_ &&
         (pilot == pilot_times_.end() || pilot->second * step.rounds() <= plan_.time_for_one / 6);
}

void Climb::miss(const Step& step) {
  if (step.square()) omissions_.fewest_agents_missed = std::min(omissions_.fewest_agents_missed, step.agents);
}

/// Goes by the learner's own queries lower on the ladder, so dense tables go to those who can take them.
bool Climb::affordable(const Step& step) const {
  const auto below = highest_.find(ladder_of(step));
  constexpr std::size_t kAlwaysTried = 17;  // a dense table of this size passes a limit of 1,000 rounds
  if (step.items <= kAlwaysTried || step.growth == 0 || below == highest_.end()) return true;
  Value expected = below->second.queries;
  // A round has a query or two for each agent.
  for (int times = step.square() ? -1 : 0; times < step.growth; ++times) {
    expected = expected * step.items / below->second.items;
  }
  return expected <= (plan_.asked ? 500'000 : 50'000);
}

std::optional<Outcome> Climb::take(const Step& step, const Case& sample, Subject& subject, Haste haste) {
  const bool lenient = step.large() && !plan_.asked;
  if (lenient) {
    haste.allowance = std::min(plan_.time_for_one, std::chrono::ceil<Milliseconds>(plan_.time_for_all - spent_));
  }
  const Clock::time_point start = Clock::now();
  Outcome outcome = subject.examine(sample.table, haste);
  // A process that never speaks has no time of its own.
  if (lenient) spent_ += timed_out(outcome) ? Clock::now() - start : outcome.time;

  const auto excused = [&](Kind kind) {
    subject.restart();
    omissions_.excuses.push_back({kind, sample.id, step.agents, step.items, cause_of(outcome)});
    square_only_ = square_only_ || kind == Kind::kSquareOnly;
    if (step.large()) fall_back(step, outcome);
    if (step.role == Step::Role::kSample && kind != Kind::kOverBudget) omissions_.samples_cut = true;
    return std::nullopt;
  };
  if (step.large()) {
    if (const std::optional<Kind> kind = excuse_for_large(step, outcome); kind && lenient) return excused(*kind);
    if (!outcome.finding) advance(step, outcome);
    return outcome;
  }
  if (step.role == Step::Role::kSample && step.side() > SizeCap().max_agents && !plan_.asked) {
    const std::optional<Kind> kind = excuse_for_large(step, outcome);
    // Who has solved a hard table of twice the size is not slow on this one, but stuck.
    const bool stuck = timed_out(outcome) && densest_ >= 2 * step.side();
    return kind && !stuck ? excused(*kind) : std::optional(outcome);
  }
  if (over_budget(outcome)) {
    // A budget that was set to fit other cases may be too tight for this one. Only a learner that never ends is wrong.
    haste.least_budget = conformance::allowed_queries({.least = 1000, .factor = 10}, usable_seats(sample.table));
    if (!subject.examine(sample.table, haste).finding) return excused(Kind::kOverBudget);
  }
  // Who claims only small integers may take time in proportion to them.
  if (plan_.campaign.small_integers && step.rescaling != "small") {
    slowed_by_numbers_ = timed_out(outcome) || outcome.time >= plan_.time_for_one / 15;
    if (timed_out(outcome)) return excused(Kind::kSilent);
  }
  const bool probes = step.role == Step::Role::kProbe && plan_.spare_items != ClimbPlan::SpareItems::kAlways;
  if (probes && outcome.finding) return excused(Kind::kSquareOnly);
  return outcome;
}

std::optional<Kind> Climb::excuse_for_large(const Step& step, const Outcome& outcome) const {
  if (outcome.abandoned) return Kind::kSlow;
  if (timed_out(outcome)) return Kind::kSilent;
  if (over_budget(outcome)) return Kind::kOverBudget;
  if (!outcome.finding || outcome.finding->verdict != Verdict::kCrash) return std::nullopt;
  if (exhaustive_ || ran_out_of_memory(outcome) || recursed_exponentially(step, outcome)) return Kind::kExhausted;
  return std::nullopt;
}

void Climb::fall_back(const Step& step, const Outcome& outcome) {
  miss(step);
  ceilings_[{ladder_of(step), step.rescaling}] = step.items;
  if (step.role != Step::Role::kPilot) return;
  // Silence out of the blue is more likely a fault than slowness, and other cases of the size may show it for one.
  const bool sudden = timed_out(outcome) && highest_[ladder_of(step)].time < 200ms;
  ceiling_ = step.items + (sudden ? 1 : 0);
}

void Climb::advance(const Step& step, const Outcome& outcome) {
  if (step.pattern == "product") densest_ = std::max(densest_, step.items);
  Rung& highest = highest_[ladder_of(step)];
  if (step.items < highest.items) return;
  // A function cannot be stopped between its queries, nor a process before it has taken the machine's memory. No
  // polynomial grows like this over the pilots' short steps, and a greater leap is only a hiccup.
  const bool explodes = step.role == Step::Role::kPilot && step.items < 33 && outcome.time >= plan_.time_for_one / 15 &&
                        outcome.time >= 3 * highest.time && outcome.time <= 30 * highest.time;
  if (explodes && !plan_.asked) {
    ceiling_ = step.items + 1;
    omissions_.excuses.push_back({Kind::kSlow, "", step.agents + 1, step.items + 1, "its time grows exponentially"});
  }
  if (step.role == Step::Role::kPilot) pilot_times_[step.items] = outcome.time;
  highest = {step.items, outcome.queries, outcome.time};
}

}  // namespace seriatim::kit
