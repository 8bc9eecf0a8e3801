// A learner that costs next to nothing, so that the kit's own pace shows: it asks one query, waits for the answer, and
// asks again until the budget ends the run.
#include <algorithm>
#include <iostream>

#include "wire/wire_oracle.hpp"

int main() {
  using namespace seriatim;
  std::ios::sync_with_stdio(false);
  wire::WireOracle oracle(std::cin, std::cout, "standard input");
  if (!oracle.next_instance()) return 0;
  Sequence order;
  for (const Agent agent : IdRange<Agent>(oracle.agent_count())) order.push_back(agent);
  while (true) {
    for (std::size_t turn = 0; turn < order.size(); ++turn) oracle.query(order[turn], std::span(order).first(turn));
    std::ranges::next_permutation(order);
  }
}
