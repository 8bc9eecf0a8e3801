#include "kit/cases/scales.hpp"
#include "kit/judge/campaign.hpp"
#include "kit/judge/function_subject.hpp"
#include "kit/report/coverage.hpp"
#include "kit/report/tally.hpp"
#include "kit/report/text_report.hpp"
#include "model/seats.hpp"
#include "model/text.hpp"
#include "seriatim/testing/conformance.hpp"

namespace seriatim::testing {
namespace {

std::optional<Failure> first_failure(const kit::Report& report) {
  if (report.examples.empty()) return std::nullopt;
  const kit::Counterexample& example = report.examples.front();
  return Failure{example.outcome.finding->verdict, example.instance, kit::describe(example)};
}

kit::Rules rules_of(const Campaign& campaign) {
  kit::Rules rules(campaign.budget);
  rules.numbers = campaign.numbers;
  return rules;
}

Summary run_in_process(const kit::SubjectFactory& subjects, const Campaign& campaign, bool table) {
  const Campaign usual;
  kit::RunOptions options{.max_failures = 1};
  options.climb =
      kit::plan_climb(campaign, campaign.cases == usual.cases && campaign.sizes.max_agents == usual.sizes.max_agents);
  // A function that is made for square tables might write past its arrays, and take the whole program with it.
  if (options.climb && campaign.sizes.max_extra_items == 0)
    options.climb->spare_items = kit::ClimbPlan::SpareItems::kNever;
  options.numbers = campaign.numbers;
  options.table = table;
  constexpr kit::Milliseconds kForEver = std::chrono::hours(24 * 365);
  if (campaign.time) options.deadline = kit::Clock::now() + std::clamp(*campaign.time, kit::Milliseconds(), kForEver);

  const kit::Report report = kit::run_campaign(kit::CaseList(campaign), subjects, options);
  Summary summary{.passed = report.passed(), .cases = report.results.size(), .agents = kit::Tally(report).most_agents};
  summary.failure = first_failure(report);
  if (summary.failure) summary.report = summary.failure->report + '\n';
  summary.report += kit::describe_coverage(report) + kit::last_line(report);
  return summary;
}

}  // namespace

Summary test_learner(const LearnerFunction& learner, const Campaign& campaign) {
  return run_in_process(kit::functions(learner, rules_of(campaign)), campaign, false);
}

Summary test_solver(const SolverFunction& solver, const Campaign& campaign) {
  return run_in_process(kit::solvers(solver, rules_of(campaign)), campaign, true);
}

std::optional<Failure> check_learner(const LearnerFunction& learner, const Campaign& campaign) {
  Summary summary = test_learner(learner, campaign);
  if (summary.cases == 0) throw InputError("the campaign's time was up before any case had run");
  return std::move(summary.failure);
}

std::optional<Failure> check_instance(const LearnerFunction& learner, const Instance& instance, const Budget& budget) {
  require_single_seats(instance, "the conformance kit");
  return first_failure(kit::replay({"given", instance}, {}, kit::functions(learner, budget)));
}

std::optional<Failure> check_table(const SolverFunction& solver, const Instance& instance, Numbers numbers) {
  require_single_seats(instance, "the conformance kit");
  if (!kit::holds(numbers, instance)) {
    throw InputError(concat(kit::name(numbers), " does not hold the instance's values and their sums exactly"));
  }
  return first_failure(kit::replay({"given", instance}, {}, kit::solvers(solver, rules_of({.numbers = numbers}))));
}

}  // namespace seriatim::testing
