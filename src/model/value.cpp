// The arithmetic that leaves small integers. The two low bits of a word say what the rest of it is:
//   00  an integer of 62 bits
//   10  a fraction in lowest terms: a numerator of 38 bits above a denominator of 24 bits, which is at least 2
//   11  a pointer to a shared fraction of two 64-bit integers, such as a double that was printed in full
//   01  a pointer to a shared Boost.Multiprecision rational or, in a proof, to a Symbol
// A number always takes the first form that holds it, so words off the heap are equal just when their numbers are.
#include "seriatim/value.hpp"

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
  };
  /// A Large without a symbol.
  struct Big : Large {
    Rational number;
  };
  using Operation = Symbol::Operation;

  static constexpr std::int64_t kBigTag = 1;
  static constexpr std::int64_t kFractionTag = 2;
  static constexpr std::int64_t kMediumTag = 3;
  static constexpr int kBottomBits = 24;
  static constexpr int kTopShift = kBottomBits + Value::kTagBits;
  static constexpr std::int64_t kBottomLimit = std::int64_t{1} << kBottomBits;
  static constexpr std::int64_t kTopLimit = std::int64_t{1} << (63 - kTopShift);

  static std::int64_t tag(std::int64_t word) { return word & Value::kTagMask; }
  static bool is_big(std::int64_t word) { return tag(word) == kBigTag; }
  static Shared* shared(std::int64_t word) { return std::bit_cast<Shared*>(word - tag(word)); }
  static const Rational& big(std::int64_t word) { return static_cast<Big*>(shared(word))->number; }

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

  /// `spare` holds the number if the heap does not, so that big operands are never copied.
  static const Rational& rational(std::int64_t word, Rational& spare) {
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
  if (Word::symbol(word) != nullptr) return std::nullopt;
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
  if (Word::symbol(left, right) != nullptr) return Word::ask_symbol(&Symbol::less, left, right);
  return compare(left, right) < 0;
}

bool Value::equal(std::int64_t left, std::int64_t right) {
  if (Word::symbol(left, right) != nullptr) return Word::ask_symbol(&Symbol::equal, left, right);
  return Word::tag(left) == Word::tag(right) && compare(left, right) == 0;
}

int Value::compare(std::int64_t left, std::int64_t right) {
  if (Word::symbol(left, right) != nullptr) return less(left, right) ? -1 : static_cast<int>(!equal(left, right));
  if (Word::is_big(left) && Word::is_big(right)) return Word::big(left).compare(Word::big(right));
  if (Word::is_big(right)) return compare(right, left) < 0 ? 1 : -1;
  const Word::Ratio b = Word::ratio(right);
  if (Word::is_big(left)) {
    return mpq_cmp_si(Word::big(left).backend().data(), b.top, static_cast<std::uint64_t>(b.bottom));
  }
  const Word::Ratio a = Word::ratio(left);
  const Wide gap = (Wide{a.top} * b.bottom) - (Wide{b.top} * a.bottom);
  return static_cast<int>(gap > 0) - static_cast<int>(gap < 0);
}

std::optional<std::int64_t> Value::narrow(std::int64_t word) {
  Word::require_number(word, "to_int64()");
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
  } else if (Word::is_big(word)) {
    delete static_cast<Word::Big*>(Word::shared(word));
  } else {
    delete static_cast<Word::Medium*>(Word::shared(word));
  }
}

Value Value::numerator() const {
  Word::require_number(word_, "numerator()");
  if (!Word::is_big(word_)) return Word::ratio(word_).top;
  return Word::whole(Word::Integer(mpq_numref(Word::big(word_).backend().data())));
}

Value Value::denominator() const {
  Word::require_number(word_, "denominator()");
  if (!Word::is_big(word_)) return Word::ratio(word_).bottom;
  return Word::whole(Word::Integer(mpq_denref(Word::big(word_).backend().data())));
}

Value Value::floor() const {
  Word::require_number(word_, "floor()");
  if (!Word::is_big(word_)) {
    const auto [top, bottom] = Word::ratio(word_);
    return (top / bottom) - (top % bottom < 0 ? 1 : 0);
  }
  const auto* number = Word::big(word_).backend().data();
  Word::Integer quotient;
  mpz_fdiv_q(quotient.backend().data(), mpq_numref(number), mpq_denref(number));
  return Word::whole(quotient);
}

std::string Value::to_string() const {
  Word::require_number(word_, "to_string()");
  if (Word::is_big(word_)) return Word::big(word_).str();
  const auto [top, bottom] = Word::ratio(word_);
  return bottom == 1 ? std::to_string(top) : std::to_string(top) + '/' + std::to_string(bottom);
}

}  // namespace seriatim
