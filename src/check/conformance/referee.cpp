#include "check/conformance/referee.hpp"

#include <algorithm>
#include <array>
#include <limits>

#include "check/conformance/claims.hpp"
#include "check/conformance/twin.hpp"
#include "check/optimum/optimum.hpp"
#include "model/doubles.hpp"
#include "model/text.hpp"

namespace seriatim {

std::string_view testing::name(Verdict verdict) {
  static constexpr std::array kNames = {"suboptimal",     "unjustified",      "illegal-query",   "over-budget",
                                        "lemma-violated", "protocol-error",   "timeout",         "crash",
                                        "wrong-payments", "invalid-matching", "false-infeasible"};
  return kNames.at(static_cast<std::size_t>(verdict));
}

namespace conformance {

std::uint64_t allowed_queries(const testing::Budget& budget, std::size_t items) {
  std::uint64_t product = budget.factor;
  // Any power from 64 on overflows, unless it changes nothing.
  for (std::uint64_t step = 0; step < std::min<std::uint64_t>(budget.power, 64); ++step) {
    if (__builtin_mul_overflow(product, items, &product)) return std::numeric_limits<std::uint64_t>::max();
  }
  return std::max(budget.least, product);
}

Referee::Hearing::Hearing(Instance hidden)
    : instance(std::move(hidden)),
      oracle(instance),
      transcript(instance.agent_count(), instance.item_count()),
      audit(instance, transcript),
      loops(instance) {}

Referee::Hearing& Referee::hearing() {
  if (hearing_) return *hearing_;
  if (!is_instance(truth_)) {
    throw Foul(Verdict::kIllegalQuery, "shape",
               "there is no oracle for costs, negative values, forbidden pairs or more agents than seats");
  }
  return hearing_.emplace(as_instance(truth_));
}

Answer Referee::query(Agent agent, std::span<const Agent> after) {
  Answer answer;
  try {
    answer = hearing().oracle.query(agent, after);
  } catch (const IllegalQuery& error) {
    throw Foul(Verdict::kIllegalQuery, "", error.what());
  }
  if (const std::uint64_t allowed = allowed_queries(rules_.budget, usable_seats(truth_)); query_count() > allowed) {
    throw Foul(Verdict::kOverBudget, "",
               concat("query ", query_count(), " is past the budget of ", allowed, ", which --budget sets"));
  }
  watch_for_loops(agent, after, answer.item);
  hearing_->transcript.add(agent, after, answer);
  return answer;
}

void Referee::watch_for_loops(Agent agent, std::span<const Agent> after, Item picked) {
  if (hearing_->instance.has_seats()) return;  // the watch's bound is argued for single seats
  // Up to the size of the corpus, the budget ends a loop soon enough.
  constexpr std::size_t kMostUnwatchedItems = 6;
  const std::optional<LoopWatch::Loop> loop = hearing_->loops.add(agent, after, picked);
  if (!loop || rules_.may_loop || truth_.item_count() <= kMostUnwatchedItems) return;
  throw Foul(Finding{.verdict = Verdict::kOverBudget,
                     .cause = concat("the learner is in a loop: it has asked the same block of ", loop->length,
                                     loop->length == 1 ? " query " : " queries ", loop->times,
                                     " times in a row, far more often than Algorithm 1 can, so no --budget would do"),
                     .loops = true});
}

void Referee::report(ProxyState state) {
  // Algorithm 1 numbers seats in a way of its own, so its states cannot be laid beside the truth.
  if (hearing().instance.has_seats()) return;
  if (rules_.numbers == Numbers::kDouble) {
    // Each weight is a value, but a double is printed as a shorter decimal.
    for (const Agent agent : state.weights.agents()) {
      for (Value& weight : state.weights.row(agent)) weight = rounded_to_double(weight);
    }
  }
  hearing_->audit.check(state);
}

void Referee::judge(const TableClaim& result) {
  TableClaim claim = with_matching(truth_, result);
  require_best(truth_, claim, rules_);
  if (!rules_.table) require_justified(claim);
  if (claim.payments) require_clarke_payments(truth_, claim, rules_);
  accepted_ = std::move(claim);
}

void Referee::require_justified(const TableClaim& claim) {
  const std::optional<Instance> twin =
      find_twin(hearing().instance, hearing().transcript, claim.sequence, rules_.allowed_loss(truth_, {}));
  if (!twin) return;
  throw Foul(Finding{
      .verdict = Verdict::kUnjustified,
      .cause = "the sequence is optimal by luck: on a twin that gives the same answers it has " +
               shortfall(truth_, twin->welfare(twin->play(claim.sequence)), optimum::best_sequence(*twin).welfare),
      .returned = claim,
      .twin = twin});
}

}  // namespace conformance
}  // namespace seriatim
