#include "run/run.hpp"

#include <algorithm>
#include <optional>
#include <utility>

#include "check/paper/budget_audit.hpp"
#include "learn/auction/learner.hpp"
#include "learn/paper/vetted_oracle.hpp"
#include "model/single_seats.hpp"
#include "run/checked_run.hpp"
#include "run/direct_run.hpp"
#include "run/payments.hpp"
#include "text/printable.hpp"
#include "write/certificate_writer.hpp"
#include "write/trace_writer.hpp"

namespace seriatim {
namespace {

constexpr std::size_t kLargestForPaper = 32;

Solution run_learner(Learner learner, Oracle& oracle, const Instance* truth, const Options& options,
                     Observers observers) {
  std::optional<TraceWriter> trace;
  if (options.trace != nullptr) {
    trace.emplace(*options.trace, name(learner), oracle);
    observers.queries.add(*trace);
    observers.paper.add(*trace);
    observers.auction.add(*trace);
  }
  std::optional<CertificateWriter> certificate;
  if (options.certificate != nullptr) observers.queries.add(certificate.emplace(*options.certificate, oracle));

  const bool by_paper = learner == Learner::kPaper;
  const auto query_bound = by_paper ? paper::query_bound : auction::query_bound;
  // One record of the answers across all runs, so that the oracle cannot tell each of them another story.
  std::optional<paper::VettedOracle> across_runs;
  if (by_paper && options.payments) across_runs.emplace(oracle, Audience<QueryObserver>());
  Oracle& source = across_runs ? *across_runs : oracle;

  auto [learned, checks] = (by_paper ? run_paper : run_auction)(source, truth, options.checks, observers);
  if (certificate) certificate->conclude(learned);
  Solution solution = {.learner = learner,
                       .sequence = learned.sequence,
                       .matching = learned.matching,
                       .welfare = learned.welfare,
                       .queries = learned.queries,
                       .query_bound = query_bound(oracle.agent_count(), oracle.item_count()),
                       .checks = std::move(checks)};
  if (across_runs) {
    solution.payments = payments_by_reruns(source, truth, options.checks, learned);
    solution.payment_queries = across_runs->query_count() - learned.queries;
  } else if (options.payments) {
    solution.payments = payments_from_prices(learned);
  }
  return solution;
}

}  // namespace

std::string_view name(Learner learner) { return kLearnerNames.at(static_cast<std::size_t>(learner)); }

Learner learner_named(std::string_view word) {
  const auto* const found = std::ranges::find(kLearnerNames, word);
  if (found == kLearnerNames.end())
    throw InputError("learner is 'auto', 'paper', 'auction' or 'direct', not " + excerpt(word));
  return static_cast<Learner>(found - kLearnerNames.begin());
}

Learner choose_learner(const Options& options, const Seats& seats) {
  if (options.learner != Learner::kAuto) return options.learner;
  // Algorithm 1 runs once more for each payment, while the auction has them all at its end.
  const bool is_quick = seats.size() <= kLargestForPaper && !has_seats(seats) && !options.payments;
  return is_quick ? Learner::kPaper : Learner::kAuction;
}

Solution run(Oracle& oracle, const Instance* truth, const Options& options, const Observers& observers) {
  const Seats seats = seats_of(oracle);
  require_shape("an oracle", oracle.agent_count(), seats);
  const Learner learner = choose_learner(options, seats);
  if (learner == Learner::kDirect)
    throw InputError("the direct solver needs the whole table, and cannot ask an oracle");
  if (learner == Learner::kAuction || !has_seats(seats)) return run_learner(learner, oracle, truth, options, observers);

  const SingleSeats layout(oracle.agent_count(), seats);
  SingleSeatOracle single_seats(oracle, layout);
  const std::optional<Instance> spread = truth != nullptr ? std::optional(layout.spread(*truth)) : std::nullopt;
  Solution solution = run_learner(learner, single_seats, spread ? &*spread : nullptr, options, observers);
  solution.matching = layout.items_of(std::move(solution.matching));
  return solution;
}

Solution learn(Oracle& oracle, const Options& options) { return run(oracle, nullptr, options); }

Solution solve(const Instance& instance, const Options& options) {
  if (options.learner == Learner::kDirect) return run_direct(instance, options);
  TableOracle oracle(instance);
  return run(oracle, &instance, options);
}

}  // namespace seriatim
