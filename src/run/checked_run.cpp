#include "run/checked_run.hpp"

#include "check/paper/audits.hpp"
#include "learn/paper/algorithm_1.hpp"

namespace seriatim {

CheckedRun run_paper(Oracle& oracle, const Instance* truth, bool checks, Observers observers) {
  if (!checks) return {paper::learn(oracle, observers.queries, observers.paper), {}};
  paper::Audits audits(oracle, truth, observers.queries, observers.paper);
  return {paper::learn(oracle, observers.queries, observers.paper), audits.names()};
}

}  // namespace seriatim
