#include "check/conformance/referee.hpp"

#include <algorithm>
#include <array>
#include <limits>

#include "check/conformance/twin.hpp"
#include "check/optimum/optimum.hpp"
#include "model/text.hpp"

namespace seriatim {

std::string_view testing::name(Verdict verdict) {
  static constexpr std::array kNames = {"suboptimal",  "unjustified",    "illegal-query",
                                        "over-budget", "lemma-violated", "protocol-error",
                                        "timeout",     "crash",          "wrong-payments"};
  return kNames.at(static_cast<std::size_t>(verdict));
}

namespace conformance {
namespace {

std::string shortfall(const Instance& instance, const Sequence& returned, const Sequence& better) {
  return concat("welfare ", instance.welfare(instance.play(returned)), ", but ",
                instance.welfare(instance.play(better)), " is possible");
}

[[noreturn]] void malformed_result(const std::string& cause) { throw Foul(Verdict::kProtocolError, "result", cause); }

void check_matching(const Instance& truth, const Matching& matching) {
  const std::string lead = "the matching must give each agent an item of her own, but ";
  if (matching.size() != truth.agent_count()) {
    malformed_result(
        concat(lead, "it has ", counted(matching.size(), "item"), " for ", counted(truth.agent_count(), "agent")));
  }
  ByItem<std::uint8_t> taken(truth.item_count());
  for (const Item item : matching) {
    if (item.index() >= truth.item_count()) malformed_result(concat(lead, "item ", item, " does not exist"));
    if (std::exchange(taken[item], 1) != 0) malformed_result(concat(lead, "item ", item, " is given twice"));
  }
}

/// By the definition, with one optimum for each agent. `matching` is optimal.
std::optional<std::string> payment_fault(const Instance& truth, const Matching& matching,
                                         const ByAgent<Value>& payments, testing::Numbers numbers) {
  if (payments.size() != truth.agent_count()) {
    malformed_result(
        concat("the result has ", counted(payments.size(), "payment"), " for ", counted(truth.agent_count(), "agent")));
  }
  const Value welfare = truth.welfare(matching);
  for (const Agent agent : truth.agents()) {
    Table<Value> others = truth.values();
    std::ranges::fill(others.row(agent), 0);
    const Value without = optimum::best_assignment(others).welfare;
    const Value with = welfare - truth.value(agent, matching[agent]);
    const Value due = without - with;
    const Value& paid = payments[agent];
    // A double is printed with just enough digits to be read back, and no other sum of values lies that close.
    const Value error = std::max(paid - due, due - paid);
    if (error == 0 || (numbers == testing::Numbers::kDouble && error * (std::int64_t{1} << 53) <= due)) continue;
    return concat("agent ", agent, " pays ", paid, ", but her Clarke payment is ", due, ": the others get ", with,
                  ", and would get ", without, " without her");
  }
  return std::nullopt;
}

}  // namespace

std::uint64_t allowed_queries(const testing::Budget& budget, std::size_t items) {
  std::uint64_t product = budget.factor;
  // Any power from 64 on overflows, unless it changes nothing.
  for (std::uint64_t step = 0; step < std::min<std::uint64_t>(budget.power, 64); ++step) {
    if (__builtin_mul_overflow(product, items, &product)) return std::numeric_limits<std::uint64_t>::max();
  }
  return std::max(budget.least, product);
}

Referee::Referee(Instance truth, const Rules& rules)
    : rules_(rules),
      truth_(std::move(truth)),
      oracle_(truth_),
      allowed_(allowed_queries(rules.budget, truth_.item_count())),
      transcript_(truth_.agent_count(), truth_.item_count()),
      audit_(truth_, transcript_),
      loops_(truth_) {}

Answer Referee::query(Agent agent, std::span<const Agent> after) {
  Answer answer;
  try {
    answer = oracle_.query(agent, after);
  } catch (const IllegalQuery& error) {
    throw Foul(Verdict::kIllegalQuery, "", error.what());
  }
  if (query_count() > allowed_) {
    throw Foul(Verdict::kOverBudget, "", concat("query ", query_count(), " is past the budget of ", allowed_));
  }
  // Up to the size of the corpus, the budget ends a loop soon enough.
  constexpr std::size_t kMostUnwatchedItems = 6;
  const std::optional<LoopWatch::Loop> loop = loops_.add(agent, after, answer.item);
  if (loop && !rules_.may_loop && truth_.item_count() > kMostUnwatchedItems) {
    throw Foul(Finding{.verdict = Verdict::kOverBudget,
                       .cause = concat("the learner is in a loop: it has asked the same block of ", loop->length,
                                       loop->length == 1 ? " query " : " queries ", loop->times,
                                       " times in a row, far more often than Algorithm 1 can"),
                       .loops = true});
  }
  transcript_.add(agent, after, answer);
  return answer;
}

void Referee::judge(const testing::Claim& claim) {
  const Matching matching = outcome_of(claim);
  std::optional<Finding> finding = fault_in(claim, matching);
  checked_payments_ = claim.payments.has_value();
  if (!finding) return;
  if (claim.sequence.empty()) {
    finding->assigned = matching;
  } else {
    finding->returned = claim.sequence;
  }
  throw Foul(*std::move(finding));
}

Matching Referee::outcome_of(const testing::Claim& claim) const {
  const bool has_matching = rules_.table && !claim.matching.empty();
  if (has_matching) check_matching(truth_, claim.matching);
  if (has_matching && claim.sequence.empty()) return claim.matching;
  Matching played;
  try {
    played = truth_.play(claim.sequence);
  } catch (const InputError& error) {
    malformed_result(concat("the result must list each agent once, but ", error.what()));
  }
  if (has_matching && played != claim.matching) {
    throw Foul(Finding{.verdict = Verdict::kProtocolError,
                       .rule = "disagreement",
                       .cause = concat("the result has the matching ", index_array(claim.matching),
                                       ", but its sequence yields ", index_array(played)),
                       .returned = claim.sequence});
  }
  return played;
}

std::optional<Finding> Referee::fault_in(const testing::Claim& claim, const Matching& matching) const {
  const Sequence& sequence = claim.sequence;
  if (sequence.empty()) {
    const Value best = truth_.welfare(optimum::best_assignment(truth_.values()).matching);
    if (const Value welfare = truth_.welfare(matching); welfare < best) {
      return Finding{Verdict::kSuboptimal, "",
                     concat("the matching has welfare ", welfare, ", but ", best, " is possible")};
    }
  } else if (const std::optional<Sequence> better = better_sequence(truth_, sequence)) {
    return Finding{Verdict::kSuboptimal, "", "the sequence has " + shortfall(truth_, sequence, *better)};
  }
  if (const std::optional<Instance> twin = rules_.table ? std::nullopt : find_twin(truth_, transcript_, sequence)) {
    return Finding{.verdict = Verdict::kUnjustified,
                   .cause = "the sequence is optimal by luck: on a twin that gives the same answers it has " +
                            shortfall(*twin, sequence, *better_sequence(*twin, sequence)),
                   .twin = twin};
  }
  if (!claim.payments) return std::nullopt;
  const std::optional<std::string> cause = payment_fault(truth_, matching, *claim.payments, rules_.numbers);
  if (!cause) return std::nullopt;
  return Finding{Verdict::kWrongPayments, "", *cause};
}

}  // namespace conformance
}  // namespace seriatim
