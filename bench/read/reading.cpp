// Reading an n by n table from memory into the model. Each row of the report has two counters:
//   ns_per_cell   stays level as n grows if reading is linear
//   vs_strtod     the time over that of a loop that only calls strtod on the same text, in the same run
#include <benchmark/benchmark.h>

#include <array>
#include <charconv>
#include <cstdlib>
#include <ctime>
#include <random>
#include <sstream>
#include <string>
#include <vector>

#include "model/text.hpp"
#include "seriatim/read.hpp"

namespace seriatim {
namespace {

enum class Shape : std::uint8_t { kIntegers, kDecimals, kDoubles, kList, kJson };

std::string cell_text(Shape shape, std::mt19937_64& random) {
  if (shape == Shape::kDecimals) return concat(random() % 10'000, '.', 10 + (random() % 90));
  if (shape != Shape::kDoubles) return concat(random() % 1'000'000);
  // As Python prints a random number below 1: up to 17 significant digits.
  std::array<char, 32> digits{};
  const double number = std::generate_canonical<double, 53>(random);
  return {digits.data(), std::to_chars(digits.data(), digits.data() + digits.size(), number).ptr};
}

std::string table_text(Shape shape, std::size_t n) {
  std::mt19937_64 random(n);
  std::string text = shape == Shape::kJson ? "{\"values\": [" : (shape == Shape::kList ? "agent,item,value" : "name");
  for (std::size_t item = 0; item < n && shape < Shape::kList; ++item) text += concat(",room ", item);
  for (std::size_t agent = 0; agent < n; ++agent) {
    if (shape < Shape::kList) text += concat("\nguest ", agent);
    for (std::size_t item = 0; item < n; ++item) {
      if (shape == Shape::kList) text += concat("\nguest ", agent, ",room ", item);
      text += shape != Shape::kJson || item > 0 ? "," : (agent == 0 ? "[" : "],\n[");
      text += cell_text(shape, random);
    }
  }
  return shape == Shape::kJson ? text + "]]}" : text;
}

double cpu_seconds_of(const auto& work) {
  const std::clock_t start = std::clock();
  work();
  return static_cast<double>(std::clock() - start) / CLOCKS_PER_SEC;
}

void read_doubles(const std::string& text) {
  std::vector<double> numbers;
  for (const char* at = text.c_str(); *at != '\0';) {
    char* end = nullptr;
    if (*at >= '0' && *at <= '9') numbers.push_back(std::strtod(at, &end));
    at = end == nullptr ? at + 1 : end;
  }
  benchmark::DoNotOptimize(numbers.data());
}

void read_table(benchmark::State& state, Shape shape) {
  const auto n = static_cast<std::size_t>(state.range(0));
  const std::string text = table_text(shape, n);
  std::istringstream bytes(text);
  double seconds = 0;
  for ([[maybe_unused]] const auto iteration : state) {
    bytes.clear();
    bytes.seekg(0);
    seconds += cpu_seconds_of([&] { benchmark::DoNotOptimize(read_problem(bytes, "table").agent_names().size()); });
  }
  seconds /= static_cast<double>(state.iterations());
  state.counters["ns_per_cell"] = seconds * 1e9 / static_cast<double>(n * n);
  state.counters["vs_strtod"] = seconds / cpu_seconds_of([&] { read_doubles(text); });
}

void sizes(benchmark::internal::Benchmark* family) { family->Arg(2000)->Iterations(3)->Unit(benchmark::kMillisecond); }

BENCHMARK_CAPTURE(read_table, csv_integers, Shape::kIntegers)->Apply(sizes);
BENCHMARK_CAPTURE(read_table, csv_decimals, Shape::kDecimals)->Apply(sizes);
BENCHMARK_CAPTURE(read_table, csv_doubles, Shape::kDoubles)->Apply(sizes);
BENCHMARK_CAPTURE(read_table, csv_list, Shape::kList)->Apply(sizes);
BENCHMARK_CAPTURE(read_table, json, Shape::kJson)->Apply(sizes);

}  // namespace
}  // namespace seriatim

BENCHMARK_MAIN();
