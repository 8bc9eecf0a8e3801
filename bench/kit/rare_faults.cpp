// Fuzzing beside plain sampling, in equal processor time: rare_faults [SECONDS [SEEDS]]
//
// Each fault is a buffer that is a little too small. It is sized for the most that the default run of `seriatim test`
// needs of some count at some size, plus a margin, so that run misses it by construction. The kit sees none of the
// counts. One run of a right program therefore shows for all faults at once which of them it would have set off.
#include <algorithm>
#include <ctime>
#include <iostream>
#include <map>
#include <set>

#include "kit/cases/cases.hpp"
#include "kit/zoo/learners.hpp"
#include "model/whole_table.hpp"
#include "seriatim/testing/fuzz.hpp"

namespace seriatim::testing {
namespace {

constexpr std::size_t kMostAgents = 7;

using Counts = std::map<std::string, std::uint64_t>;
/// The most that was needed, by count and size.
using Records = std::map<std::pair<std::string, std::size_t>, std::uint64_t>;

/// Counts what Algorithm 1 changes from round to round, and keeps its states from the kit.
class RoundCounter final : public Examiner {
 public:
  explicit RoundCounter(Examiner& oracle) : oracle_(oracle) {}

  [[nodiscard]] std::size_t agent_count() const override { return oracle_.agent_count(); }
  [[nodiscard]] std::size_t item_count() const override { return oracle_.item_count(); }
  Answer query(Agent agent, std::span<const Agent> after) override { return oracle_.query(agent, after); }

  void report(const ProxyState& state) override {
    if (last_) {
      const bool known = state.known.size() != last_->known.size();
      const bool lowered = state.weights != last_->weights;
      counts["lowerings"] += lowered && !known ? 1 : 0;
      counts["swaps"] += lowered || known ? 0 : 1;
      swaps_in_a_row_ = lowered || known ? 0 : swaps_in_a_row_ + 1;
      counts["swaps in a row"] = std::max(counts["swaps in a row"], swaps_in_a_row_);
      for (const Agent agent : state.weights.agents()) {
        if (state.rankings[agent.index()] == last_->rankings[agent.index()]) continue;
        counts["new rankings of one agent"] = std::max(counts["new rankings of one agent"], ++rerankings_[agent]);
      }
    }
    last_ = state;
  }

  Counts counts;

 private:
  Examiner& oracle_;
  std::optional<ProxyState> last_;
  std::uint64_t swaps_in_a_row_ = 0;
  std::map<Agent, std::uint64_t> rerankings_;
};

/// The Hungarian method with one price step at a time.
TableClaim counted_hungarian(const WholeTable& table, Counts& counts) {
  const Item root(table.item_count());
  ByAgent<Value> utility(table.agent_count());
  ByItem<Value> price(table.item_count() + 1);
  ByItem<std::optional<Agent>> holder(table.item_count() + 1);
  for (const Agent newcomer : table.agents()) {
    std::map<Item, std::pair<Value, Item>> slack;
    std::set<Item> reached;
    ByItem<Item> before(table.item_count());
    Item last = root;
    for (holder[root] = newcomer; holder[last];) {
      reached.insert(last);
      slack.erase(last);
      for (const Item item : table.items()) {
        if (reached.contains(item)) continue;
        const Value gap = utility[*holder[last]] + price[item] - table.values(*holder[last], item).value();
        const auto [known, first] = slack.try_emplace(item, gap, last);
        counts["tied paths"] += !first && gap == known->second.first ? 1 : 0;
        if (first || gap >= known->second.first) continue;
        known->second = {gap, last};
        ++counts["shorter paths"];
      }
      last = std::ranges::min_element(slack, {}, [](const auto& entry) { return entry.second.first; })->first;
      const Value step = slack[last].first;
      ++counts[step == 0 ? "steps of 0" : "price steps"];
      for (auto& [item, path] : slack) path.first -= step;
      for (const Item item : reached) utility[*holder[item]] -= step, price[item] += step;
      before[last] = slack[last].second;
    }
    for (; last != root; last = before[last], ++counts["moves"]) holder[last] = holder[before[last]];
  }
  TableClaim claim{.matching = Seating(table.agent_count())};
  for (const Item item : table.items()) {
    if (holder[item]) claim.matching[*holder[item]] = item;
  }
  return claim;
}

enum class Way : std::uint8_t { kDefaultRun, kSampling, kFuzzing };

Records run(bool table, Way way, std::uint64_t seed, std::clock_t seconds) {
  Records records;
  const std::clock_t end = std::clock() + (seconds * CLOCKS_PER_SEC);
  const auto record = [&](std::size_t agents, std::size_t items, const Counts& counts) {
    if (way != Way::kDefaultRun && std::clock() >= end) throw Cancelled();
    if (agents < 4 || agents != items) return;
    for (const auto& [name, count] : counts) records[{name, agents}] = std::max(records[{name, agents}], count);
  };
  const LearnerFunction learner =
      [&, inner = zoo::algorithm_1({.reporting = zoo::Reporting::kBeforeQueries})](Examiner& oracle) {
        RoundCounter counter(oracle);
        Sequence sequence = inner(counter);
        record(oracle.agent_count(), oracle.item_count(), counter.counts);
        return sequence;
      };
  const TableSolver solver = [&](const WholeTable& shown) {
    Counts counts;
    TableClaim claim = counted_hungarian(shown, counts);
    record(shown.agent_count(), shown.item_count(), counts);
    return claim;
  };
  Campaign campaign{.cases = kit::kMostCases, .seed = seed, .sizes = {kMostAgents}};
  if (way == Way::kDefaultRun) campaign = {.climb = kMostAgents};
  try {
    const bool passed = way == Way::kFuzzing ? table ? fuzz_table_solver(solver, campaign).passed
                                                     : fuzz_learner(learner, campaign).passed
                        : table              ? test_table_solver(solver, campaign).passed
                                             : test_learner(learner, campaign).passed;
    if (!passed) throw InvariantViolation("a right program has failed");
  } catch (const Cancelled&) {  // NOLINT(bugprone-empty-catch): its time is up
  }
  return records;
}

/// Of the faults with margins of 0, 10% and 25%, by count.
void add_caught(const Records& needed, const Records& reached, std::map<std::string, int>& caught) {
  for (const auto& [key, most] : needed) {
    for (const std::uint64_t percent : {100, 110, 125}) {
      caught[key.first] += reached.contains(key) && reached.at(key) * 100 > most * percent ? 1 : 0;
    }
  }
}

}  // namespace
}  // namespace seriatim::testing

int main(int argc, char** argv) {
  using namespace seriatim::testing;
  const std::clock_t seconds = argc > 1 ? std::stoi(argv[1]) : 10;
  const std::uint64_t seeds = argc > 2 ? std::stoul(argv[2]) : 5;
  std::cout << "| Program | Count | Faults x seeds | Caught by sampling | Caught by fuzzing |\n|---|---|--:|--:|--:|\n";
  for (const bool table : {false, true}) {
    const Records needed = run(table, Way::kDefaultRun, 0, 0);
    std::map<std::string, int> sampled;
    std::map<std::string, int> fuzzed;
    for (std::uint64_t seed = 1; seed <= seeds; ++seed) {
      add_caught(needed, run(table, Way::kSampling, seed, seconds), sampled);
      add_caught(needed, run(table, Way::kFuzzing, seed, seconds), fuzzed);
    }
    for (const auto& [name, count] : sampled) {
      std::cout << "| " << (table ? "Hungarian method" : "Algorithm 1") << " | " << name << " | "
                << (kMostAgents - 3) * 3 * seeds << " | " << count << " | " << fuzzed[name] << " |\n"
                << std::flush;
    }
  }
}
