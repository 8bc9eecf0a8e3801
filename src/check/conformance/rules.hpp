#pragma once

#include "check/conformance/numbers.hpp"
#include "seriatim/testing/conformance.hpp"

namespace seriatim::conformance {

/// What a learner is held to.
struct Rules {
  Rules(const testing::Budget& queries = {}) : budget(queries) {}  // NOLINT(google-explicit-constructor)

  /// How far short of the best a result may fall. `matchings` are those that are compared.
  [[nodiscard]] Value allowed_loss(const WholeTable& truth, std::initializer_list<Seating> matchings) const {
    return numbers != Numbers::kDouble || sums_exactly(numbers, truth) ? 0 : tolerance * scale_of(truth, matchings);
  }

  testing::Budget budget;
  /// The learner sees all values, so it needs no query to justify its result, which may be a matching.
  bool table = false;
  Numbers numbers = Numbers::kExact;
  Value tolerance = usual_tolerance();
  /// For a learner that is known to repeat itself and yet to finish.
  bool may_loop = false;
};

}  // namespace seriatim::conformance
