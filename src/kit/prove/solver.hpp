// All that the prover asks of Z3.
#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <span>
#include <variant>
#include <vector>

#include "kit/prove/constraint.hpp"

namespace seriatim::kit::prove {

/// Facts that cannot all hold.
using Conflict = std::vector<Fact>;

/// Decides facts about real unknowns that are at least 0.
class Solver {
 public:
  /// `effort` bounds each question, in Z3's own steps.
  Solver(std::size_t unknowns, std::uint32_t effort);
  ~Solver();

  /// Forms are numbered from 0 in the order of these calls.
  void declare(const Linear& form);

  /// A point where all the facts hold, or some of them that conflict. It is quickest if they begin as the last ones
  /// did. Throws Inconclusive if Z3 gives up.
  std::variant<Point, Conflict> solve(std::span<const Fact> facts);

  /// A point of whole numbers, with as small a sum as Z3 soon finds. `best` is one that is known already.
  std::optional<Point> small_point(std::span<const Fact> facts, std::optional<Point> best);

 private:
  class Z3;
  std::unique_ptr<Z3> z3_;
};

}  // namespace seriatim::kit::prove
