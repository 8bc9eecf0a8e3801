// Any bytes, taken as a learner's lines in a proof, are refused with an error, or walked so that each probe lies on
// exactly one path and every answer on a path is true of its numbers. Taken as a prover's lines, they do no harm.
#include <cstdint>
#include <cstdlib>
#include <iostream>
#include <sstream>

#include "kit/prove/inconclusive.hpp"
#include "kit/prove/path.hpp"
#include "wire/symbolic.hpp"
#include "wire/wire_oracle.hpp"

namespace seriatim::kit::prove {
namespace {

using Line = std::variant<Comparison, wire::Message>;

void require(bool holds, const char* claim) {
  if (holds) return;
  std::cerr << "failed: " << claim << '\n';
  std::abort();
}

std::vector<Line> script_in(const std::string& text) {
  constexpr std::size_t kMostLines = 7;
  std::vector<Line> script;
  std::istringstream in(text);
  for (std::string line; script.size() < kMostLines && std::getline(in, line);) {
    try {
      const std::optional<wire::SymbolicRequest> request = wire::parse_symbolic(line, "input", 1);
      if (!request) {
        script.emplace_back(wire::parse(line, "input", 1));
      } else if (const auto* comparison = std::get_if<Comparison>(&*request)) {
        const auto again = wire::parse_symbolic(wire::compare_line(*comparison), "output", 1);
        require(std::get<Comparison>(again.value()) == *comparison, "a written comparison reads back the same");
        script.emplace_back(*comparison);
      }
    } catch (const InputError& error) {
      require(*error.what() != '\0', "a refusal has a cause");
    }
  }
  return script;
}

/// What one run was told.
struct Answers {
  std::vector<std::pair<Comparison, bool>> truths;
  std::vector<Conduct::Exchange> exchanges;

  [[nodiscard]] bool fit(const Instance& instance) const {
    TableOracle oracle(instance);
    for (const auto& [query, item] : exchanges) {
      if (oracle.query(query.agent, query.after).item != item) return false;
    }
    for (const auto& [comparison, holds] : truths) {
      Value total = comparison.left.constant;
      for (const auto& [unknown, factor] : comparison.left.parts) {
        total += factor * instance.value(Agent(unknown / 2), Item(unknown % 2));
      }
      const bool above = total > 0 && comparison.relation != Comparison::Relation::kEqual;
      if (holds != (above || (total == 0 && comparison.relation != Comparison::Relation::kAbove))) return false;
    }
    return true;
  }
};

Answers run(const std::vector<Line>& script, Path& path) {
  Answers answers;
  for (const Line& line : script) {
    try {
      if (const auto* comparison = std::get_if<Comparison>(&line)) {
        path.require_revealed(comparison->left);
        answers.truths.emplace_back(*comparison, path.holds(*comparison));
      } else if (const auto* query = std::get_if<wire::Query>(&std::get<wire::Message>(line))) {
        path.query(query->agent, query->after);
      }
    } catch (const conformance::Foul& foul) {
      require(!foul.finding().cause.empty(), "a foul has a cause");
    }
  }
  answers.exchanges = path.conduct().exchanges;
  return answers;
}

void take_as_prover(const std::string& text) {
  std::istringstream in(text);
  std::ostringstream out;
  wire::WireOracle oracle(in, out, "input");
  try {
    for (Value kept; oracle.next_instance();) {
      const Value value = oracle.query(Agent(0), {}).value;
      if (value * 2 > 1 || value == kept) kept = value;
    }
  } catch (const InputError& error) {
    require(*error.what() != '\0', "a refusal has a cause");
  }
}

void check(const std::string& text) {
  take_as_prover(text);
  const std::vector<Line> script = script_in(text);
  const Size size = Size::plain(2, 2);
  static Region region(4, 1'000'000);  // so that conflicts carry over, as they do between paths
  const std::vector<Instance> probes = {Instance::from_rows({{0, 0}, {0, 0}}, {{1, 0}, {0, 1}}),
                                        Instance::from_rows({{1, 1}, {2, 1}}), Instance::from_rows({{9, 1}, {10, 8}}),
                                        Instance::from_rows({{0, Value(1) / 2}, {Value(1) / 3, 1}})};
  std::vector<int> paths(probes.size());
  const Haste no_haste;
  Trail trail(Point(4));
  do {
    Path path(size, {}, 100, no_haste, trail, region);
    const Answers answers = run(script, path);
    require(answers.fit(as_instance(path.example())), "the answers on a path are true of its example");
    for (std::size_t probe = 0; probe < probes.size(); ++probe) paths[probe] += answers.fit(probes[probe]) ? 1 : 0;
  } while (trail.next_run());
  require(paths == std::vector<int>(probes.size(), 1), "each instance lies on exactly one path");
}

}  // namespace
}  // namespace seriatim::kit::prove

// NOLINTNEXTLINE(readability-identifier-naming): libFuzzer's name
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  try {
    seriatim::kit::prove::check(std::string(data, data + size));
  } catch (const seriatim::kit::prove::Inconclusive& error) {
    if (error.reason() != seriatim::kit::prove::Reason::kSolverGaveUp) throw;
  }
  return 0;
}
