#pragma once

#include <compare>
#include <concepts>
#include <cstdint>
#include <iosfwd>
#include <optional>
#include <string>
#include <string_view>
#include <utility>

namespace seriatim {

/// An exact rational number of any size. Small integers and small fractions live in the one word of the object;
/// a result that does not fit moves to the heap, so nothing overflows or rounds.
class Value {
 public:
  constexpr Value() noexcept = default;

  template <std::integral Integer>
    requires(!std::same_as<Integer, bool> && sizeof(Integer) <= sizeof(std::int64_t))
  Value(Integer integer) {  // NOLINT(google-explicit-constructor): integers are values
    if (__builtin_mul_overflow(integer, kUnit, &word_)) word_ = promote(std::to_string(integer));
  }
  Value(std::floating_point auto) = delete;

  /// Reads "17", "-0.25", "1e40" or "7/2" exactly. Throws InputError with the cause for anything else, for more than
  /// a million characters, and for an exponent beyond 1000 either way.
  static Value parse(std::string_view text);

  Value(const Value& other) noexcept : word_(other.word_) {
    if (on_heap()) retain(word_);
  }
  Value(Value&& other) noexcept : word_(std::exchange(other.word_, 0)) {}
  Value& operator=(Value other) noexcept {
    std::swap(word_, other.word_);
    return *this;
  }
  ~Value() {
    if (on_heap()) release(word_);
  }

  friend Value operator+(const Value& left, const Value& right) {
    std::int64_t sum = 0;
    if (small_integers(left, right) && !__builtin_add_overflow(left.word_, right.word_, &sum)) return adopt(sum);
    return adopt(add(left.word_, right.word_));
  }
  friend Value operator-(const Value& left, const Value& right) {
    std::int64_t rest = 0;
    if (small_integers(left, right) && !__builtin_sub_overflow(left.word_, right.word_, &rest)) return adopt(rest);
    return adopt(subtract(left.word_, right.word_));
  }
  friend Value operator*(const Value& left, const Value& right) { return adopt(multiply(left.word_, right.word_)); }
  /// Throws InputError on division by zero.
  friend Value operator/(const Value& left, const Value& right) { return adopt(divide(left.word_, right.word_)); }
  Value operator-() const { return Value() - *this; }
  Value& operator+=(const Value& other) { return *this = *this + other; }
  Value& operator-=(const Value& other) { return *this = *this - other; }

  friend bool operator==(const Value& left, const Value& right) {
    return left.word_ == right.word_ || ((left.on_heap() || right.on_heap()) && equal(left.word_, right.word_));
  }
  friend std::strong_ordering operator<=>(const Value& left, const Value& right) {
    if (small_integers(left, right)) [[likely]] {
      return left.word_ <=> right.word_;
    }
    return compare(left.word_, right.word_) <=> 0;
  }
  // Not left to <=>, so that a proof follows two outcomes of each and not three.
  friend bool operator<(const Value& left, const Value& right) {
    if (small_integers(left, right)) [[likely]] {
      return left.word_ < right.word_;
    }
    return less(left.word_, right.word_);
  }
  friend bool operator>(const Value& left, const Value& right) { return right < left; }
  friend bool operator<=(const Value& left, const Value& right) { return !(right < left); }
  friend bool operator>=(const Value& left, const Value& right) { return !(left < right); }

  /// In lowest terms; the denominator is positive.
  [[nodiscard]] Value numerator() const;
  [[nodiscard]] Value denominator() const;
  /// The greatest integer that is not above the value.
  [[nodiscard]] Value floor() const;
  /// The value, if it is an integer that fits.
  [[nodiscard]] std::optional<std::int64_t> to_int64() const {
    if ((word_ & kTagMask) == 0) return word_ >> kTagBits;
    return narrow(word_);
  }
  /// "17" or "7/2", in lowest terms.
  [[nodiscard]] std::string to_string() const;
  /// "3.5" where a decimal is exact, else as to_string().
  [[nodiscard]] std::string to_decimal() const;

 private:
  friend struct ValueWord;  // value.cpp, which describes the layout of word_

  static constexpr int kTagBits = 2;
  static constexpr std::int64_t kUnit = 1 << kTagBits;
  static constexpr std::int64_t kTagMask = kUnit - 1;

  static Value adopt(std::int64_t word) noexcept {
    Value value;
    value.word_ = word;
    return value;
  }
  static bool small_integers(const Value& left, const Value& right) noexcept {
    return __builtin_expect((left.word_ | right.word_) & kTagMask, 0) == 0;
  }
  [[nodiscard]] bool on_heap() const noexcept { return __builtin_expect(word_ & 1, 0) != 0; }

  // The slow paths take words, not references, so that values can stay in registers around them.
  static std::int64_t promote(const std::string& integer);
  static std::int64_t add(std::int64_t left, std::int64_t right);
  static std::int64_t subtract(std::int64_t left, std::int64_t right);
  static std::int64_t multiply(std::int64_t left, std::int64_t right);
  static std::int64_t divide(std::int64_t left, std::int64_t right);
  // Not pure: in a proof, a comparison is a step along a path.
  static int compare(std::int64_t left, std::int64_t right);
  static bool less(std::int64_t left, std::int64_t right);
  static bool equal(std::int64_t left, std::int64_t right);
  static std::optional<std::int64_t> narrow(std::int64_t word);
  static void retain(std::int64_t word) noexcept;
  static void release(std::int64_t word) noexcept;

  std::int64_t word_ = 0;
};

std::ostream& operator<<(std::ostream& out, const Value& value);

}  // namespace seriatim
