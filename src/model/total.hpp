#pragma once

#include <cstddef>
#include <utility>

#include "seriatim/value.hpp"

namespace seriatim {

/// A sum of many values. A sum of long decimals soon outgrows a machine word and is then slow, so terms are first added
/// in short runs.
class Total {
 public:
  void add(const Value& term) {
    run_ += term;
    if (++terms_ % kRun == 0) earlier_ += std::exchange(run_, 0);
  }
  [[nodiscard]] Value value() const { return earlier_ + run_; }

 private:
  static constexpr std::size_t kRun = 16;

  Value earlier_;
  Value run_;
  std::size_t terms_ = 0;
};

}  // namespace seriatim
