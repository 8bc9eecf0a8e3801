// Sums with one long number, whose digits are read only when they must be.
#include <algorithm>

#include "model/value_word.hpp"

namespace seriatim {
namespace {

using Integer = ValueWord::Integer;
using Rational = ValueWord::Rational;

/// GMP would multiply all the digits of a long fraction, though its first few mostly decide.
int compare_long(const Rational& number, const Rational& other) {
  constexpr std::size_t kKept = 3;
  const auto* top = mpq_numref(number.backend().data());
  const auto* bottom = mpq_denref(number.backend().data());
  if (const std::size_t limbs = std::min(mpz_size(top), mpz_size(bottom)); limbs > ValueWord::kMostShortLimbs) {
    Integer high;
    Integer low;
    mpz_tdiv_q_2exp(high.backend().data(), top, (limbs - kKept) * GMP_NUMB_BITS);
    mpz_tdiv_q_2exp(low.backend().data(), bottom, (limbs - kKept) * GMP_NUMB_BITS);
    // Each has lost less than 1, which changes the difference of the cross products by less than `doubt`.
    const Integer other_top(mpq_numref(other.backend().data()));
    const Integer other_bottom(mpq_denref(other.backend().data()));
    const Integer gap = (high * other_bottom) - (low * other_top);
    if (const Integer doubt = other_bottom + abs(other_top); abs(gap) >= doubt) return gap.sign();
  }
  return number.compare(other);
}

}  // namespace

std::optional<Value> ValueWord::combine_terms(Operation operation, const Terms& left, const Terms& right) {
  const std::int64_t base = left.times != 0 ? left.base : right.base;
  if (base == 0 || (right.times != 0 && right.base != base)) return std::nullopt;
  std::int64_t times = 0;
  Value rest;
  if (operation == Operation::kAdd && !__builtin_add_overflow(left.times, right.times, &times)) {
    rest = copy(left.rest) + copy(right.rest);
  } else if (operation == Operation::kSubtract && !__builtin_sub_overflow(left.times, right.times, &times)) {
    rest = copy(left.rest) - copy(right.rest);
  } else if (operation == Operation::kMultiply && right.times == 0 && tag(right.rest) == 0 &&
             !__builtin_mul_overflow(left.times, right.rest >> Value::kTagBits, &times)) {
    rest = copy(left.rest) * copy(right.rest);
  } else {
    return std::nullopt;
  }
  if (times == 0) return rest;
  if (terms(rest.word_).times != 0) return std::nullopt;
  if (times == 1 && rest.word_ == 0) return copy(base);
  return adopt(
      std::bit_cast<std::int64_t>(static_cast<Shared*>(new Sum{{{}, nullptr, times}, copy(base), std::move(rest)})) +
      kBigTag);
}

Value ValueWord::plain(std::int64_t word, std::string_view operation) {
  require_number(word, operation);
  if (!is_sum(word)) return copy(word);
  Rational spare;
  return adopt(pack(rational(word, spare)));
}

int ValueWord::compare_large(std::int64_t left, std::int64_t right) {
  const Terms a = terms(left);
  const Terms b = terms(right);
  if (a.times != 0 && a.base == b.base && a.times == b.times) return Value::compare(a.rest, b.rest);
  if (!is_big(left)) return -compare_large(right, left);
  if (a.times == 0 && !is_big(right)) {
    const auto [top, bottom] = ratio(right);
    return std::clamp(mpq_cmp_si(big(left).backend().data(), top, static_cast<std::uint64_t>(bottom)), -1, 1);
  }
  if (a.times == 0 && b.times != 0) return -compare_large(right, left);
  Rational left_spare;
  Rational right_spare;
  if (a.times == 0 || (b.times != 0 && b.base != a.base)) {
    return std::clamp(rational(left, left_spare).compare(rational(right, right_spare)), -1, 1);
  }
  const Value level = (copy(b.rest) - copy(a.rest)) / (Value(a.times) - b.times);
  const int order = std::clamp(compare_long(big(a.base), rational(level.word_, right_spare)), -1, 1);
  return a.times > b.times ? order : -order;
}

}  // namespace seriatim
