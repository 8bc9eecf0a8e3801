// Proofs of solvers that see a whole table, of payments, and of what only ordinary numbers show.
#include <gtest/gtest.h>

#include "check/optimum/optimum.hpp"
#include "kit/prove/proof.hpp"
#include "kit/zoo/learners.hpp"
#include "model/ranking.hpp"
#include "seriatim/testing/prove.hpp"

namespace seriatim::testing {
namespace {

/// Tries each way to seat the agents from `agent` on, but for `absent`.
void try_seatings(const WholeTable& table, std::size_t agent, std::size_t absent, std::size_t idle, Seating& trial,
                  ByItem<std::size_t>& left, std::optional<Seating>& best) {
  if (agent == table.agent_count()) {
    if (!best || as_gain(table, *total_of(table, trial) - *total_of(table, *best)) > 0) best = trial;
    return;
  }
  trial[Agent(agent)].reset();
  if (agent == absent) return try_seatings(table, agent + 1, absent, idle, trial, left, best);
  if (idle > 0) try_seatings(table, agent + 1, absent, idle - 1, trial, left, best);
  for (const Item item : table.items()) {
    if (left[item] == 0 || !table.values(Agent(agent), item)) continue;
    trial[Agent(agent)] = item;
    --left[item];
    try_seatings(table, agent + 1, absent, idle, trial, left, best);
    ++left[item];
  }
}

std::optional<Seating> best_seating(const WholeTable& table, std::size_t absent = SIZE_MAX) {
  const std::size_t agents = table.agent_count() - (absent == SIZE_MAX ? 0 : 1);
  Seating trial(table.agent_count());
  ByItem<std::size_t> left = table.capacities;
  std::optional<Seating> best;
  try_seatings(table, 0, absent, agents - std::min(agents, usable_seats(table)), trial, left, best);
  return best;
}

TableClaim by_trial(const WholeTable& table) {
  const std::optional<Seating> best = best_seating(table);
  if (!best) return {.infeasible = true};
  ByAgent<Value> payments(table.agent_count());
  for (const Agent agent : table.agents()) {
    Seating others = *best;
    others[agent].reset();
    const Seating without = best_seating(table, agent.index()).value_or(others);
    payments[agent] = as_gain(table, *total_of(table, without) - *total_of(table, others));
  }
  return {.matching = *best, .payments = payments};
}

TEST(TableProofs, CoverEveryShapeAndThePayments) {
  for (const bool minimize : {false, true}) {
    const TableProof proof =
        prove_table_solver(by_trial, {.agents = 2, .items = 3, .with = Shapes::all(), .minimize = minimize});
    EXPECT_TRUE(proof.proved && proof.sizes.size() == 6) << proof.report;
    EXPECT_NE(proof.report.find("the payments are Clarke's"), std::string::npos) << proof.report;
  }
  // One path for each choice of forbidden pairs, and two where both matchings are allowed.
  const auto unpaid = [](const WholeTable& table) {
    const std::optional<Seating> best = best_seating(table);
    return TableClaim{.matching = best.value_or(Seating()), .infeasible = !best};
  };
  EXPECT_EQ(prove_table_solver(unpaid, {.agents = 2, .with = {.forbidden = true}}).sizes.back().paths, 17);
}

/// Right, but where the first value is exactly `needle`, which no sample has.
TableSolver spoiled(const Value& needle, const std::function<void(const WholeTable&, TableClaim&)>& spoil) {
  return [=](const WholeTable& table) {
    TableClaim claim = by_trial(table);
    if (table.values(Agent(0), Item(0)) == needle) spoil(table, claim);
    return claim;
  };
}

TEST(TableProofs, FindEachKindOfFaultOnOneValue) {
  const auto verdict = [](const TableSolver& solver, const Shapes& with) {
    const TableProof proof = prove_table_solver(solver, {.agents = 2, .with = with});
    return proof.failure ? std::string(name(proof.failure->verdict)) : proof.proved ? "proved" : proof.report;
  };
  const auto diagonal = [](const WholeTable& table, TableClaim& claim) {
    claim = {.matching = as_seating(Matching(item_order(table.agent_count())))};
  };
  EXPECT_EQ(verdict(spoiled(-987'654, diagonal), {}), "proved");
  EXPECT_EQ(verdict(spoiled(-987'654, diagonal), {.negative = true}), "suboptimal");
  const auto hopeful = [&](const WholeTable& table, TableClaim& claim) {
    if (claim.infeasible) diagonal(table, claim);
  };
  EXPECT_EQ(verdict(spoiled(987'654, hopeful), {.forbidden = true}), "invalid-matching");
  EXPECT_EQ(verdict(spoiled(987'654, [](const WholeTable&, TableClaim& claim) { claim = {.infeasible = true}; }), {}),
            "false-infeasible");
  // The error is 0 where that value is, as on a path's own numbers, so only the proof can show it.
  for (const int sign : {1, -1}) {
    const auto off = [sign](const WholeTable& table, TableClaim& claim) {
      if (table.agent_count() > 1) (*claim.payments)[Agent(1)] += sign * *table.values(Agent(1), Item(1));
    };
    EXPECT_EQ(verdict(spoiled(987'654, off), {}), "wrong-payments");
  }
}

TEST(TableProofs, OfASequenceNeedTheRankings) {
  const auto sequencer = [](const WholeTable& table) {
    WholeTable ranked = table;
    if (ranked.rankings.empty()) ranked.rankings.assign(table.agent_count(), item_order(table.item_count()));
    rerank(ranked);
    return TableClaim{optimum::brute_force(as_instance(ranked)).sequence};
  };
  EXPECT_TRUE(prove_table_solver(sequencer, {.agents = 2, .rankings = true}).proved);
  const TableProof blind = prove_table_solver(sequencer, {.agents = 2});
  EXPECT_TRUE(!blind.proved && !blind.failure && blind.report.find("--rankings") != std::string::npos) << blind.report;
}

TEST(Proofs, FallToWhatOnlyNumbersOrAMixedOrderShow) {
  const auto rounds_numbers = [](Oracle& oracle) {
    const Value first = oracle.query(Agent(0), {}).value;
    return !is_unknown(first) && first > 1'000'000 ? Sequence(oracle.agent_count()) : zoo::brute_force(oracle);
  };
  EXPECT_TRUE(prove_learner(rounds_numbers, {.agents = 2}).failure);

  std::size_t most = 0;
  const auto stale = [&](Oracle& oracle) {
    most = std::max(most, oracle.agent_count());
    return most > oracle.agent_count() ? Sequence(most) : zoo::brute_force(oracle);
  };
  EXPECT_FALSE(prove_learner(stale, {.agents = 2}).proved);

  const auto overcharges_numbers = [](Examiner& oracle) {
    if (!is_unknown(oracle.query(Agent(0), {}).value)) oracle.charge(ByAgent<Value>(oracle.agent_count(), 1));
    return zoo::brute_force(oracle);
  };
  EXPECT_EQ(prove_learner(overcharges_numbers).failure.value().verdict, Verdict::kWrongPayments);
}

TEST(Proofs, EstimateWhatIsLeft) {
  using namespace std::chrono_literals;
  EXPECT_EQ(kit::prove::how_far({.paths = 1200, .time = 100s, .share = 0.25}),
            "1200 paths, about 25%; perhaps 3600 more, in 5 minutes");
  EXPECT_EQ(kit::prove::how_far({}), "0 paths");
}

}  // namespace
}  // namespace seriatim::testing
