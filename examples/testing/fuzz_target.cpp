// A libFuzzer target: coverage of your learner steers the search among tie-heavy instances.
#include <cstdlib>
#include <iostream>

#include <seriatim/testing/fuzz.hpp>

#include "my_learner.hpp"

const seriatim::testing::Campaign kLimits = {.sizes = {.max_agents = 4}};

// NOLINTNEXTLINE(readability-identifier-naming): libFuzzer's name
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  const seriatim::Instance instance = seriatim::testing::instance_in({data, size}, kLimits);
  if (const auto failure = seriatim::testing::check_instance(my_learner, instance)) {
    std::cerr << failure->report;
    std::abort();
  }
  return 0;
}

// NOLINTNEXTLINE(readability-identifier-naming): libFuzzer's name
extern "C" std::size_t LLVMFuzzerCustomMutator(std::uint8_t* data, std::size_t size, std::size_t room, unsigned seed) {
  return seriatim::testing::mutate_instance({data, room}, size, seed, kLimits);
}
