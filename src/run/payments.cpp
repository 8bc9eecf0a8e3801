#include "run/payments.hpp"

#include <algorithm>
#include <optional>

#include "model/ranking.hpp"
#include "run/checked_run.hpp"

namespace seriatim {
namespace {

/// The instance in which one agent values everything at 0 but picks as before. Its optimum is the others' optimum
/// without her, and she is still there to take items away, which lets the others be asked about their worst items.
class WithoutValuesOf final : public Oracle {
 public:
  WithoutValuesOf(Agent ignored, Oracle& source) : ignored_(ignored), source_(source) {}

  [[nodiscard]] std::size_t agent_count() const override { return source_.agent_count(); }
  [[nodiscard]] std::size_t item_count() const override { return source_.item_count(); }
  Answer query(Agent agent, std::span<const Agent> after) override {
    Answer answer = source_.query(agent, after);
    if (agent == ignored_) answer.value = 0;
    return answer;
  }

 private:
  Agent ignored_;
  Oracle& source_;
};

Instance without_values_of(Agent ignored, const Instance& truth) {
  Table<Value> values = truth.values();
  std::ranges::fill(values.row(ignored), Value());
  return Instance(std::move(values), rankings_of(truth));
}

}  // namespace

ByAgent<Value> payments_by_reruns(Oracle& oracle, const Instance* truth, bool checks, const Learned& learned) {
  ByAgent<Value> payments(oracle.agent_count());
  for (const Agent agent : payments.ids()) {
    WithoutValuesOf others(agent, oracle);
    std::optional<Instance> their_truth;
    if (checks && truth != nullptr) their_truth = without_values_of(agent, *truth);
    const Value without_her = run_paper(others, their_truth ? &*their_truth : nullptr, checks, {}).learned.welfare;
    // The duals are tight on an optimal matching, so they give her value without another query.
    const Value her_value = learned.duals.utilities[agent] + learned.duals.prices[learned.matching[agent]];
    payments[agent] = without_her - (learned.welfare - her_value);
  }
  return payments;
}

ByAgent<Value> payments_from_prices(const Learned& learned) {
  ByAgent<Value> payments(learned.matching.size());
  for (const Agent agent : payments.ids()) payments[agent] = learned.duals.prices[learned.matching[agent]];
  return payments;
}

}  // namespace seriatim
