// The forms of a Value. The two low bits of a word say what the rest of it is:
//   00  an integer of 62 bits
//   10  a fraction in lowest terms: a numerator of 38 bits above a denominator of 24 bits, which is at least 2
//   11  a pointer to a shared fraction of two 64-bit integers, such as a double that was printed in full
//   01  a pointer to a shared Boost.Multiprecision rational, to a Sum or, in a proof, to a Symbol
// Sums apart, a number takes the first form that holds it, so words off the heap are equal just when their numbers are.
#pragma once

#include <atomic>
#include <bit>
#include <numeric>

#include <boost/multiprecision/gmp.hpp>

#include "model/symbol.hpp"
#include "model/value_parts.hpp"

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

  static constexpr std::int64_t kUnit = Value::kUnit;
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
  static const Ratio& medium(std::int64_t word) { return static_cast<Medium*>(shared(word))->number; }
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
    if (tag(word) == kMediumTag) return medium(word);
    return {word >> kTopShift, (word >> Value::kTagBits) & (kBottomLimit - 1)};
  }

  /// Has the sign of left − right.
  static Wide gap(std::int64_t left, std::int64_t right) {
    const auto cross = [](Ratio a, Ratio b) { return (Wide{a.top} * b.bottom) - (Wide{b.top} * a.bottom); };
    // Two doubles, as in most of a table. By themselves they compile to two short multiplications.
    if (tag(left & right) == kMediumTag) [[likely]] {
      return cross(medium(left), medium(right));
    }
    return cross(ratio(left), ratio(right));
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
    const std::int64_t odd = bottom >> std::countr_zero(static_cast<std::uint64_t>(bottom));
    if (odd == 1 || kGreatestPowerOfFive % odd == 0) return without_twos_and_fives(top, bottom);
    const std::int64_t common = std::gcd(top % bottom, bottom);
    return {top / common, bottom / common};
  }
  static Ratio without_twos_and_fives(std::int64_t top, std::int64_t bottom) {
    const int twos = std::countr_zero(static_cast<std::uint64_t>(top | bottom));
    top >>= twos;
    for (bottom >>= twos; top % 5 == 0 && bottom % 5 == 0; bottom /= 5) top /= 5;
    return {top, bottom};
  }

  // These three are in value_sum.cpp.
  /// Nothing unless there is one base between them, and the result is a sum with that base or without any.
  static std::optional<Value> combine_terms(Operation operation, const Terms& left, const Terms& right);
  /// The same number, but not as a Sum. `operation` names what a symbol refuses.
  static Value plain(std::int64_t word, std::string_view operation);
  /// One of them is big, and neither is a symbol.
  [[gnu::noinline]] static int compare_large(std::int64_t left, std::int64_t right);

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

  static std::int64_t take(Value& value) { return std::exchange(value.word_, 0); }
  static Value adopt(std::int64_t word) { return Value::adopt(word); }

  static std::optional<Wide> wide(mpz_srcptr integer) {
    if (mpz_sizeinbase(integer, 2) > 126) return std::nullopt;
    const Wide size = (Wide{mpz_getlimbn(integer, 1)} << GMP_NUMB_BITS) | mpz_getlimbn(integer, 0);
    return mpz_sgn(integer) < 0 ? -size : size;
  }
};

}  // namespace seriatim
