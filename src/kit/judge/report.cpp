#include "kit/judge/report.hpp"

#include "system/interrupt.hpp"

namespace seriatim::kit {

CaseResult result_of(const Case& sample, const Outcome& outcome) {
  const WholeTable& table = sample.table;
  CaseResult result{.id = sample.id,
                    .agents = table.agent_count(),
                    .items = table.item_count(),
                    .queries = outcome.queries,
                    .time = outcome.time,
                    .shapes = shapes_of(table),
                    .rounds = sample.rounds ? 1U : 0U,
                    .charged = outcome.charged ? 1U : 0U,
                    .infeasible = outcome.infeasible ? 1U : 0U};
  for (const Agent agent : table.agents()) {
    for (const WholeTable::Cell& cell : table.values.row(agent)) result.numbers.add(cell.value_or(0));
  }
  if (outcome.finding) {
    result.verdict = outcome.finding->verdict;
    result.cause = outcome.finding->cause;
  }
  return result;
}

Report::Ending until_stopped(const std::function<void()>& action) {
  try {
    action();
  } catch (const OutOfTime&) {
    return Report::Ending::kOutOfTime;
  } catch (const Interrupted&) {
    return Report::Ending::kInterrupted;
  }
  return Report::Ending::kInOrder;
}

}  // namespace seriatim::kit
