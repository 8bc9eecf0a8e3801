// dlib's max_cost_assignment, for square tables of integers. Build it with c++ -std=c++17, and test it with:
// seriatim test --table --numbers int64 --extra-items 0 -- ./a.out
#include <dlib/optimization/max_cost_assignment.h>

#include "adapter.hpp"

namespace {

adapter::Result solve(const adapter::Table<std::int64_t>& table) {
  dlib::matrix<std::int64_t> values(table.agents, table.items);
  for (const auto& [agent, item, value] : table.edges) values(agent, item) = value;
  const std::vector<long> items = dlib::max_cost_assignment(values);
  return adapter::Matching(items.begin(), items.end());
}

}  // namespace

int main() { adapter::serve(solve); }
