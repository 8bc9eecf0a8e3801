// Linear terms over unknowns, and values that hold one.
#pragma once

#include <cstdint>
#include <exception>
#include <memory>
#include <optional>
#include <span>
#include <string_view>
#include <vector>

#include "seriatim/value.hpp"

namespace seriatim {

/// The product. Nearly all factors are 1 or -1, which need no multiplication.
inline Value scaled(const Value& value, const Value& factor) {
  if (factor == 1) return value;
  return factor == -1 ? -value : value * factor;
}

/// Σ coefficient · unknown + constant.
struct Linear {
  struct Part {
    std::uint32_t unknown = 0;
    Value coefficient;

    bool operator==(const Part&) const = default;
  };

  /// By rising unknown, and with no coefficient of 0.
  std::vector<Part> parts;
  Value constant;

  static Linear of(std::uint32_t unknown) { return {.parts = {{unknown, 1}}}; }

  void scale(const Value& factor);
  [[nodiscard]] Linear plus(const Linear& other) const;
  [[nodiscard]] Linear minus(const Linear& other) const;
  /// What it comes to if the unknowns have these values.
  [[nodiscard]] Value at(std::span<const Value> point) const;

  bool operator==(const Linear&) const = default;
};

/// Whether `left` stands in `relation` to 0.
struct Comparison {
  enum class Relation : std::uint8_t { kAbove, kAtLeast, kEqual };

  Linear left;
  Relation relation = Relation::kAbove;

  bool operator==(const Comparison&) const = default;
};

/// Settles all that depends on what the unknowns of one instance are.
class Arbiter {
 public:
  /// An operation to refuse.
  static constexpr std::string_view kKeptValue = "a value that was kept from an earlier instance";

  Arbiter() = default;
  Arbiter(const Arbiter&) = delete;
  Arbiter& operator=(const Arbiter&) = delete;
  virtual ~Arbiter() = default;

  virtual bool holds(Comparison comparison) = 0;
  /// Hears of an operation that is not linear, and returns what to throw.
  virtual std::exception_ptr refusal(std::string_view operation) = 0;
};

/// A value that computes as a linear term, and puts each comparison to `arbiter`.
Value unknown_value(std::uint32_t unknown, std::shared_ptr<Arbiter> arbiter);
/// The same for any term. One without unknowns is a plain number.
Value term_value(Linear term, std::shared_ptr<Arbiter> arbiter);

struct HeldTerm {
  Linear term;
  std::shared_ptr<Arbiter> arbiter;
};

/// What those two put into a value; nothing for a number.
std::optional<HeldTerm> term_in(const Value& value);

}  // namespace seriatim
