#include "run/checked_run.hpp"

#include <optional>

#include "check/auction/truth_audit.hpp"
#include "check/paper/audits.hpp"
#include "learn/auction/learner.hpp"
#include "learn/paper/algorithm_1.hpp"

namespace seriatim {

CheckedRun run_paper(Oracle& oracle, const Instance* truth, bool checks, Observers observers) {
  if (!checks) return {paper::learn(oracle, observers.queries, observers.paper), {}};
  paper::Audits audits(oracle, truth, observers.queries, observers.paper);
  return {paper::learn(oracle, observers.queries, observers.paper), audits.names()};
}

CheckedRun run_auction(Oracle& oracle, const Instance* truth, bool checks, Observers observers) {
  std::optional<auction::StateAudit> state_audit;
  std::optional<auction::TruthAudit> truth_audit;
  std::vector<std::string> names;
  if (checks) {
    state_audit.emplace(oracle.agent_count(), seats_of(oracle));
    observers.queries.add(*state_audit);
    observers.auction.add(*state_audit);
    names = {"dual feasibility", "tight matching", "prices", "informative queries"};
  }
  if (checks && truth != nullptr) {
    truth_audit.emplace(*truth, *state_audit);
    observers.queries.add(*truth_audit);
    observers.auction.add(*truth_audit);
    names.insert(names.end(), {"over-estimation", "optimality"});
  }
  return {auction::learn(oracle, observers.queries, observers.auction), names};
}

}  // namespace seriatim
