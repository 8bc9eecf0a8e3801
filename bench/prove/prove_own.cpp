// Proves one of Seriatim's own learners at one size, with all audits on, and prints the paths and the processor time.
#include <ctime>
#include <iostream>
#include <span>
#include <string>

#include "kit/judge/settings.hpp"
#include "kit/prove/own_learners.hpp"
#include "kit/prove/proof.hpp"
#include "model/text.hpp"

namespace seriatim::kit::prove {
namespace {

constexpr std::string_view kUsage =
    "usage: prove_own paper|auction AGENTS ITEMS [SHARD [JOBS [SECONDS]]]\n"
    "ITEMS is a number, or the seats of each item as in 2,1,1. SHARD is K/N.";

std::size_t count_in(std::string_view text, std::size_t most) {
  const std::int64_t count = Value::parse(text).to_int64().value_or(0);
  if (count < 1 || std::cmp_greater(count, most)) throw InputError(concat("expected 1 to ", most, ", not ", text));
  return static_cast<std::size_t>(count);
}

Size size_in(std::string_view agents, std::string_view items) {
  Size size{.agents = count_in(agents, kMostProvedAgents)};
  if (items.find(',') == std::string_view::npos) return Size::plain(size.agents, count_in(items, kMostProvedItems));
  for (std::size_t start = 0; start <= items.size();) {
    const std::size_t end = std::min(items.find(',', start), items.size());
    size.seats.push_back(count_in(items.substr(start, end - start), kMostProvedAgents));
    start = end + 1;
  }
  return size;
}

bool prove_own(const std::vector<std::string>& words) {
  if (words.size() < 3 || words.size() > 6 || (words[0] != "paper" && words[0] != "auction")) {
    throw InputError(std::string(kUsage));
  }
  WalkOptions options;
  if (words.size() > 3) options.shard = parse_shard(words[3]);
  if (words.size() > 5) options.haste.deadline = Clock::now() + parse_seconds(words[5]);
  const Walk walked = walk_function(words[0] == "paper" ? audited_paper : audited_auction, size_in(words[1], words[2]),
                                    options, words.size() > 4 ? count_in(words[4], 128) : 1);
  std::cout << words[0] << ' ' << words[1] << " x " << words[2] << ", shard " << options.shard.number << '/'
            << options.shard.count << ": " << (walked.doubt ? "NOT PROVED" : "proved") << ", " << walked.paths
            << " paths, at most " << walked.most_queries << " queries, " << std::clock() / (CLOCKS_PER_SEC / 1000)
            << " ms of processor time\n";
  if (!walked.doubt) return true;
  std::cout << walked.doubt->cause << '\n';
  for (const WholeTable& instance : walked.doubt->instances) std::cout << instance << '\n';
  return false;
}

}  // namespace
}  // namespace seriatim::kit::prove

int main(int argc, char** argv) {
  try {
    return seriatim::kit::prove::prove_own({argv + 1, argv + argc}) ? 0 : 1;
  } catch (const seriatim::InputError& error) {
    std::cerr << error.what() << '\n';
    return 2;
  }
}
