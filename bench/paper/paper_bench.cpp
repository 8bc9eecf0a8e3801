// Algorithm 1 on agents who share an order, its worst family: what the checks cost, and what memory it needs.
#include <benchmark/benchmark.h>
#include <malloc.h>

#include <algorithm>
#include <ctime>

#include "run/run.hpp"
#include "seriatim/generate.hpp"

namespace seriatim {
namespace {

Instance same_order(const benchmark::State& state) {
  return generate({.family = Family::kSameOrder, .agents = static_cast<std::size_t>(state.range(0)), .seed = 1});
}

/// Checked and unchecked runs alternate, so that their ratio does not depend on the load of the machine.
void checks_cost(benchmark::State& state) {
  const Instance instance = same_order(state);
  std::uint64_t queries = 0;
  const auto seconds = [&](bool checks) {
    const std::clock_t start = std::clock();
    queries = solve(instance, {.learner = Learner::kPaper, .checks = checks}).queries;
    return static_cast<double>(std::clock() - start) / CLOCKS_PER_SEC;
  };
  double checked = 0;
  double unchecked = 0;
  for ([[maybe_unused]] const auto iteration : state) {
    checked += seconds(true);
    unchecked += seconds(false);
  }
  state.counters["queries"] = static_cast<double>(queries);
  state.counters["checked_seconds"] = checked / static_cast<double>(state.iterations());
  state.counters["checked_over_unchecked"] = checked / unchecked;
}
BENCHMARK(checks_cost)->Arg(40)->Iterations(3)->Unit(benchmark::kSecond);

/// The heap in use at the start of each round.
struct HeapWatch final : paper::Listener {
  static double in_use() {
    const auto heap = mallinfo2();
    return static_cast<double>(heap.uordblks + heap.hblkhd);
  }
  void planned(const paper::Proxy& /*proxy*/, const paper::Plan& plan) override {
    peak = std::max(peak, in_use() - before);
    if (plan.round == 1) first_round = peak;
  }

  double before = in_use();
  double first_round = 0;
  double peak = 0;
};

/// Queries grow like n⁴ here, so a steady figure per cell shows that memory follows n² and not the queries.
void memory(benchmark::State& state) {
  const Instance instance = same_order(state);
  const auto cells = static_cast<double>(instance.agent_count() * instance.item_count());
  for ([[maybe_unused]] const auto iteration : state) {
    HeapWatch watch;
    Observers observers;
    observers.paper.add(watch);
    TableOracle oracle(instance);
    state.counters["queries"] =
        static_cast<double>(run(oracle, &instance, {.learner = Learner::kPaper}, observers).queries);
    state.counters["peak_bytes_per_cell"] = watch.peak / cells;
    state.counters["peak_over_first_round"] = watch.peak / watch.first_round;
  }
}
BENCHMARK(memory)->Arg(20)->Arg(40)->Arg(60)->Iterations(1)->Unit(benchmark::kSecond);

}  // namespace
}  // namespace seriatim

BENCHMARK_MAIN();
