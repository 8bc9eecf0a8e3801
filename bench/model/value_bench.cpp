// One addition and one comparison a cell, the inner loop of every solver here, on exact values and on machine integers.
#include <benchmark/benchmark.h>

#include <cstdint>
#include <ctime>
#include <random>
#include <vector>

#include "seriatim/value.hpp"

namespace seriatim {
namespace {

constexpr std::size_t kCells = 2000;

template <class Number>
double nanoseconds_per_cell(const Number& unit) {
  std::mt19937 random(1);
  std::vector<Number> row(kCells);
  for (Number& cell : row) cell = unit * Number(random() % 1'000'000);
  const Number limit = unit * Number(1'900'000);
  const std::clock_t start = std::clock();
  for (const Number& utility : row) {
    for (const Number& price : row) benchmark::DoNotOptimize(utility + price > limit);
  }
  return 1e9 * static_cast<double>(std::clock() - start) / CLOCKS_PER_SEC / (kCells * kCells);
}

void add_and_compare(benchmark::State& state, const char* unit) {
  double exact = 0;
  double machine = 0;
  for ([[maybe_unused]] const auto iteration : state) {
    exact += nanoseconds_per_cell(Value::parse(unit));
    machine += nanoseconds_per_cell(std::int64_t{1});
  }
  state.counters["nanoseconds"] = exact / static_cast<double>(state.iterations());
  state.counters["vs_int64"] = exact / machine;
}
BENCHMARK_CAPTURE(add_and_compare, small_integers, "1")->Iterations(20);
BENCHMARK_CAPTURE(add_and_compare, cents, "0.01")->Iterations(3);
BENCHMARK_CAPTURE(add_and_compare, around_1e40, "1e34")->Iterations(1);

}  // namespace
}  // namespace seriatim

BENCHMARK_MAIN();
