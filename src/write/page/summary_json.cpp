#include "write/page/page_data.hpp"
#include "write/page/pool.hpp"

namespace seriatim::page {

JsonObject summary_json(const Reduction& problem, const Allocation& allocation, const std::string& title,
                        std::size_t budget) {
  Pool pool;
  JsonArray turns;
  for (const Agent agent : allocation.sequence) {
    if (pool.bytes() + turns.bytes() > budget) break;
    const std::optional<Item> item = allocation.matching[agent];
    JsonArray turn;
    turn.add(pool.name(problem.agent_names[agent])).add(pool.name(item ? problem.item_names[*item] : "nothing"));
    turn.add(pool.value(allocation.values[agent]));
    if (!allocation.payments.empty()) turn.add(pool.value(allocation.payments[agent]));
    turns.add(turn);
  }

  JsonObject summary;
  summary.add("title", pool.name(title)).add("welfare", pool.value(allocation.welfare));
  summary.add("learner", name(allocation.learner)).add("minimize", problem.minimize);
  summary.add("agents", allocation.sequence.size()).add("items", problem.item_names.size());
  summary.add("queries", Value(allocation.queries)).add("queryBound", allocation.query_bound);
  // The sentence can quote a value of any length.
  summary.add("checks", allocation.checks).add("reduction", problem.model_note.substr(0, 2000));
  return summary.add("turns", turns).add("pool", pool.entries());
}

}  // namespace seriatim::page
