#include "run/run.hpp"

#include <optional>
#include <ostream>
#include <utility>

#include "check/paper/budget_audit.hpp"
#include "io/trace/trace_writer.hpp"
#include "learn/paper/vetted_oracle.hpp"
#include "model/text.hpp"
#include "run/checked_run.hpp"
#include "run/payments.hpp"

namespace seriatim {
namespace {

constexpr std::size_t kLargestForPaper = 32;

Solution solution_of(CheckedRun done, Learner learner, Value query_bound) {
  return {.learner = learner,
          .sequence = std::move(done.learned.sequence),
          .matching = std::move(done.learned.matching),
          .welfare = std::move(done.learned.welfare),
          .queries = done.learned.queries,
          .query_bound = std::move(query_bound),
          .checks = std::move(done.checks)};
}

}  // namespace

std::string_view name(Learner learner) {
  if (learner == Learner::kAuto) return "auto";
  return learner == Learner::kPaper ? "paper" : "auction";
}

Learner choose_learner(Learner wanted, std::size_t agents, std::size_t items) {
  if (wanted != Learner::kAuto) return wanted;
  return std::max(agents, items) <= kLargestForPaper ? Learner::kPaper : Learner::kAuction;
}

Solution run(Oracle& oracle, const Instance* truth, const Options& options, Observers observers) {
  const std::size_t agents = oracle.agent_count();
  const std::size_t items = oracle.item_count();
  if (agents == 0 || items < agents) {
    throw InputError(concat("a learner needs at least one agent and an item for each, not ", agents, " agents and ",
                            items, " items"));
  }
  const Learner learner = Learner::kPaper;
  std::optional<TraceWriter> trace;
  if (options.trace != nullptr) {
    trace.emplace(*options.trace, name(learner), oracle);
    observers.queries.add(*trace);
    observers.paper.add(*trace);
  }
  const CheckedRun done = run_paper(oracle, truth, options.checks, observers);
  Solution solution = solution_of(done, learner, paper::query_bound(agents, items));
  if (options.payments) {
    paper::VettedOracle counted(oracle, observers.payment_queries);
    solution.payments = payments_by_reruns(counted, truth, options.checks, done.learned);
    solution.payment_queries = counted.query_count();
  }
  return solution;
}

Solution learn(Oracle& oracle, const Options& options) { return run(oracle, nullptr, options); }

Solution solve(const Instance& instance, const Options& options) {
  TableOracle oracle(instance);
  return run(oracle, &instance, options);
}

}  // namespace seriatim
