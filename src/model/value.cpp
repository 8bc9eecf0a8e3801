// The arithmetic that leaves small integers. The two low bits of a word say what the rest of it is:
//   00  an integer of 62 bits
//   10  a fraction in lowest terms: a numerator of 38 bits above a denominator of 24 bits, which is at least 2
//   11  a pointer to a shared fraction of two 64-bit integers, such as a double that was printed in full
//   01  a pointer to a shared Boost.Multiprecision rational, to a Sum or, in a proof, to a Symbol
// Sums apart, a number takes the first form that holds it, so words off the heap are equal just when their numbers are.
#include "seriatim/value.hpp"

#include <algorithm>
#include <atomic>
#include <bit>
#include <numeric>

#include <boost/multiprecision/gmp.hpp>

#include "model/symbol.hpp"
#include "model/value_parts.hpp"
#include "seriatim/errors.hpp"

namespace seriatim {

struct ValueWord {
  using Rational = boost::multiprecision::number<boost::multiprecision::gmp_rational, boost::multiprecision::et_off>;
  using Integer = boost::multiprecision::number<boost::multiprecision::gmp_int, boost::multiprecision::et_off>;

  /// In lowest terms, and never the least int64, so that 128 bits hold any sum of two products.
  struct Ratio {
    std::int64_t top;
    std::int64_t bottom;
  };
  struct Shared {
    std::atomic<std::size_t> owners = 1;
  };
  struct Medium : Shared {
    Ratio number;
  };
  struct Large : Shared {
    std::unique_ptr<const Symbol> symbol;
    std::int64_t times = 0;  // not 0 just in a Sum
  };
  struct Big : Large {
    Rational number;
  };
  /// times × base + rest, where only the base is long. So a table that is shifted by one long number shares its digits,
  /// and they cancel without being read.
  struct Sum : Large {
    Value base;
    Value rest;
  };
  /// Any number in that form. Without a base, `times` is 0.
  struct Terms {
    std::int64_t times = 0;
    std::int64_t base = 0;
    std::int64_t rest = 0;
  };
  using Operation = Symbol::Operation;

  static constexpr std::int64_t kBigTag = 1;
  static constexpr std::int64_t kFractionTag = 2;
  static constexpr std::int64_t kMediumTag = 3;
  static constexpr int kBottomBits = 24;
  static constexpr int kTopShift = kBottomBits + Value::kTagBits;
  static constexpr std::int64_t kBottomLimit = std::int64_t{1} << kBottomBits;
  static constexpr std::int64_t kTopLimit = std::int64_t{1} << (63 - kTopShift);

  static constexpr std::size_t kMostShortLimbs = 8;

  static std::int64_t tag(std::int64_t word) { return word & Value::kTagMask; }
  static bool is_big(std::int64_t word) { return tag(word) == kBigTag; }
  static Shared* shared(std::int64_t word) { return std::bit_cast<Shared*>(word - tag(word)); }
  static const Rational& big(std::int64_t word) { return static_cast<Big*>(shared(word))->number; }

  static bool is_sum(std::int64_t word) { return is_big(word) && static_cast<Large*>(shared(word))->times != 0; }
  /// Of any word but a symbol.
  static Terms terms(std::int64_t word) {
    if (is_sum(word)) {
      const Sum& sum = *static_cast<Sum*>(shared(word));
      return {sum.times, sum.base.word_, sum.rest.word_};
    }
    if (!is_big(word)) return {.rest = word};
    const auto* number = big(word).backend().data();
    const bool is_long = mpz_size(mpq_numref(number)) + mpz_size(mpq_denref(number)) > kMostShortLimbs;
    return is_long ? Terms{1, word, 0} : Terms{.rest = word};
  }

  static const Symbol* symbol(std::int64_t word) {
    return is_big(word) ? static_cast<Large*>(shared(word))->symbol.get() : nullptr;
  }
  static const Symbol* symbol(const Value& value) { return symbol(value.word_); }
  static const Symbol* symbol(std::int64_t left, std::int64_t right) {
    return symbol(left) != nullptr ? symbol(left) : symbol(right);
  }
  static Value hold(std::unique_ptr<const Symbol> held) {
    return Value::adopt(std::bit_cast<std::int64_t>(static_cast<Shared*>(new Large{{}, std::move(held)})) + kBigTag);
  }
  static Value copy(std::int64_t word) {
    if ((word & 1) != 0) Value::retain(word);
    return Value::adopt(word);
  }
  static void require_number(std::int64_t word, std::string_view operation) {
    if (const Symbol* held = symbol(word)) std::rethrow_exception(held->refusal(operation));
  }

  // Out of line, so that numbers do not pay for the copies.
  [[gnu::noinline]] static std::int64_t combine_symbols(Operation operation, std::int64_t left, std::int64_t right) {
    Value result = symbol(left, right)->combine(operation, copy(left), copy(right));
    return std::exchange(result.word_, 0);
  }
  [[gnu::noinline]] static bool ask_symbol(decltype(&Symbol::less) question, std::int64_t left, std::int64_t right) {
    return (symbol(left, right)->*question)(copy(left), copy(right));
  }

  /// Of any word but a big one.
  static Ratio ratio(std::int64_t word) {
    if (tag(word) == 0) return {word >> Value::kTagBits, 1};
    if (tag(word) == kMediumTag) return static_cast<Medium*>(shared(word))->number;
    return {word >> kTopShift, (word >> Value::kTagBits) & (kBottomLimit - 1)};
  }

  /// Has the sign of left − right.
  static Wide gap(std::int64_t left, std::int64_t right) {
    const Ratio a = ratio(left);
    const Ratio b = ratio(right);
    return (Wide{a.top} * b.bottom) - (Wide{b.top} * a.bottom);
  }

  /// `spare` holds the number if the heap does not, so that big operands are never copied.
  static const Rational& rational(std::int64_t word, Rational& spare) {
    if (is_sum(word)) {
      const Terms sum = terms(word);
      return spare = (big(sum.base) * sum.times) + rational(sum.rest, spare);
    }
    if (is_big(word)) return big(word);
    const Ratio parts = ratio(word);
    mpq_set_si(spare.backend().data(), parts.top, static_cast<std::uint64_t>(parts.bottom));
    return spare;
  }

  static std::int64_t pack(Ratio number) {
    std::int64_t word = 0;
    if (number.bottom == 1 && !__builtin_mul_overflow(number.top, Value::kUnit, &word)) return word;
    if (number.bottom < kBottomLimit && number.top >= -kTopLimit && number.top < kTopLimit) {
      return (number.top << kTopShift) | (number.bottom << Value::kTagBits) | kFractionTag;
    }
    return std::bit_cast<std::int64_t>(static_cast<Shared*>(new Medium{{}, number})) + kMediumTag;
  }

  static std::int64_t pack(Rational number) {
    const auto* top = mpq_numref(number.backend().data());
    const auto* bottom = mpq_denref(number.backend().data());
    if (mpz_sizeinbase(top, 2) < 64 && mpz_sizeinbase(bottom, 2) < 64) {
      return pack(Ratio{mpz_get_si(top), mpz_get_si(bottom)});
    }
    return std::bit_cast<std::int64_t>(static_cast<Shared*>(new Big{{}, std::move(number)})) + kBigTag;
  }

  /// The denominator of a decimal has only twos and fives, which cancel much sooner than a gcd is found.
  static Ratio lowest_terms(std::int64_t top, std::int64_t bottom) {
    constexpr std::int64_t kGreatestPowerOfFive = 7'450'580'596'923'828'125;
    const int twos = std::countr_zero(static_cast<std::uint64_t>(top | bottom));
    top >>= twos;
    bottom >>= twos;
    if (kGreatestPowerOfFive % (bottom >> std::countr_zero(static_cast<std::uint64_t>(bottom))) != 0) {
      const std::int64_t common = std::gcd(top % bottom, bottom);
      return {top / common, bottom / common};
    }
    for (; top % 5 == 0 && bottom % 5 == 0; bottom /= 5) top /= 5;
    return {top, bottom};
  }

  /// Nothing unless there is one base between them, and the result is a sum with that base or without any.
  static std::optional<Value> combine_terms(Operation operation, const Terms& left, const Terms& right) {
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

  /// The same number, but not as a Sum.
  static Value plain(std::int64_t word, std::string_view operation) {
    require_number(word, operation);
    if (!is_sum(word)) return copy(word);
    Rational spare;
    return adopt(pack(rational(word, spare)));
  }

  /// GMP would multiply all the digits of a long fraction, though its first few mostly decide.
  static int compare_long(const Rational& number, const Rational& other) {
    constexpr std::size_t kKept = 3;
    const auto* top = mpq_numref(number.backend().data());
    const auto* bottom = mpq_denref(number.backend().data());
    if (const std::size_t limbs = std::min(mpz_size(top), mpz_size(bottom)); limbs > kMostShortLimbs) {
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

  /// One of them is big, and neither is a symbol.
  [[gnu::noinline]] static int compare_large(std::int64_t left, std::int64_t right) {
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

  /// Tries `small` on 128-bit fractions, and falls back on `large`.
  static std::int64_t combine(Operation operation, std::int64_t left, std::int64_t right, auto small, auto large) {
    if (!is_big(left) && !is_big(right)) {
      constexpr Wide kLimit = Wide{1} << 63;
      const Ratio a = ratio(left);
      const Ratio b = ratio(right);
      WideRatio wide = small(WideRatio{a.top, a.bottom}, WideRatio{b.top, b.bottom});
      if (wide.bottom < 0) wide = {-wide.top, -wide.bottom};
      if (wide.top > -kLimit && wide.top < kLimit && wide.bottom < kLimit) {
        return pack(lowest_terms(static_cast<std::int64_t>(wide.top), static_cast<std::int64_t>(wide.bottom)));
      }
    }
    if (symbol(left, right) != nullptr) return combine_symbols(operation, left, right);
    if (std::optional<Value> sum = combine_terms(operation, terms(left), terms(right))) return take(*sum);
    Rational left_spare;
    Rational right_spare;
    return pack(large(rational(left, left_spare), rational(right, right_spare)));
  }

  static Value whole(const Integer& integer) { return Value::adopt(pack(Rational(integer))); }

  static std::int64_t peek(const Value& value) { return value.word_; }
  static std::int64_t take(Value& value) { return std::exchange(value.word_, 0); }
  static Value adopt(std::int64_t word) { return Value::adopt(word); }

  static std::optional<Wide> wide(mpz_srcptr integer) {
    if (mpz_sizeinbase(integer, 2) > 126) return std::nullopt;
    const Wide size = (Wide{mpz_getlimbn(integer, 1)} << GMP_NUMB_BITS) | mpz_getlimbn(integer, 0);
    return mpz_sgn(integer) < 0 ? -size : size;
  }
};

using Word = ValueWord;

Value Symbol::hold(std::unique_ptr<const Symbol> symbol) { return Word::hold(std::move(symbol)); }

const Symbol* Symbol::in(const Value& value) { return Word::symbol(value); }

static_assert(GMP_NUMB_BITS == 64);

std::optional<WideRatio> wide_ratio(const Value& value) {
  const std::int64_t word = Word::peek(value);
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

std::int64_t into_word(Value value) { return Word::take(value); }
Value from_word(std::int64_t word) { return Word::adopt(word); }
Value copy_of_word(std::int64_t word) { return Word::copy(word); }

std::int64_t Value::promote(const std::string& integer) { return Word::pack(Word::Rational(Word::Integer(integer))); }

std::int64_t Value::add(std::int64_t left, std::int64_t right) {
  const auto small = [](auto a, auto b) {
    return WideRatio{(a.top * b.bottom) + (b.top * a.bottom), a.bottom * b.bottom};
  };
  return Word::combine(Word::Operation::kAdd, left, right, small, std::plus());
}

std::int64_t Value::subtract(std::int64_t left, std::int64_t right) {
  const auto small = [](auto a, auto b) {
    return WideRatio{(a.top * b.bottom) - (b.top * a.bottom), a.bottom * b.bottom};
  };
  return Word::combine(Word::Operation::kSubtract, left, right, small, std::minus());
}

std::int64_t Value::multiply(std::int64_t left, std::int64_t right) {
  const auto small = [](auto a, auto b) { return WideRatio{a.top * b.top, a.bottom * b.bottom}; };
  return Word::combine(Word::Operation::kMultiply, left, right, small, std::multiplies());
}

std::int64_t Value::divide(std::int64_t left, std::int64_t right) {
  if (right == 0) throw InputError("division by zero");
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

std::optional<std::int64_t> Value::narrow(std::int64_t given) {
  const Value plain = Word::plain(given, "to_int64()");
  const std::int64_t word = plain.word_;
  if (!Word::is_big(word)) {
    const auto [top, bottom] = Word::ratio(word);
    return bottom == 1 ? std::optional(top) : std::nullopt;
  }
  const auto* number = Word::big(word).backend().data();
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
