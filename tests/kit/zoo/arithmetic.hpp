#pragma once

#include "kit/zoo/faults.hpp"
#include "seriatim/value.hpp"

namespace seriatim::zoo {

/// Exact, unless the fault is one of number types.
struct Arithmetic {
  Fault fault;

  [[nodiscard]] Value read(const Value& value) const;
  [[nodiscard]] Value add(const Value& left, const Value& right) const;
  [[nodiscard]] bool equal(const Value& left, const Value& right) const;
  [[nodiscard]] bool less(const Value& left, const Value& right) const;
};

}  // namespace seriatim::zoo
