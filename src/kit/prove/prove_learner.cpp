#include "kit/prove/prove_learner.hpp"

#include "kit/prove/report.hpp"
#include "kit/report/text_report.hpp"
#include "model/symbol.hpp"

namespace seriatim::kit::prove {

testing::TableProof prove_in_process(const Contestant& contestant, const testing::ProofOptions& options,
                                     const Host& host) {
  const testing::Campaign campaign{.budget = options.budget,
                                   .time = options.time,
                                   .with = options.with,
                                   .minimize = options.minimize,
                                   .timeout = options.timeout};
  const RunOptions run = options_in_process(contestant, campaign);
  const Entrant entrant{contestant_candidates(contestant), subjects_in_process(contestant, campaign, run.rules, host),
                        options.timeout.has_value()};
  const ProofResult result =
      prove(entrant, {.agents = options.agents,
                      .items = options.items,
                      .jobs = options.jobs,
                      .walk = {.budget = options.budget, .haste = {run.deadline}},
                      .game = {run.rules.table, options.with, options.minimize, options.rankings}});

  testing::TableProof proof{.proved = result.status() == Status::kProved, .report = text_report(result)};
  if (const auto& example = result.failure) {
    proof.failure = {example->outcome.finding->verdict, example->table, kit::describe(*example)};
  }
  for (const SizeResult& size : result.sizes) {
    if (size.status != Status::kProved) break;
    proof.sizes.push_back({size.size.agents, size.size.items(), size.paths, size.most_queries});
  }
  return proof;
}

}  // namespace seriatim::kit::prove

namespace seriatim::testing {

Proof prove_learner(const LearnerFunction& learner, const ProofOptions& options) {
  const auto [proved, failure, sizes, report] = kit::prove::prove_in_process(learner, options);
  if (!failure) return {proved, std::nullopt, sizes, report};
  return {proved, Failure{failure->verdict, as_instance(failure->table), failure->report}, sizes, report};
}

TableProof prove_table_solver(const TableSolver& solver, const ProofOptions& options) {
  return kit::prove::prove_in_process(kit::Contestant(solver), options);
}

bool is_unknown(const Value& value) { return Symbol::in(value) != nullptr; }

void require_number(const Value& value, std::string_view operation) {
  if (const Symbol* symbol = Symbol::in(value)) std::rethrow_exception(symbol->refusal(operation));
}

}  // namespace seriatim::testing
