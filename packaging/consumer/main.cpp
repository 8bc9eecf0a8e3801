// A program that knows Seriatim only as an installed library or a subproject.
#include <iostream>

#include <seriatim/generate.hpp>
#include <seriatim/solve.hpp>

int main() {
  const auto instance = seriatim::Instance::from_rows({{9, 1}, {10, 8}});
  const seriatim::Solution solution = seriatim::solve(instance);
  std::cout << "welfare " << solution.welfare << " after " << solution.queries << " queries\n";
}
