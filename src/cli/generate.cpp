#include <iostream>
#include <limits>
#include <memory>

#include "cli/command.hpp"
#include "model/text.hpp"
#include "seriatim/generate.hpp"

namespace seriatim::cli {
namespace {

struct GenerateArguments {
  std::string family;
  std::optional<std::uint64_t> agents;
  std::optional<std::uint64_t> items;
  std::optional<std::uint64_t> seed;
  std::string ties = "random";
};

Family family_named(const std::string& word) {
  std::string known;
  for (const Family family : {Family::kUniform, Family::kTies, Family::kCorrelated, Family::kSameOrder,
                              Family::kProduct, Family::kDrift, Family::kShuffledDrift, Family::kTurning}) {
    if (name(family) == word) return family;
    known += concat(known.empty() ? "" : ", ", name(family));
  }
  throw InputError(concat("there is no family '", word, "': choose one of ", known));
}

Exit print_instance(const GenerateArguments& arguments) {
  const Family family = family_named(arguments.family);
  if (!arguments.agents) throw InputError("give the number of agents with -n");
  write_generated(std::cout, {.family = family,
                              .agents = *arguments.agents,
                              .items = arguments.items.value_or(0),
                              .seed = arguments.seed.value_or(0),
                              .ties = arguments.ties == "random" ? TieOrder::kRandom : TieOrder::kByItem});
  return Exit::kSuccess;
}

}  // namespace

void add_generate(Command& program) {
  const auto arguments = std::make_shared<GenerateArguments>();
  Command command = program.subcommand("generate", "Print an instance as JSON, the same on every platform");
  command.positional("FAMILY", arguments->family, "One of the families below");
  command.number("-n,--agents", arguments->agents, 1, 10'000, "Number of agents");
  command.number("-m,--items", arguments->items, 1, 1'000'000, "Number of items, at least n (default: n)");
  command.number("--seed", arguments->seed, 0, std::numeric_limits<std::uint64_t>::max(), "Seed (default: 0)");
  command.choice("--ties", arguments->ties, {"random", "item"}, "How each agent ranks items of equal value");
  command.footer(
      "Families, for agent i and item j counted from 0:\n"
      "  uniform         random in [0, 1000000)\n"
      "  ties            random from 0 to 4\n"
      "  correlated      random in [0, 1000000) for each item, plus a private [0, 300000)\n"
      "  same-order      1000(m - j) plus a random [0, 1000)\n"
      "  product         (i + 1)(j + 1)\n"
      "  drift           odd agents want only the first half of the items; the even\n"
      "                  drift from the second half to the first\n"
      "  shuffled-drift  the same rows in a random order\n"
      "  turning         two random traits of each item, weighted cos(3i/n) and sin(3i/n)\n\n"
      "A table may have up to 100 million cells.");
  command.action([arguments] { return print_instance(*arguments); });
}

}  // namespace seriatim::cli
