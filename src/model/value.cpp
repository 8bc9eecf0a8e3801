// The arithmetic that leaves small integers.
#include "seriatim/value.hpp"

#include <algorithm>
#include <functional>
#include <numeric>

#include "model/value_word.hpp"
#include "seriatim/errors.hpp"

namespace seriatim {

using Word = ValueWord;

namespace {

/// The sum or difference of two short fractions. Long decimals stay short only over their least common denominator.
template <class Operation>
WideRatio over_common_bottom(WideRatio left, WideRatio right) {
  auto left_factor = static_cast<std::int64_t>(right.bottom);
  auto right_factor = static_cast<std::int64_t>(left.bottom);
  if (left.bottom * right.bottom > INT32_MAX) {
    const std::int64_t common = std::gcd(left_factor, right_factor);
    left_factor /= common;
    right_factor /= common;
  }
  return {Operation()(left.top * left_factor, right.top * right_factor), left.bottom * left_factor};
}

}  // namespace

Value Symbol::hold(std::unique_ptr<const Symbol> symbol) { return Word::hold(std::move(symbol)); }

const Symbol* Symbol::in(const Value& value) { return Word::symbol(value); }

static_assert(GMP_NUMB_BITS == 64);

std::optional<WideRatio> wide_ratio(const Value& value) {
  const std::int64_t word = word_of(value);
  if (!Word::is_big(word)) return WideRatio{Word::ratio(word).top, Word::ratio(word).bottom};
  if (Word::symbol(word) != nullptr || Word::is_sum(word)) return std::nullopt;
  const std::optional<Wide> top = Word::wide(mpq_numref(Word::big(word).backend().data()));
  const std::optional<Wide> bottom = Word::wide(mpq_denref(Word::big(word).backend().data()));
  if (!top || !bottom) return std::nullopt;
  return WideRatio{*top, *bottom};
}

Value from_wide(Wide integer) {
  if (integer > INT64_MIN && integer <= INT64_MAX) {
    return Word::adopt(Word::pack(Word::Ratio{static_cast<std::int64_t>(integer), 1}));
  }
  Word::Rational number;
  mpz_ptr top = mpq_numref(number.backend().data());
  mpz_set_si(top, static_cast<std::int64_t>(integer >> GMP_NUMB_BITS));
  mpz_mul_2exp(top, top, GMP_NUMB_BITS);
  mpz_add_ui(top, top, static_cast<std::uint64_t>(integer));
  return Word::adopt(Word::pack(std::move(number)));
}

Value short_decimal(std::int64_t digits, std::int64_t power_of_ten) {
  return Word::adopt(Word::pack(Word::without_twos_and_fives(digits, power_of_ten)));
}

std::size_t first_negative(std::span<const Value> values) {
  // Nearly always no word has a sign or is a pointer, and their bits show that at once.
  std::int64_t all_words = 0;
  for (const Value& value : values) all_words |= word_of(value);
  if (all_words >= 0 && (all_words & 1) == 0) return values.size();
  const auto is_negative = [](const Value& value) {
    const std::int64_t word = word_of(value);
    if (Word::is_big(word)) return value < Value();
    // The forms come in no order, and this choice needs no branch. A number that is held in place has its word's sign.
    return *(Word::tag(word) == Word::kMediumTag ? &Word::medium(word).top : &word) < 0;
  };
  return static_cast<std::size_t>(std::ranges::find_if(values, is_negative) - values.begin());
}

std::int64_t into_word(Value value) { return Word::take(value); }
Value from_word(std::int64_t word) { return Word::adopt(word); }
Value copy_of_word(std::int64_t word) { return Word::copy(word); }

std::int64_t Value::promote(const std::string& integer) { return Word::pack(Word::Rational(Word::Integer(integer))); }

std::int64_t Value::add(std::int64_t left, std::int64_t right) {
  return Word::combine(Word::Operation::kAdd, left, right, over_common_bottom<std::plus<>>, std::plus());
}

std::int64_t Value::subtract(std::int64_t left, std::int64_t right) {
  return Word::combine(Word::Operation::kSubtract, left, right, over_common_bottom<std::minus<>>, std::minus());
}

std::int64_t Value::multiply(std::int64_t left, std::int64_t right) {
  const auto small = [](auto a, auto b) { return WideRatio{a.top * b.top, a.bottom * b.bottom}; };
  return Word::combine(Word::Operation::kMultiply, left, right, small, std::multiplies());
}

std::int64_t Value::divide(std::int64_t left, std::int64_t right) {
  if (right == 0 || (Word::is_sum(right) && Word::copy(right) == 0)) throw InputError("division by zero");
  const auto small = [](auto a, auto b) { return WideRatio{a.top * b.bottom, a.bottom * b.top}; };
  return Word::combine(Word::Operation::kDivide, left, right, small, std::divides());
}

bool Value::less(std::int64_t left, std::int64_t right) {
  if (!Word::is_big(left) && !Word::is_big(right)) [[likely]] {
    return Word::gap(left, right) < 0;
  }
  if (Word::symbol(left, right) != nullptr) return Word::ask_symbol(&Symbol::less, left, right);
  return Word::compare_large(left, right) < 0;
}

bool Value::equal(std::int64_t left, std::int64_t right) {
  if (Word::symbol(left, right) != nullptr) return Word::ask_symbol(&Symbol::equal, left, right);
  return compare(left, right) == 0;
}

int Value::compare(std::int64_t left, std::int64_t right) {
  if (!Word::is_big(left) && !Word::is_big(right)) [[likely]] {
    const Wide gap = Word::gap(left, right);
    return static_cast<int>(gap > 0) - static_cast<int>(gap < 0);
  }
  if (Word::symbol(left, right) != nullptr) return less(left, right) ? -1 : static_cast<int>(!equal(left, right));
  return Word::compare_large(left, right);
}

std::optional<std::int64_t> Value::narrow(std::int64_t word) {
  const Value plain = Word::plain(word, "to_int64()");
  if (!Word::is_big(plain.word_)) {
    const auto [top, bottom] = Word::ratio(plain.word_);
    return bottom == 1 ? std::optional(top) : std::nullopt;
  }
  const auto* number = Word::big(plain.word_).backend().data();
  if (mpz_cmp_ui(mpq_denref(number), 1) != 0 || mpz_fits_slong_p(mpq_numref(number)) == 0) return std::nullopt;
  return mpz_get_si(mpq_numref(number));
}

void Value::retain(std::int64_t word) noexcept { Word::shared(word)->owners.fetch_add(1, std::memory_order_relaxed); }

void Value::release(std::int64_t word) noexcept {
  if (Word::shared(word)->owners.fetch_sub(1, std::memory_order_acq_rel) != 1) return;
  if (Word::symbol(word) != nullptr) {
    delete static_cast<Word::Large*>(Word::shared(word));
  } else if (Word::is_sum(word)) {
    delete static_cast<Word::Sum*>(Word::shared(word));
  } else if (Word::is_big(word)) {
    delete static_cast<Word::Big*>(Word::shared(word));
  } else {
    delete static_cast<Word::Medium*>(Word::shared(word));
  }
}

Value Value::numerator() const {
  const Value plain = Word::plain(word_, "numerator()");
  if (!Word::is_big(plain.word_)) return Word::ratio(plain.word_).top;
  return Word::whole(Word::Integer(mpq_numref(Word::big(plain.word_).backend().data())));
}

Value Value::denominator() const {
  const Value plain = Word::plain(word_, "denominator()");
  if (!Word::is_big(plain.word_)) return Word::ratio(plain.word_).bottom;
  return Word::whole(Word::Integer(mpq_denref(Word::big(plain.word_).backend().data())));
}

Value Value::floor() const {
  const Value plain = Word::plain(word_, "floor()");
  if (!Word::is_big(plain.word_)) {
    const auto [top, bottom] = Word::ratio(plain.word_);
    return (top / bottom) - (top % bottom < 0 ? 1 : 0);
  }
  const auto* number = Word::big(plain.word_).backend().data();
  Word::Integer quotient;
  mpz_fdiv_q(quotient.backend().data(), mpq_numref(number), mpq_denref(number));
  return Word::whole(quotient);
}

std::string Value::to_string() const {
  const Value plain = Word::plain(word_, "to_string()");
  if (Word::is_big(plain.word_)) return Word::big(plain.word_).str();
  const auto [top, bottom] = Word::ratio(plain.word_);
  return bottom == 1 ? std::to_string(top) : std::to_string(top) + '/' + std::to_string(bottom);
}

}  // namespace seriatim
