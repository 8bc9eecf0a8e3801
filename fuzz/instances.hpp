// What the targets that take an instance share. Each defines limits() and check().
#pragma once

#include <cstdlib>
#include <iostream>

#include "seriatim/testing/fuzz.hpp"

namespace seriatim::fuzz {

testing::Campaign limits();
void check(const Instance& instance);

inline void require(bool holds, const char* claim, const Instance& instance) {
  if (holds) return;
  std::cerr << "false: " << claim << '\n' << instance << '\n';
  std::abort();
}

}  // namespace seriatim::fuzz

// NOLINTBEGIN(readability-identifier-naming, misc-definitions-in-headers): libFuzzer's names, once in each target
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  seriatim::fuzz::check(seriatim::testing::instance_in({data, size}, seriatim::fuzz::limits()));
  return 0;
}

extern "C" std::size_t LLVMFuzzerCustomMutator(std::uint8_t* data, std::size_t size, std::size_t room, unsigned seed) {
  return seriatim::testing::mutate_instance({data, room}, size, seed, seriatim::fuzz::limits());
}
// NOLINTEND(readability-identifier-naming, misc-definitions-in-headers)
