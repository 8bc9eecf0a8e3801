// The prover's way into Value: a value may hold a symbol in place of a number, and then hands it every operation.
// So code that computes with Value runs on unknowns as it stands. No operation may look at a symbol in any other way.
#pragma once

#include <cstdint>
#include <exception>
#include <memory>
#include <string_view>

#include "seriatim/value.hpp"

namespace seriatim {

class Symbol {
 public:
  enum class Operation : std::uint8_t { kAdd, kSubtract, kMultiply, kDivide };

  Symbol() = default;
  Symbol(const Symbol&) = delete;
  Symbol& operator=(const Symbol&) = delete;
  virtual ~Symbol() = default;

  static Value hold(std::unique_ptr<const Symbol> symbol);
  /// Null for a number.
  static const Symbol* in(const Value& value);

  // This symbol is in `left`, in `right` or in both.
  [[nodiscard]] virtual Value combine(Operation operation, const Value& left, const Value& right) const = 0;
  [[nodiscard]] virtual bool less(const Value& left, const Value& right) const = 0;
  [[nodiscard]] virtual bool equal(const Value& left, const Value& right) const = 0;
  /// What to throw for an operation that needs the number itself, such as "floor()".
  [[nodiscard]] virtual std::exception_ptr refusal(std::string_view operation) const = 0;
};

}  // namespace seriatim
