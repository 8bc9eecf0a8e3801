// The arithmetic that leaves small integers. The two low bits of a word say what the rest of it is:
//   00  an integer of 62 bits
//   10  a fraction in lowest terms: a numerator of 38 bits above a denominator of 24 bits, which is at least 2
//   01  a pointer to a shared Boost.Multiprecision rational
// A number always takes the first form that holds it, so words off the heap are equal just when their numbers are.
#include "seriatim/value.hpp"

#include <atomic>
#include <bit>
#include <numeric>

#include <boost/multiprecision/gmp.hpp>

#include "seriatim/errors.hpp"

namespace seriatim {

struct ValueWord {
  using Rational = boost::multiprecision::number<boost::multiprecision::gmp_rational, boost::multiprecision::et_off>;
  using Integer = boost::multiprecision::number<boost::multiprecision::gmp_int, boost::multiprecision::et_off>;

  struct Shared {
    Rational number;
    std::atomic<std::size_t> owners = 1;
  };
  struct Ratio {
    std::int64_t top;
    std::int64_t bottom;
  };

  static constexpr std::int64_t kHeapTag = 1;
  static constexpr std::int64_t kFractionTag = 2;
  static constexpr int kBottomBits = 24;
  static constexpr int kTopShift = kBottomBits + Value::kTagBits;
  static constexpr std::int64_t kBottomLimit = std::int64_t{1} << kBottomBits;
  static constexpr std::int64_t kTopLimit = std::int64_t{1} << (63 - kTopShift);

  static bool on_heap(std::int64_t word) { return (word & kHeapTag) != 0; }
  static Shared& shared(std::int64_t word) { return *std::bit_cast<Shared*>(word - kHeapTag); }

  static Ratio ratio(std::int64_t word) {
    if ((word & kFractionTag) == 0) return {word >> Value::kTagBits, 1};
    return {word >> kTopShift, (word >> Value::kTagBits) & (kBottomLimit - 1)};
  }

  /// `spare` holds the number if the heap does not, so that big operands are never copied.
  static const Rational& rational(std::int64_t word, Rational& spare) {
    if (on_heap(word)) return shared(word).number;
    const Ratio parts = ratio(word);
    mpq_set_si(spare.backend().data(), parts.top, static_cast<std::uint64_t>(parts.bottom));
    return spare;
  }

  static std::optional<std::int64_t> pack_small(Ratio lowest) {
    std::int64_t word = 0;
    if (lowest.bottom == 1 && !__builtin_mul_overflow(lowest.top, Value::kUnit, &word)) return word;
    if (lowest.bottom >= kBottomLimit || lowest.top < -kTopLimit || lowest.top >= kTopLimit) return std::nullopt;
    return (lowest.top << kTopShift) | (lowest.bottom << Value::kTagBits) | kFractionTag;
  }

  static std::int64_t pack(Rational number) {
    const auto* top = mpq_numref(number.backend().data());
    const auto* bottom = mpq_denref(number.backend().data());
    if (mpz_fits_slong_p(top) != 0 && mpz_fits_slong_p(bottom) != 0) {
      if (const auto word = pack_small({mpz_get_si(top), mpz_get_si(bottom)})) return *word;
    }
    return std::bit_cast<std::int64_t>(new Shared{std::move(number)}) + kHeapTag;
  }

  __extension__ using Wide = __int128;
  struct WideRatio {
    Wide top;
    Wide bottom;
  };

  static std::optional<std::int64_t> reduce(WideRatio wide) {
    constexpr Wide kLimit = Wide{1} << 63;
    if (wide.bottom < 0) wide = {-wide.top, -wide.bottom};
    if (wide.top <= -kLimit || wide.top >= kLimit || wide.bottom >= kLimit) return std::nullopt;
    const Ratio parts = {static_cast<std::int64_t>(wide.top), static_cast<std::int64_t>(wide.bottom)};
    const std::int64_t common = std::gcd(parts.top % parts.bottom, parts.bottom);
    return pack_small({parts.top / common, parts.bottom / common});
  }

  /// Tries `small` on 128-bit fractions, which no two words can overflow, and falls back on `big`.
  static std::int64_t combine(std::int64_t left, std::int64_t right, auto small, auto big) {
    if (!on_heap(left) && !on_heap(right)) {
      const Ratio a = ratio(left);
      const Ratio b = ratio(right);
      if (const auto word = reduce(small(WideRatio{a.top, a.bottom}, WideRatio{b.top, b.bottom}))) return *word;
    }
    Rational left_spare;
    Rational right_spare;
    return pack(big(rational(left, left_spare), rational(right, right_spare)));
  }

  static Value whole(const Integer& integer) { return Value::adopt(pack(Rational(integer))); }
};

using Word = ValueWord;

std::int64_t Value::promote(const std::string& integer) { return Word::pack(Word::Rational(Word::Integer(integer))); }

std::int64_t Value::add(std::int64_t left, std::int64_t right) {
  const auto small = [](auto a, auto b) {
    return Word::WideRatio{(a.top * b.bottom) + (b.top * a.bottom), a.bottom * b.bottom};
  };
  return Word::combine(left, right, small, std::plus());
}

std::int64_t Value::subtract(std::int64_t left, std::int64_t right) {
  const auto small = [](auto a, auto b) {
    return Word::WideRatio{(a.top * b.bottom) - (b.top * a.bottom), a.bottom * b.bottom};
  };
  return Word::combine(left, right, small, std::minus());
}

std::int64_t Value::multiply(std::int64_t left, std::int64_t right) {
  const auto small = [](auto a, auto b) { return Word::WideRatio{a.top * b.top, a.bottom * b.bottom}; };
  return Word::combine(left, right, small, std::multiplies());
}

std::int64_t Value::divide(std::int64_t left, std::int64_t right) {
  if (right == 0) throw InputError("division by zero");
  const auto small = [](auto a, auto b) { return Word::WideRatio{a.top * b.bottom, a.bottom * b.top}; };
  return Word::combine(left, right, small, std::divides());
}

int Value::compare(std::int64_t left, std::int64_t right) {
  if (Word::on_heap(left) && Word::on_heap(right)) return Word::shared(left).number.compare(Word::shared(right).number);
  if (Word::on_heap(right)) return compare(right, left) < 0 ? 1 : -1;
  const Word::Ratio b = Word::ratio(right);
  if (Word::on_heap(left)) {
    return mpq_cmp_si(Word::shared(left).number.backend().data(), b.top, static_cast<std::uint64_t>(b.bottom));
  }
  const Word::Ratio a = Word::ratio(left);
  const Word::Wide gap = (Word::Wide{a.top} * b.bottom) - (Word::Wide{b.top} * a.bottom);
  return static_cast<int>(gap > 0) - static_cast<int>(gap < 0);
}

std::optional<std::int64_t> Value::narrow(std::int64_t word) {
  if (!Word::on_heap(word)) return std::nullopt;
  const auto* number = Word::shared(word).number.backend().data();
  if (mpz_cmp_ui(mpq_denref(number), 1) != 0 || mpz_fits_slong_p(mpq_numref(number)) == 0) return std::nullopt;
  return mpz_get_si(mpq_numref(number));
}

void Value::retain(std::int64_t word) noexcept { Word::shared(word).owners.fetch_add(1, std::memory_order_relaxed); }

void Value::release(std::int64_t word) noexcept {
  if (Word::shared(word).owners.fetch_sub(1, std::memory_order_acq_rel) == 1) delete &Word::shared(word);
}

Value Value::numerator() const {
  if (!on_heap()) return Word::ratio(word_).top;
  return Word::whole(Word::Integer(mpq_numref(Word::shared(word_).number.backend().data())));
}

Value Value::denominator() const {
  if (!on_heap()) return Word::ratio(word_).bottom;
  return Word::whole(Word::Integer(mpq_denref(Word::shared(word_).number.backend().data())));
}

Value Value::floor() const {
  if (!on_heap()) {
    const auto [top, bottom] = Word::ratio(word_);
    return (top / bottom) - (top % bottom < 0 ? 1 : 0);
  }
  const auto* number = Word::shared(word_).number.backend().data();
  Word::Integer quotient;
  mpz_fdiv_q(quotient.backend().data(), mpq_numref(number), mpq_denref(number));
  return Word::whole(quotient);
}

std::string Value::to_string() const {
  if (on_heap()) return Word::shared(word_).number.str();
  const auto [top, bottom] = Word::ratio(word_);
  return bottom == 1 ? std::to_string(top) : std::to_string(top) + '/' + std::to_string(bottom);
}

}  // namespace seriatim
