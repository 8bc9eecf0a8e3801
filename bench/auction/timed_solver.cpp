// Usage: timed_solver FAMILY N random|item
//        timed_solver FILE
// Reads a file, or generates an instance and writes its values as native 64-bit integers, so that SciPy can take turns
// on the same table. Then each input line "LEARNER CHECKS" is one run of what `solve --timing` covers, in processor
// time, and gets a JSON line.
#include <ctime>
#include <iostream>
#include <span>
#include <string>
#include <vector>

#include "problem/reduction.hpp"
#include "seriatim/generate.hpp"
#include "seriatim/read.hpp"
#include "seriatim/solve.hpp"

namespace seriatim {
namespace {

Family family_named(const std::string& wanted) {
  for (const Family family : {Family::kUniform, Family::kTies, Family::kCorrelated, Family::kSameOrder,
                              Family::kProduct, Family::kDrift, Family::kShuffledDrift, Family::kTurning}) {
    if (name(family) == wanted) return family;
  }
  throw InputError("no family is called " + wanted);
}

Learner learner_named(const std::string& wanted) {
  for (const Learner learner : {Learner::kPaper, Learner::kAuction, Learner::kDirect}) {
    if (name(learner) == wanted) return learner;
  }
  throw InputError("no learner is called " + wanted);
}

void write_values(const Instance& instance) {
  for (const Agent agent : instance.agents()) {
    std::vector<std::int64_t> row;
    for (const Value& value : instance.values().row(agent)) row.push_back(value.to_int64().value());
    std::cout.write(reinterpret_cast<const char*>(row.data()),
                    static_cast<std::streamsize>(std::span(row).size_bytes()));
  }
  std::cout.flush();
}

void serve(const Instance& instance) {
  for (std::string learner, checks; std::cin >> learner >> checks;) {
    const std::clock_t start = std::clock();
    const Solution solution = solve(instance, {.learner = learner_named(learner), .checks = checks == "full"});
    const double seconds = static_cast<double>(std::clock() - start) / CLOCKS_PER_SEC;
    std::cout << R"({"queries":)" << solution.queries << R"(,"welfare":")" << solution.welfare << R"(","seconds":)"
              << seconds << "}\n"
              << std::flush;
  }
}

}  // namespace
}  // namespace seriatim

int main(int argc, char** argv) try {
  using namespace seriatim;
  const std::vector<std::string> words(argv + 1, argv + argc);
  if (words.size() == 1) {
    serve(Reduction::of(read_problem(words[0])).instance());
    return 0;
  }
  if (words.size() != 3) throw InputError("usage: timed_solver FAMILY N random|item, or timed_solver FILE");
  const Instance instance = generate({.family = family_named(words[0]),
                                      .agents = std::stoul(words[1]),
                                      .seed = 1,
                                      .ties = words[2] == "item" ? TieOrder::kByItem : TieOrder::kRandom});
  write_values(instance);
  serve(instance);
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 2;
}
