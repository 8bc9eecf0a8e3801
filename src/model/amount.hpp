// The numbers of the auction's inner loops. A table of decimals is one of integers in a small enough unit.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <utility>

#include "model/value_parts.hpp"

namespace seriatim {

/// An exact number to add, subtract and compare. An integer of 127 bits lives in the object. Any other number, or a
/// symbol, is kept as a Value, which then does the work.
class Amount {
 public:
  constexpr Amount() noexcept = default;
  constexpr Amount(int integer) noexcept : bits_(Wide{integer} * 2) {}  // NOLINT(google-explicit-constructor)
  explicit Amount(Value value);

  Amount(const Amount& other) noexcept : bits_(other.bits_) {
    if (boxed(bits_)) retain(bits_);
  }
  Amount(Amount&& other) noexcept : bits_(std::exchange(other.bits_, 0)) {}
  Amount& operator=(Amount other) noexcept {
    std::swap(bits_, other.bits_);
    return *this;
  }
  ~Amount() {
    if (boxed(bits_)) release(bits_);
  }

  friend Amount operator+(const Amount& left, const Amount& right) {
    Wide sum = 0;
    if (!boxed(left.bits_ | right.bits_) && !__builtin_add_overflow(left.bits_, right.bits_, &sum)) [[likely]] {
      return adopt(sum);
    }
    return adopt(add(left.bits_, right.bits_));
  }
  friend Amount operator-(const Amount& left, const Amount& right) {
    Wide rest = 0;
    if (!boxed(left.bits_ | right.bits_) && !__builtin_sub_overflow(left.bits_, right.bits_, &rest)) [[likely]] {
      return adopt(rest);
    }
    return adopt(subtract(left.bits_, right.bits_));
  }
  Amount& operator+=(const Amount& other) { return *this = *this + other; }
  Amount& operator-=(const Amount& other) { return *this = *this - other; }

  friend bool operator==(const Amount& left, const Amount& right) {
    return boxed(left.bits_ | right.bits_) ? equal(left.bits_, right.bits_) : left.bits_ == right.bits_;
  }
  friend bool operator<(const Amount& left, const Amount& right) {
    return boxed(left.bits_ | right.bits_) ? less(left.bits_, right.bits_) : left.bits_ < right.bits_;
  }
  friend bool operator>(const Amount& left, const Amount& right) { return right < left; }
  friend bool operator<=(const Amount& left, const Amount& right) { return !(right < left); }
  friend bool operator>=(const Amount& left, const Amount& right) { return !(left < right); }

  /// Sure limits on the amount in a coarse unit, between −kFar and kFar, with which a loop can rule out most of its
  /// cases at the speed of machine integers. For one that is kept as a Value they are those ends, and so rule out
  /// nothing.
  [[nodiscard]] std::int64_t at_least() const { return boxed(bits_) ? -kFar : coarse(); }
  [[nodiscard]] std::int64_t at_most() const { return boxed(bits_) ? kFar : coarse() + 1; }
  /// Four times any other limit, so that adding or subtracting one of those leaves it beyond them all.
  static constexpr std::int64_t kFar = std::int64_t{1} << 61;

 private:
  friend class Unit;

  static Amount adopt(Wide bits) noexcept {
    Amount amount;
    amount.bits_ = bits;
    return amount;
  }
  [[nodiscard]] std::int64_t coarse() const { return static_cast<std::int64_t>(bits_ >> 68); }
  static bool boxed(Wide bits) noexcept { return __builtin_expect(static_cast<int>(bits & 1), 0) != 0; }

  // The slow paths take bits, not references, so that amounts can stay in registers around them.
  static Wide pack(Value value);
  static Value unpack(Wide bits);
  [[gnu::cold]] static Wide add(Wide left, Wide right);
  [[gnu::cold]] static Wide subtract(Wide left, Wide right);
  [[gnu::cold]] static bool less(Wide left, Wide right);
  [[gnu::cold]] static bool equal(Wide left, Wide right);
  [[gnu::cold]] static void retain(Wide bits) noexcept;
  [[gnu::cold]] static void release(Wide bits) noexcept;

  /// Twice the integer, or else a Value's word in the upper half and 1 in the lower.
  Wide bits_ = 0;
};

/// How values become amounts. Any unit and origin give the same exact results; good ones make every amount a short
/// integer. Values, bounds and utilities are *levels*, which count from the origin. Prices are differences of those.
class Unit {
 public:
  Unit() = default;
  /// For a table whose rows have these greatest values.
  explicit Unit(std::span<const Value> greatest);

  [[nodiscard]] Amount amount(const Value& difference) const;
  [[nodiscard]] Value value(const Amount& difference) const;
  [[nodiscard]] Amount level(const Value& value) const { return origin_ ? amount(value - *origin_) : amount(value); }
  /// Of one level, or of the sum of several.
  [[nodiscard]] Value value_at(const Amount& level, std::size_t count = 1) const {
    return origin_ ? value(level) + (*origin_ * count) : value(level);
  }

 private:
  /// How many units make a value of 1, in both forms.
  Wide count_ = 1;
  Value exact_count_ = 1;
  std::optional<Value> origin_;
};

}  // namespace seriatim
