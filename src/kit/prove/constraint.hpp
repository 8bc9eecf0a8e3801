#pragma once

#include <cstddef>
#include <vector>

#include "model/linear.hpp"

namespace seriatim::kit::prove {

/// A value for each unknown.
using Point = std::vector<Value>;

/// A set of the three signs.
using Signs = unsigned;
inline constexpr Signs kNegative = 1;
inline constexpr Signs kZero = 2;
inline constexpr Signs kPositive = 4;
inline constexpr Signs kAnySign = kNegative | kZero | kPositive;

inline Signs sign_of(const Value& value) {
  if (value == 0) return kZero;
  return value > 0 ? kPositive : kNegative;
}

/// That `form` has one of `signs`. Its first coefficient is 1, so that all ways to put a question share one form.
struct Constraint {
  Linear form;
  Signs signs = kAnySign;

  static Constraint of(Comparison comparison) {
    using Relation = Comparison::Relation;
    auto& [left, relation] = comparison;
    const Value first = left.parts.empty() ? 1 : left.parts.front().coefficient;
    const Signs signs =
        (relation == Relation::kEqual ? 0 : sign_of(first)) | (relation == Relation::kAbove ? 0 : kZero);
    if (first != 1) left.scale(first == -1 ? first : 1 / first);
    return {std::move(left), signs};
  }

  bool operator==(const Constraint&) const = default;
};

/// A constraint whose form has been given a number.
struct Fact {
  std::size_t form = 0;
  Signs signs = kAnySign;

  [[nodiscard]] Fact opposite() const { return {form, kAnySign & ~signs}; }
  bool operator==(const Fact&) const = default;
};

}  // namespace seriatim::kit::prove
