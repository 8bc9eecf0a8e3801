// The two questions that are put to Z3. Only encodings.cpp sees Z3's types.
#pragma once

#include <cstdint>
#include <optional>
#include <string_view>

#include "seriatim/cross_check.hpp"
#include "seriatim/instance.hpp"

namespace seriatim::z3_check {

struct Reply {
  /// False if Z3 gave up.
  bool decided = false;
  /// A sequence that is claimed to give more than the outcome in question.
  std::optional<Sequence> better = std::nullopt;
};

Reply find_better_sequence(const Instance& instance, const Matching& outcome, std::uint32_t effort);
Reply find_better_matching(const Instance& instance, const Matching& outcome, std::uint32_t effort);

/// Plays the reply's sequence, and throws InvariantViolation if it is no better. `rival` is "matching" or the like.
CrossCheck judge(const Instance& instance, const Value& welfare, const Reply& reply, std::string_view rival);

}  // namespace seriatim::z3_check
