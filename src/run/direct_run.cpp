#include "run/direct_run.hpp"

#include <utility>

#include "check/table/checker.hpp"
#include "direct/solver.hpp"
#include "problem/reduction.hpp"
#include "run/payments.hpp"
#include "write/certificate_writer.hpp"

namespace seriatim {
namespace {

std::vector<std::string> check_on_table(const Instance& instance, const Learned& found, bool payments) {
  try {
    const certificate::Yield yield = certificate::accept_on_table(instance, found.sequence, found.duals);
    if (yield.matching != found.matching || yield.welfare != found.welfare) {
      throw InvariantViolation("the direct solver's sequence does not yield its matching and welfare");
    }
    if (!payments) return {"dual feasibility", "sequence", "optimality"};
    certificate::require_least_prices(instance, found.matching, found.duals);
    return {"dual feasibility", "sequence", "optimality", "least prices"};
  } catch (const certificate::Rejection& rejection) {
    throw InvariantViolation(concat("the direct solver's result fails its check: ", rejection.what()));
  }
}

Problem problem_of(const WholeTable& table) {
  ProblemTable given{.minimize = table.minimize, .capacities = {table.capacities.begin(), table.capacities.end()}};
  for (std::size_t& seats : given.capacities) seats = std::min(seats, table.agent_count());
  for (const Agent agent : table.agents()) {
    std::vector<Value>& row = given.values.emplace_back();
    for (const WholeTable::Cell& cell : table.values.row(agent)) {
      if (!cell) given.forbidden.emplace_back(agent.index(), row.size());
      row.push_back(cell.value_or(0));
    }
  }
  for (const Ranking& ranking : table.rankings) {
    std::vector<std::size_t>& indices = given.rankings.emplace_back();
    for (const Item item : ranking) indices.push_back(item.index());
  }
  return Problem(std::move(given));
}

}  // namespace

Solution run_direct(const Instance& instance, const Options& options,
                    const std::function<void(const std::string&)>& progress) {
  if (options.trace != nullptr) throw InputError("a trace holds a learner's queries, and the direct solver asks none");
  const auto tell = [&](std::size_t seated) {
    constexpr std::size_t kAgentsPerWord = 16;
    if (progress && seated % kAgentsPerWord == 0)
      progress(concat(seated, " of ", instance.agent_count(), " agents placed"));
  };
  Learned found = direct::solve(instance, tell);
  Solution solution{.learner = Learner::kDirect, .welfare = found.welfare};
  if (options.checks) solution.checks = check_on_table(instance, found, options.payments);
  if (options.payments) solution.payments = payments_from_prices(found);
  if (options.certificate != nullptr) write_short_certificate(*options.certificate, instance, found);
  solution.sequence = std::move(found.sequence);
  solution.matching = std::move(found.matching);
  return solution;
}

TableClaim claim_directly(const WholeTable& table, bool checks) {
  // The reduction compares all cells with each other, which would give a proof many more paths.
  if (is_instance(table)) {
    const Solution solution = run_direct(as_instance(table), {.checks = checks, .payments = true});
    return {solution.sequence, as_seating(solution.matching), solution.payments};
  }
  const Problem problem = problem_of(table);
  if (problem.infeasibility()) return {.infeasible = true};
  const bool payments = Reduction::of(problem).payments_obstacle.empty();
  const Allocation best = allocate(problem, {.learner = Learner::kDirect, .checks = checks, .payments = payments});
  return {best.sequence, best.matching, payments ? std::optional(best.payments) : std::nullopt};
}

}  // namespace seriatim
