// Tables beyond the model, doubles that round, and rare faults: each kind is caught, and a sound solver passes them
// all.
#include <gtest/gtest.h>

#include <cmath>
#include <csignal>
#include <limits>
#include <numeric>
#include <set>
#include <sstream>
#include <thread>

#include "check/optimum/optimum.hpp"
#include "kit/cases/further.hpp"
#include "kit/cases/samples.hpp"
#include "kit/judge/campaign.hpp"
#include "kit/judge/function_subject.hpp"
#include "kit/report/tally.hpp"
#include "kit/shrink/simpler.hpp"
#include "kit/zoo/learners.hpp"
#include "model/doubles.hpp"
#include "seriatim/testing/gtest.hpp"

namespace seriatim::testing {
namespace {

using namespace std::chrono_literals;

constexpr std::nullopt_t kNo = std::nullopt;

TableClaim solved(const WholeTable& table) {
  const std::optional<Seating> best = optimum::best_full_matching(table);
  return {.matching = best.value_or(Seating()), .infeasible = !best};
}

/// The best gain over all full matchings, by trying each.
std::optional<Value> best_by_trial(const WholeTable& table, std::size_t agent, ByItem<std::size_t> left,
                                   std::size_t idle) {
  if (agent == table.agent_count()) return 0;
  std::optional<Value> best = idle > 0 ? best_by_trial(table, agent + 1, left, idle - 1) : kNo;
  for (const Item item : table.items()) {
    const WholeTable::Cell& cell = table.values(Agent(agent), item);
    if (!cell || left[item] == 0) continue;
    --left[item];
    if (const auto rest = best_by_trial(table, agent + 1, left, idle))
      best = std::max(best, {*rest + as_gain(table, *cell)});
    ++left[item];
  }
  return best;
}

TEST(Shapes, TheOptimumAgreesWithTryingEveryMatching) {
  std::size_t infeasible = 0;
  for (std::uint64_t number = 0; number < 1500; ++number) {
    const Campaign campaign{.numbers = number % 3 == 0 ? Numbers::kDouble : Numbers::kExact,
                            .with = Shapes::all(),
                            .minimize = number % 2 == 0};
    const WholeTable table = kit::varied_case(campaign, 1 + (number % 5), 1 + (number / 5 % 4), number).table;
    const std::size_t seats = std::reduce(table.capacities.begin(), table.capacities.end());
    const std::size_t idle = table.agent_count() - std::min(table.agent_count(), seats);
    const std::optional<Seating> best = optimum::best_full_matching(table);
    infeasible += best ? 0 : 1;
    EXPECT_EQ(best ? std::optional(as_gain(table, *total_of(table, *best))) : kNo,
              best_by_trial(table, 0, table.capacities, idle))
        << table;
  }
  EXPECT_GT(infeasible, 100);
}

TEST(Shapes, NoCaseOrSimplerTableHasOneThatWasNotAskedFor) {
  for (unsigned bits = 0; bits < 16; ++bits) {
    const Shapes with{(bits & 1U) != 0, (bits & 2U) != 0, (bits & 4U) != 0, (bits & 8U) != 0};
    const Numbers numbers = std::array{Numbers::kInt32, Numbers::kDouble, Numbers::kExact}[bits % 3];
    const kit::CaseList cases({.cases = 200, .numbers = numbers, .with = with, .minimize = bits % 5 == 0});
    Shapes seen;
    const auto note = [&](const WholeTable& table) {
      const Shapes has = shapes_of(table);
      seen = {seen.negative || has.negative, seen.forbidden || has.forbidden, seen.more_agents || has.more_agents,
              seen.seats || has.seats};
      EXPECT_LE(table.item_count(), table.agent_count());
      return false;
    };
    for (std::size_t index = 0; index < cases.size(); ++index) {
      const kit::Case sample = cases.at(index);
      EXPECT_TRUE(kit::is_case_id(sample.id) && conformance::holds(numbers, sample.table)) << sample.id;
      note(sample.table);
      if (index % 40 == 1) kit::offer_simpler(sample.table, note, numbers);
    }
    EXPECT_TRUE(seen == with) << bits;
  }
}

TEST(Shapes, KeepTheirIdsAndTables) {
  const Campaign campaign{.numbers = Numbers::kDouble, .with = Shapes::all()};
  std::uint64_t digest = 0;
  for (const kit::Step& step : kit::further_steps(campaign, 40)) {
    if ((step.pattern != kit::kVaried && step.pattern != kit::kPlain) ||
        step.number % (step.pattern == kit::kPlain ? 499 : 7) != 0)
      continue;
    const kit::Case sample = step.draw(campaign);
    std::ostringstream text;
    text << sample.id << sample.table;
    for (const char letter : text.view()) digest = (digest * 1'000'003) + static_cast<unsigned char>(letter);
  }
  EXPECT_EQ(digest, 12597130394149971871U);
}

std::string verdict_of(const TableClaim& claim, const WholeTable& table, const Campaign& campaign = {}) {
  const auto failure = check_whole_table([&](const WholeTable&) { return claim; }, table, campaign);
  return failure ? std::string(name(failure->verdict)) : "pass";
}

/// -1 gets nothing.
TableClaim giving(std::initializer_list<int> items, std::optional<ByAgent<Value>> payments = kNo) {
  std::vector<std::optional<Item>> matching;
  for (const int item : items) matching.push_back(item < 0 ? kNo : std::optional(Item(item)));
  return {.matching = Seating(matching), .payments = std::move(payments)};
}

TEST(Shapes, EachWrongResultHasItsVerdict) {
  const auto barely = WholeTable::from_rows({{-5, 9}, {kNo, 1}});
  EXPECT_EQ(verdict_of(giving({0, 1}), barely), "pass");
  EXPECT_EQ(verdict_of({{Agent(1), Agent(0)}}, barely), "pass");
  EXPECT_EQ(verdict_of({{Agent(0), Agent(1)}}, barely), "invalid-matching");
  EXPECT_EQ(verdict_of(giving({1, 0}), barely), "invalid-matching");
  EXPECT_EQ(verdict_of(giving({1, -1}), barely), "invalid-matching");
  EXPECT_EQ(verdict_of({.infeasible = true}, barely), "false-infeasible");

  const auto hopeless = WholeTable::from_rows({{1, kNo}, {2, kNo}});
  EXPECT_EQ(verdict_of({.infeasible = true}, hopeless), "pass");
  EXPECT_EQ(verdict_of(giving({-1, 0}), hopeless), "invalid-matching");
  EXPECT_EQ(verdict_of({.matching = {kNo, Item(0)}, .infeasible = true}, hopeless), "protocol-error");

  const auto jobs = WholeTable::from_rows({{4}, {7}, {5}}, true, {2});
  EXPECT_EQ(verdict_of(giving({0, -1, 0}), jobs), "pass");
  EXPECT_EQ(verdict_of(giving({0, 0, -1}), jobs), "suboptimal");
  EXPECT_EQ(verdict_of(giving({0, 0, 0}), jobs), "protocol-error");
  EXPECT_EQ(verdict_of(giving({0, -1, -1}), jobs), "invalid-matching");
  // Each worker is paid the cost of the next cheapest.
  EXPECT_EQ(verdict_of(giving({0, -1, 0}, {{-7, 0, -7}}), jobs), "pass");
  EXPECT_EQ(verdict_of(giving({0, -1, 0}, {{7, 0, 7}}), jobs), "wrong-payments");
}

TEST(Shapes, ATableThatDoesNotFitTogetherIsRefused) {
  EXPECT_THROW(WholeTable::from_rows({{1, 2}, {3}}), InputError);
  EXPECT_THROW(WholeTable::from_rows({{1, 2}}, false, {1}), InputError);
  EXPECT_THROW(WholeTable::from_rows({{1, 2}}, false, {1, 0}), InputError);
  EXPECT_THROW(WholeTable::from_rows({{1, 2}}, true, {}, {{Item(1), Item(0)}}), InputError);
  EXPECT_THROW(WholeTable::from_rows({{kNo, 2}}, false, {}, {{Item(0), Item(1)}}), InputError);
  EXPECT_THROW(test_learner(zoo::brute_force, {.minimize = true}), InputError);
  EXPECT_THROW(test_solver([](const Instance&) { return Claim(); }, {.with = {.forbidden = true}}), InputError);
  EXPECT_THROW(test_table_solver(solved, {.tolerance = 0}), InputError);
}

/// A right solver that is shown another table.
TableSolver misreading(const std::function<void(WholeTable&)>& edit) {
  return [edit](WholeTable table) {
    edit(table);
    return solved(table);
  };
}

TableSolver misreading_cells(const std::function<WholeTable::Cell(const WholeTable::Cell&, const ValueSpan&)>& map) {
  return misreading([map](WholeTable& table) {
    const ValueSpan span = span_of(table);
    for (const Agent agent : table.agents()) {
      for (WholeTable::Cell& cell : table.values.row(agent)) cell = map(cell, span);
    }
  });
}

TEST(Shapes, CatchTheFaultsOfPublishedSolversAndOnlyWhenAskedFor) {
  using Cell = WholeTable::Cell;
  struct Fault {
    Shapes with;
    TableSolver solver;
    Verdict verdict;
  };
  const TableSolver small_stand_in = [](const WholeTable& table) {
    TableClaim claim =
        misreading_cells([](const Cell& cell, const ValueSpan& span) { return cell.value_or(-span.most - 1); })(table);
    return total_of(table, claim.matching) ? claim : TableClaim{.infeasible = true};
  };
  const TableSolver first_rows_only = misreading([](WholeTable& table) {
    for (std::size_t agent = table.item_count(); agent < table.agent_count(); ++agent) {
      std::ranges::fill(table.values.row(Agent(agent)), kNo);
    }
  });
  const std::vector<Fault> faults = {
      {{.negative = true},
       misreading_cells([](const Cell& cell, const ValueSpan&) { return std::max(cell, {0}); }),
       Verdict::kSuboptimal},
      {{.forbidden = true},
       misreading_cells([](const Cell& cell, const ValueSpan&) { return cell.value_or(0); }),
       Verdict::kInvalidMatching},
      {{.forbidden = true}, small_stand_in, Verdict::kFalseInfeasible},
      {{.more_agents = true}, first_rows_only, Verdict::kSuboptimal},
      {{.seats = true},
       misreading([](WholeTable& table) {
         for (std::size_t& seats : table.capacities) seats = seats > 2 ? table.agent_count() : seats;
       }),
       Verdict::kProtocolError}};
  for (const auto& [with, solver, verdict] : faults) {
    EXPECT_TRUE(solves_tables(solver, {.cases = 200}));
    const TableSummary summary = test_table_solver(solver, {.climb = 0, .with = with});
    ASSERT_TRUE(summary.failure) << name(verdict);
    EXPECT_EQ(summary.failure->verdict, verdict) << summary.report;
    EXPECT_LE(summary.failure->table.agent_count(), 4) << summary.report;
    EXPECT_TRUE(check_whole_table(solver, summary.failure->table));
  }
  EXPECT_FALSE(solves_tables(misreading([](WholeTable& table) { table.minimize = false; }), {.minimize = true}));
  EXPECT_TRUE(solves_tables(solved, {.cases = 600, .with = Shapes::all(), .minimize = true}));
}

TEST(Seats, WorkForLearnersOnTheOracle) {
  const Summary summary = test_learner(zoo::brute_force, {.cases = 300, .sizes = {4}, .with = {.seats = true}});
  EXPECT_TRUE(summary.passed && summary.report.find("shapes: seats") != std::string::npos) << summary.report;
  const auto one_query = [](Oracle& oracle) {
    oracle.query(Agent(0), {});
    return Sequence{Agent(0), Agent(1), Agent(2)};
  };
  const Table<Value> values = Instance::from_rows({{5, 0, 0}, {5, 0, 0}, {1, 0, 0}}).values();
  EXPECT_EQ(check_instance(one_query, Instance(values, {}, {2, 1, 1}))->verdict, Verdict::kUnjustified);
  EXPECT_FALSE(check_instance(one_query, Instance(Table<Value>(3, 1), {}, {3})));
}

TEST(Doubles, ConvertExactlyAndPrintShortly) {
  for (const char* text :
       {"0.1", "-0.03", "1e+30", "5e-324", "1.7976931348623157e+308", "3", "0.30000000000000004", "1e-05"}) {
    const double number = std::strtod(text, nullptr);
    EXPECT_EQ(nearest_double(Value::parse(text)), number) << text;
    EXPECT_EQ(nearest_double(exact_value(number)), number) << text;
    EXPECT_EQ(double_text(exact_value(number)), text);
  }
  const Value tie = power(2, 53) + 1;
  EXPECT_EQ(rounded_to_double(tie), tie - 1);
  EXPECT_EQ(rounded_to_double(tie + power(3, -100)), tie + 1);
  EXPECT_EQ(with_decimals("has " + exact_value(0.1).to_string() + ", not 1/3 or 0.10"), "has 0.1, not 1/3 or 0.10");
}

TEST(Doubles, MayLoseALittleOnlyWhereSumsRound) {
  const auto verdict = [](const char* stand_in, const char* second_best, std::optional<Value> tolerance = kNo) {
    const Value vast = Value::parse(stand_in);
    const auto costs = WholeTable::from_rows({{Value::parse("0.1"), Value::parse(second_best), vast}}, true);
    return verdict_of(giving({1}), costs, {.numbers = Numbers::kDouble, .tolerance = std::move(tolerance)});
  };
  EXPECT_EQ(verdict("1", "0.10000000000000002"), "pass");
  EXPECT_EQ(verdict("1", "0.10000000000000002", 0), "suboptimal");
  EXPECT_EQ(verdict("1", "0.100000001"), "suboptimal");
  EXPECT_EQ(verdict("1e30", "0.2"), "suboptimal");
  EXPECT_EQ(verdict("1e30", "0.2", 1), "pass");
  const Value large = power(2, 50);
  EXPECT_EQ(verdict_of(giving({0}), WholeTable::from_rows({{large, large + 1}}), {.numbers = Numbers::kDouble}),
            "suboptimal");
}

/// Shortest augmenting paths in `Real`, for at least as many items as agents.
template <class Real>
TableClaim in_floating_point(const WholeTable& table) {
  constexpr Real kNever = std::numeric_limits<Real>::infinity();
  const std::size_t none = table.item_count();
  std::vector<Real> utility(table.agent_count());
  std::vector<Real> price(none + 1);
  std::vector<std::optional<Agent>> holder(none + 1);
  for (const Agent newcomer : table.agents()) {
    std::vector<Real> slack(none, kNever);
    std::vector<std::size_t> before(none);
    std::set<std::size_t> reached;
    std::size_t last = none;
    for (holder[none] = newcomer; holder[last];) {
      reached.insert(last);
      std::size_t next = none;
      for (std::size_t item = 0; item < none; ++item) {
        if (reached.contains(item)) continue;
        const WholeTable::Cell& cell = table.values(*holder[last], Item(item));
        const Real gain = cell ? static_cast<Real>(nearest_double(as_gain(table, *cell))) : -kNever;
        const Real gap = utility[holder[last]->index()] - gain + price[item];
        if (gap < slack[item]) std::tie(slack[item], before[item]) = std::pair(gap, last);
        if (next == none || slack[item] < slack[next]) next = item;
      }
      const Real step = slack[next];
      if (step == kNever) return {.infeasible = true};
      for (Real& gap : slack) gap -= step;
      for (const std::size_t item : reached) utility[holder[item]->index()] -= step, price[item] += step;
      last = next;
    }
    for (; last != none; last = before[last]) holder[last] = holder[before[last]];
  }
  TableClaim claim{.matching = Seating(table.agent_count())};
  for (const Item item : table.items()) {
    if (holder[item.index()]) claim.matching[*holder[item.index()]] = item;
  }
  return claim;
}

TEST(Doubles, PassASoundSolverAndCatchThoseThatAreNot) {
  Campaign campaign{
      .cases = 1500, .sizes = {9, 2}, .numbers = Numbers::kDouble, .with = {.negative = true, .forbidden = true}};
  EXPECT_TRUE(solves_tables(in_floating_point<double>, campaign));
  campaign.minimize = true;
  EXPECT_TRUE(solves_tables(in_floating_point<double>, campaign));
  EXPECT_FALSE(solves_tables(in_floating_point<float>, campaign));
  // Turning costs into gains by way of the greatest cost is exact on all tables whose sums are.
  const TableSolver from_the_top = misreading([](WholeTable& table) {
    const Value top = span_of(table).most;
    table = rewritten(table, [&](Agent, Item, const Value& cost) { return rounded_to_double(top - cost); });
    table.minimize = false;
  });
  const TableSummary summary = test_table_solver(from_the_top, {.numbers = Numbers::kDouble, .minimize = true});
  ASSERT_TRUE(summary.failure);
  EXPECT_FALSE(conformance::sums_exactly(Numbers::kDouble, summary.failure->table));
  EXPECT_EQ(summary.report.find("000000000000/"), std::string::npos) << summary.report;
  campaign.tolerance = 0;
  EXPECT_FALSE(solves_tables(in_floating_point<double>, campaign));
}

/// Runs only the samples of one size, with no clock.
kit::Report sampled(const TableSolver& solver, std::size_t agents, std::size_t items, std::uint64_t seed) {
  const Campaign campaign{.cases = 1, .seed = seed, .with = {.more_agents = true}};
  kit::RunOptions options{.max_failures = 1, .shrink_time = 0s, .climb = kit::plan_climb(campaign, true, true)};
  options.climb->least_time_for_samples = options.climb->most_time_for_samples = 24h;
  options.climb->only.emplace();
  for (const kit::Step& step : kit::further_steps(campaign, kit::kUsualClimb)) {
    if (step.pattern == kit::kPlain && step.agents == agents && step.items == items)
      options.climb->only->insert(step.number);
  }
  return kit::run_campaign(kit::CaseList(campaign), kit::functions(kit::Contestant(solver), {}), options);
}

TEST(Samples, CoverEachSizeOftenEnoughForAFaultOfOneInAHundred) {
  std::map<std::pair<std::size_t, std::size_t>, std::size_t> counts;
  for (const kit::Step& step : kit::further_steps({.with = {.more_agents = true}}, kit::kUsualClimb)) {
    if (step.pattern == kit::kPlain) ++counts[{step.agents, step.items}];
  }
  EXPECT_EQ(counts.size(), 14 * 14);
  for (const auto& [size, count] : counts) EXPECT_LT(power(Value(99) / 100, static_cast<int>(count)) * 20, 1);

  const TableSolver rarely_wrong = [](const WholeTable& table) {
    std::ostringstream text;
    text << table;
    const auto mix = [](std::uint64_t sum, char letter) {
      return ((sum * 131) + static_cast<unsigned char>(letter)) % 1'000'003;
    };
    const bool unlucky = std::accumulate(text.view().begin(), text.view().end(), std::uint64_t{0}, mix) % 100 == 0;
    return unlucky && table.agent_count() > 1 ? TableClaim{.infeasible = true} : solved(table);
  };
  for (const auto& [agents, items] : {std::pair(4, 5), {8, 8}, {13, 3}, {11, 16}}) {
    EXPECT_TRUE(sampled(rarely_wrong, agents, items, 1).failed()) << agents << 'x' << items;
  }
  EXPECT_EQ(kit::Tally(sampled(solved, 3, 3, 0)).sampled_side, 3);
}

TEST(Timeout, MakesAVerdictOfAHangAndOfASignal) {
  const auto stumbling = [](void (*stumble)()) {
    return [stumble](const WholeTable& table) {
      if (table.agent_count() > 1) stumble();
      return solved(table);
    };
  };
  const auto table = WholeTable::from_rows({{1, 2}, {3, kNo}});
  EXPECT_EQ(check_whole_table(stumbling([] { std::this_thread::sleep_for(1h); }), table, {.timeout = 200ms})->verdict,
            Verdict::kTimeout);
  const auto killed = test_table_solver(stumbling([] { std::raise(SIGKILL); }), {.cases = 9, .timeout = 60s}).failure;
  EXPECT_TRUE(killed->verdict == Verdict::kCrash && killed->table.agent_count() == 2);
  const auto thrown = check_whole_table(stumbling([] { throw std::range_error("too far"); }), table, {.timeout = 60s});
  EXPECT_NE(thrown->report.find("too far"), std::string::npos);
  EXPECT_TRUE(
      solves_tables(stumbling([] { std::puts("chatter"); }), {.cases = 100, .with = Shapes::all(), .timeout = 60s}));
  EXPECT_TRUE(conforms(zoo::brute_force, {.cases = 40, .sizes = {3}, .with = {.seats = true}, .timeout = 60s}));
}

}  // namespace
}  // namespace seriatim::testing
