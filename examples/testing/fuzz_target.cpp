// A libFuzzer target: coverage of your learner steers the search among tie-heavy instances.
#include <cstdlib>
#include <iostream>

#include <seriatim/generate.hpp>
#include <seriatim/testing/conformance.hpp>

#include "my_learner.hpp"

// NOLINTNEXTLINE(readability-identifier-naming): libFuzzer's name
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  const seriatim::Instance instance = seriatim::decode_instance({data, size}, {.max_agents = 4});
  if (const auto failure = seriatim::testing::check_instance(my_learner, instance)) {
    std::cerr << failure->report;
    std::abort();
  }
  return 0;
}
