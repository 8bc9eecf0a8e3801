#include "check/conformance/referee.hpp"

#include <algorithm>
#include <array>
#include <limits>

#include "check/conformance/twin.hpp"
#include "model/text.hpp"

namespace seriatim {

std::string_view testing::name(Verdict verdict) {
  static constexpr std::array kNames = {"suboptimal",     "unjustified",    "illegal-query", "over-budget",
                                        "lemma-violated", "protocol-error", "timeout",       "crash"};
  return kNames.at(static_cast<std::size_t>(verdict));
}

namespace conformance {
namespace {

std::string shortfall(const Instance& instance, const Sequence& returned, const Sequence& better) {
  return concat("welfare ", instance.welfare(instance.play(returned)), ", but ",
                instance.welfare(instance.play(better)), " is possible");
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

Referee::Referee(Instance truth, const testing::Budget& budget)
    : truth_(std::move(truth)),
      oracle_(truth_),
      allowed_(allowed_queries(budget, truth_.item_count())),
      transcript_(truth_.agent_count(), truth_.item_count()),
      audit_(truth_, transcript_) {}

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
  transcript_.add(agent, after, answer);
  return answer;
}

void Referee::judge(const Sequence& sequence) const {
  try {
    static_cast<void>(truth_.play(sequence));
  } catch (const InputError& error) {
    throw Foul(Verdict::kProtocolError, "result", concat("the result must list each agent once, but ", error.what()));
  }
  if (const std::optional<Sequence> better = better_sequence(truth_, sequence)) {
    throw Foul(Finding{.verdict = Verdict::kSuboptimal,
                       .cause = "the sequence has " + shortfall(truth_, sequence, *better),
                       .returned = sequence});
  }
  if (const std::optional<Instance> twin = find_twin(truth_, transcript_, sequence)) {
    throw Foul(Finding{.verdict = Verdict::kUnjustified,
                       .cause = "the sequence is optimal by luck: on a twin that gives the same answers it has " +
                                shortfall(*twin, sequence, *better_sequence(*twin, sequence)),
                       .returned = sequence,
                       .twin = twin});
  }
}

}  // namespace conformance
}  // namespace seriatim
