#include "kit/judge/in_process.hpp"

#include "kit/cases/samples.hpp"
#include "kit/fuzz/fuzzer.hpp"
#include "kit/judge/settings.hpp"
#include "kit/process/process_subject.hpp"
#include "kit/report/coverage.hpp"
#include "kit/report/tally.hpp"
#include "kit/report/text_report.hpp"
#include "seriatim/testing/fuzz.hpp"

namespace seriatim {
namespace kit {
namespace {

/// The clock counts nanoseconds, so it would wrap at the likes of milliseconds::max().
Milliseconds within_a_year(Milliseconds time) {
  return std::clamp<Milliseconds>(time, Milliseconds::zero(), std::chrono::years(1));
}

std::optional<testing::TableFailure> first_failure(const Report& report) {
  if (report.examples.empty()) return std::nullopt;
  const Counterexample& example = report.examples.front();
  return testing::TableFailure{example.outcome.finding->verdict, example.table, describe(example)};
}

testing::TableSummary summary_of(const Report& report) {
  testing::TableSummary summary{report.passed(), first_failure(report), report.cases(), Tally(report).most_agents};
  if (summary.failure) summary.report = summary.failure->report + '\n';
  summary.report += describe_coverage(report) + last_line(report);
  return summary;
}

}  // namespace

RunOptions options_in_process(const Contestant& contestant, const testing::Campaign& campaign) {
  RunOptions options{.max_failures = 1, .rules = rules_of(campaign, static_cast<bool>(contestant.solve))};
  if (campaign.time) options.deadline = Clock::now() + within_a_year(*campaign.time);
  return options;
}

SubjectFactory subjects_in_process(const Contestant& contestant, const testing::Campaign& campaign, const Rules& rules,
                                   const Host& host) {
  if (!campaign.timeout) return functions(contestant, rules);
  if (*campaign.timeout <= Milliseconds::zero()) throw InputError("the timeout must be above 0");
  return forks(contestant, rules, {.message = within_a_year(*campaign.timeout), .startup = {}}, host);
}

testing::TableSummary test_in_process(const Contestant& contestant, const testing::Campaign& campaign,
                                      const Host& host) {
  const testing::Campaign usual;
  RunOptions options = options_in_process(contestant, campaign);
  options.climb =
      plan_climb(campaign, campaign.cases == usual.cases && campaign.sizes.max_agents == usual.sizes.max_agents,
                 options.rules.table);
  // A function that is made for square tables might write past its arrays, and take the whole program with it.
  const bool safe = campaign.timeout || campaign.sizes.max_extra_items > 0 || crowds(campaign);
  if (options.climb && !safe) options.climb->spare_items = ClimbPlan::SpareItems::kNever;

  const Report report =
      run_campaign(CaseList(campaign), subjects_in_process(contestant, campaign, options.rules, host), options);
  return summary_of(report);
}

testing::TableSummary fuzz_in_process(const Contestant& contestant, const testing::Campaign& campaign,
                                      const std::string& corpus, const Host& host) {
  const RunOptions options = options_in_process(contestant, campaign);
  const FuzzPlan plan{campaign, campaign.time ? std::nullopt : std::optional(campaign.cases), corpus};
  return summary_of(fuzz(plan, subjects_in_process(contestant, campaign, options.rules, host), options));
}

std::optional<testing::TableFailure> check_in_process(const Contestant& contestant, const WholeTable& table,
                                                      testing::Campaign campaign, const Host& host) {
  campaign.with = shapes_of(table);
  campaign.minimize = table.minimize;
  campaign.time.reset();
  const RunOptions options = options_in_process(contestant, campaign);
  return first_failure(replay({"given", conformance::meant_for(campaign.numbers, table)}, {},
                              subjects_in_process(contestant, campaign, options.rules, host), options));
}

}  // namespace kit

namespace testing {
namespace {

std::optional<Failure> on_instance(const std::optional<TableFailure>& failure) {
  if (!failure) return std::nullopt;
  return Failure{failure->verdict, as_instance(failure->table), failure->report};
}

Summary on_instances(const TableSummary& summary) {
  return {summary.passed, on_instance(summary.failure), summary.cases, summary.agents, summary.report};
}

}  // namespace

Summary test_learner(const LearnerFunction& learner, const Campaign& campaign) {
  return on_instances(kit::test_in_process(learner, campaign));
}

Summary test_solver(const SolverFunction& solver, const Campaign& campaign) {
  if (campaign.minimize || campaign.with != Shapes{.seats = campaign.with.seats}) {
    throw InputError("an Instance has no costs and no shape but seats: use test_table_solver()");
  }
  return on_instances(kit::test_in_process(kit::Contestant(solver), campaign));
}

TableSummary test_table_solver(const TableSolver& solver, const Campaign& campaign) {
  return kit::test_in_process(kit::Contestant(solver), campaign);
}

Summary fuzz_learner(const LearnerFunction& learner, const Campaign& campaign, const std::string& corpus) {
  return on_instances(kit::fuzz_in_process(learner, campaign, corpus));
}

TableSummary fuzz_table_solver(const TableSolver& solver, const Campaign& campaign, const std::string& corpus) {
  return kit::fuzz_in_process(kit::Contestant(solver), campaign, corpus);
}

std::optional<Failure> check_learner(const LearnerFunction& learner, const Campaign& campaign) {
  Summary summary = test_learner(learner, campaign);
  if (summary.cases == 0) throw InputError("the campaign's time was up before any case had run");
  return std::move(summary.failure);
}

std::optional<Failure> check_instance(const LearnerFunction& learner, const Instance& instance, const Budget& budget) {
  return on_instance(kit::check_in_process(learner, instance, {.budget = budget}));
}

std::optional<Failure> check_table(const SolverFunction& solver, const Instance& instance, Numbers numbers) {
  return on_instance(kit::check_in_process(kit::Contestant(solver), instance, {.numbers = numbers}));
}

std::optional<TableFailure> check_whole_table(const TableSolver& solver, const WholeTable& table,
                                              const Campaign& campaign) {
  return kit::check_in_process(kit::Contestant(solver), table, campaign);
}

}  // namespace testing
}  // namespace seriatim
