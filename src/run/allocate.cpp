// A user's problem on its way through the model: solved, or held against a certificate.
#include <optional>

#include "model/single_seats.hpp"
#include "problem/framing.hpp"
#include "run/direct_run.hpp"
#include "run/progress.hpp"
#include "run/run.hpp"
#include "seriatim/problem.hpp"
#include "write/page/report.hpp"

namespace seriatim {
namespace {

Solution run_model(const Instance& model, const AllocateOptions& wanted, Observers observers) {
  const Options options = {wanted.learner, wanted.checks, wanted.payments, wanted.certificate, wanted.trace};
  if (options.learner == Learner::kDirect) return run_direct(model, options, wanted.progress);
  TableOracle oracle(model);
  if (!wanted.progress) return run(oracle, &model, options, observers);
  Progress progress(oracle, wanted.progress);
  observers.paper.add(progress);
  observers.auction.add(progress);
  return run(progress, &model, options, observers);
}

CrossCheck heed(CrossCheck check, const std::string& title, Allocation& allocation) {
  if (check.verdict == CrossCheck::Verdict::kBeaten) throw InvariantViolation(concat(title, ": ", check.summary));
  if (check.verdict == CrossCheck::Verdict::kOptimal) allocation.checks.push_back(title);
  return check;
}

}  // namespace

Allocation allocate(const Problem& problem, const AllocateOptions& options) {
  const Reduction& given = Reduction::of(problem);
  // The page shows what the learner sees, so Algorithm 1's seats are spread out here, where they get their names.
  const bool spreads = options.learner == Learner::kPaper && given.instance().has_seats();
  const std::optional<Reduction> spread = spreads ? std::optional(given.with_single_seats()) : std::nullopt;
  const Reduction& reduction = spread ? *spread : given;
  const Instance& model = reduction.instance();
  if (options.payments && !reduction.payments_obstacle.empty()) throw InputError(reduction.payments_obstacle);
  Observers observers;
  std::optional<page::Report> report;
  if (options.report != nullptr) {
    report.emplace(reduction, options.report_title);
    observers.queries.add(report->queries());
    observers.paper.add(report->paper());
    observers.auction.add(report->auction());
  }
  const Solution solution = run_model(model, options, observers);
  Allocation allocation = reduction.allocation_of(solution);
  if (options.z3) {
    allocation.z3_sequences = heed(cross_check_sequences(model, solution.sequence), "Z3 sequences", allocation);
    allocation.z3_matchings = heed(cross_check_matchings(model, solution.sequence), "Z3 matchings", allocation);
  }
  if (report) report->write(*options.report, allocation, solution.welfare);
  Framing::of(problem).restore_agents(allocation);
  return allocation;
}

VerifiedAllocation verify_allocation(const Problem& problem, std::istream& certificate, const std::string& name) {
  const Reduction& reduction = Reduction::of(problem);
  VerifiedAllocation verified{verify(certificate, {.name = name, .instance = &reduction.instance()})};
  const Verification& verification = verified.verification;
  if (!verification.accepted) return verified;
  const bool by_seat = verification.items != reduction.instance().item_count();
  verified.shares = reduction.shares_of(by_seat ? SingleSeats(reduction.instance()).items_of(verification.matching)
                                                : verification.matching);
  Framing::of(problem).restore_agents(verified);
  return verified;
}

}  // namespace seriatim
