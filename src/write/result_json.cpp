#include <ostream>

#include "problem/reduction.hpp"
#include "text/instance_json.hpp"
#include "text/json_writer.hpp"
#include "write/result.hpp"

namespace seriatim {

void write_result_json(std::ostream& out, const Problem& problem, const Allocation& allocation,
                       const ChoiceCounts& counts, std::optional<double> seconds) {
  JsonObject result(JsonLayout::kSpaced);
  result.add("learner", name(allocation.learner)).add("sequence", allocation.sequence);
  result.add("matching", allocation.matching).add("welfare", allocation.welfare);
  result.add("queries", allocation.queries).add("query_bound", allocation.query_bound);
  if (!allocation.payments.empty()) {
    result.add("payments", allocation.payments).add("payment_queries", allocation.payment_queries);
  }
  result.add("checks", allocation.checks);
  if (allocation.z3_sequences && allocation.z3_matchings) {
    result.add("z3", JsonObject(JsonLayout::kSpaced)
                         .add("sequences", name(allocation.z3_sequences->verdict))
                         .add("matchings", name(allocation.z3_matchings->verdict)));
  }
  result.add("agents", problem.agent_names()).add("items", problem.item_names());
  result.add("choices", JsonObject(JsonLayout::kSpaced)
                            .add("by_place", counts.by_place)
                            .add("unlisted", counts.unlisted)
                            .add("nothing", counts.nothing));
  if (seconds) result.add("seconds", RawJson{std::to_string(*seconds)});
  out << result.line();
}

void write_model_json(std::ostream& out, const Problem& problem) {
  write_instance_json(out, Reduction::of(problem).instance());
}

void write_infeasibility_json(std::ostream& out, const Infeasibility& infeasibility) {
  JsonObject fault(JsonLayout::kSpaced);
  fault.add("agents", infeasibility.agents).add("items", infeasibility.items).add("reason", infeasibility.explanation);
  out << JsonObject(JsonLayout::kSpaced).add("infeasible", fault).line();
}

}  // namespace seriatim
