// A RapidCheck property on Seriatim's instances. A counterexample shrinks, and prints as JSON.
#include <seriatim/testing/conformance.hpp>
#include <seriatim/testing/rapidcheck.hpp>

#include "my_learner.hpp"

int main() {
  const bool holds = rc::check("my learner is optimal, also with spare items", [] {
    const seriatim::Instance instance = *seriatim::testing::instances({.max_agents = 4, .max_extra_items = 2});
    if (const auto failure = seriatim::testing::check_instance(my_learner, instance)) RC_FAIL(failure->report);
  });
  return holds ? 0 : 1;
}
