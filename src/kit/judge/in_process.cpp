#include "kit/judge/campaign.hpp"
#include "kit/judge/function_subject.hpp"
#include "kit/report/text_report.hpp"
#include "seriatim/testing/conformance.hpp"

namespace seriatim::testing {
namespace {

std::optional<Failure> first_failure(const kit::Report& report) {
  if (report.examples.empty()) return std::nullopt;
  const kit::Counterexample& example = report.examples.front();
  return Failure{example.outcome.finding->verdict, example.instance, kit::describe(example)};
}

}  // namespace

std::optional<Failure> check_learner(const LearnerFunction& learner, const Campaign& campaign) {
  return first_failure(
      kit::run_campaign(kit::CaseList(campaign), kit::functions(learner, campaign.budget), {.max_failures = 1}));
}

std::optional<Failure> check_instance(const LearnerFunction& learner, const Instance& instance, const Budget& budget) {
  return first_failure(kit::replay({"given", instance}, {}, kit::functions(learner, budget)));
}

}  // namespace seriatim::testing
