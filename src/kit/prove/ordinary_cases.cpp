#include "kit/prove/ordinary_cases.hpp"

#include "model/doubles.hpp"
#include "system/interrupt.hpp"

namespace seriatim::kit::prove {
namespace {

/// Passes what the proof makes no claim about.
class WithinProof final : public Subject {
 public:
  WithinProof(std::unique_ptr<Subject> learner, const ProofPlan& plan, Trial& trial)
      : learner_(std::move(learner)), plan_(plan), trial_(trial) {}

  Outcome examine(const WholeTable& table, const Haste& haste) override {
    if (table.item_count() > plan_.items.value_or(table.agent_count())) return {};
    Outcome outcome = learner_->examine(table, haste);
    if (!outcome.finding || !overflows_a_float(table, outcome)) return outcome;
    trial_.overflowed = true;
    return {};
  }
  [[nodiscard]] bool fresh() const override { return learner_->fresh(); }
  void restart() override { learner_->restart(); }

 private:
  static bool overflows_a_float(const WholeTable& table, const Outcome& outcome) {
    const ValueSpan span = span_of(table);
    return outcome.finding->verdict == Verdict::kCrash && std::max(-span.least, span.most) >= power(10, 300) &&
           (outcome.finding->cause + outcome.diagnostics).find("OverflowError") != std::string::npos;
  }

  std::unique_ptr<Subject> learner_;
  const ProofPlan& plan_;
  Trial& trial_;
};

}  // namespace

Trial try_ordinary_cases(const Entrant& entrant, const ProofPlan& plan) {
  const testing::Campaign campaign{
      .sizes = {plan.agents, plan.items.value_or(plan.agents) - (plan.items ? 1 : plan.agents)},
      .climb = plan.agents,
      .with = plan.game.with,
      .minimize = plan.game.minimize};
  RunOptions options{
      .max_failures = 1, .climb = plan_climb(campaign, false, false), .deadline = plan.walk.haste.deadline};
  options.rules.table = plan.game.table;
  options.progress = plan.progress;
  // The samples are for rare faults among plain values, which the proof has ruled out.
  options.climb->least_time_for_samples = options.climb->most_time_for_samples = Milliseconds::zero();

  Trial trial;
  const auto subjects = [&] { return std::make_unique<WithinProof>(entrant.subjects(), plan, trial); };
  Report report = run_campaign(CaseList(campaign), subjects, options);
  if (report.ending == Report::Ending::kInterrupted) throw Interrupted();
  if (!report.examples.empty()) trial.failure = std::move(report.examples.front());
  trial.unfinished = report.ending == Report::Ending::kOutOfTime;
  return trial;
}

}  // namespace seriatim::kit::prove
