#include "kit/judge/function_subject.hpp"
#include "kit/prove/report.hpp"
#include "kit/report/text_report.hpp"
#include "model/symbol.hpp"
#include "seriatim/testing/prove.hpp"

namespace seriatim::testing {

Proof prove_learner(const LearnerFunction& learner, const ProofOptions& options) {
  namespace prove = kit::prove;
  prove::Entrant entrant;
  entrant.candidates = prove::function_candidates([&](Examiner& examiner, const auto&) { return learner(examiner); });
  entrant.subjects = kit::functions(learner, options.budget);
  prove::ProofPlan plan{.agents = options.agents, .items = options.items, .jobs = options.jobs};
  plan.walk.budget = options.budget;
  if (options.time) {
    // The clock counts nanoseconds, so it would wrap at the likes of milliseconds::max().
    constexpr kit::Milliseconds kLongest = std::chrono::years(100);
    plan.walk.haste.deadline = kit::Clock::now() + std::clamp(*options.time, -kLongest, kLongest);
  }
  const prove::ProofResult result = prove::prove(entrant, plan);

  Proof proof{.proved = result.status() == prove::Status::kProved};
  proof.report = prove::text_report(result);
  if (const auto& example = result.failure) {
    proof.failure = Failure{example->outcome.finding->verdict, as_instance(example->table), kit::describe(*example)};
  }
  for (const prove::SizeResult& size : result.sizes) {
    if (size.status != prove::Status::kProved) break;
    proof.sizes.push_back({size.size.agents, size.size.items(), size.paths, size.most_queries});
  }
  return proof;
}

bool is_unknown(const Value& value) { return Symbol::in(value) != nullptr; }

void require_number(const Value& value, std::string_view operation) {
  if (const Symbol* symbol = Symbol::in(value)) std::rethrow_exception(symbol->refusal(operation));
}

}  // namespace seriatim::testing
