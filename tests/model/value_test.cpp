#include "seriatim/value.hpp"

#include <gmp.h>
#include <gtest/gtest.h>

#include <limits>
#include <sstream>
#include <vector>

#include "model/doubles.hpp"
#include "seriatim/errors.hpp"
#include "support/messages.hpp"

namespace seriatim {
namespace {

static_assert(sizeof(Value) == sizeof(std::int64_t));
static_assert(!std::is_constructible_v<Value, double> && !std::is_constructible_v<Value, bool>);

/// GMP alone, as the judge.
struct Exact {
  explicit Exact(const std::string& text) {
    mpq_init(number);
    mpq_set_str(number, text.c_str(), 10);
    mpq_canonicalize(number);
  }
  Exact(const Exact&) = delete;
  Exact& operator=(const Exact&) = delete;
  ~Exact() { mpq_clear(number); }

  [[nodiscard]] std::string apply(void (*operation)(mpq_ptr, mpq_srcptr, mpq_srcptr), const Exact& other) const {
    Exact result("0");
    operation(result.number, number, other.number);
    std::string text(5000, '\0');
    return mpq_get_str(text.data(), 10, result.number);
  }

  mpq_t number;
};

/// Numbers on both sides of every limit of the four forms that a value can take.
std::vector<std::string> boundary_numbers() {
  std::vector<std::string> numbers;
  for (const char* top : {"0", "1", "6", "250", "137438953471", "137438953472", "137438953473", "9007199254740993",
                          "2305843009213693951", "2305843009213693952", "2305843009213693953", "9223372036854775807",
                          "9223372036854775808", "10000000000000000000000000000000000000001"}) {
    for (const char* bottom : {"", "/2", "/3", "/16777215", "/16777216", "/1000000000000000000", "/9223372036854775807",
                               "/9223372036854775808"}) {
      for (const char* sign : {"", "-"}) numbers.push_back(std::string(sign) + top + bottom);
    }
  }
  return numbers;
}

void expect_same(const Value& computed, const std::string& expected) {
  ASSERT_EQ(computed.to_string(), expected);
  ASSERT_EQ(computed, Value::parse(expected)) << "one number has two forms";
}

TEST(Value, AgreesWithGmpAcrossEveryBoundary) {
  for (const std::string& left : boundary_numbers()) {
    for (const std::string& right : boundary_numbers()) {
      SCOPED_TRACE(left + " and " + right);
      const Value a = Value::parse(left);
      const Value b = Value::parse(right);
      const Exact x(left);
      const Exact y(right);
      expect_same(a + b, x.apply(mpq_add, y));
      expect_same(a - b, x.apply(mpq_sub, y));
      expect_same(a * b, x.apply(mpq_mul, y));
      if (b != 0) expect_same(a / b, x.apply(mpq_div, y));
      ASSERT_EQ(a <=> b, mpq_cmp(x.number, y.number) <=> 0);
      ASSERT_EQ(a == b, mpq_equal(x.number, y.number) != 0);
    }
  }
}

TEST(Value, SumsWithALongNumberAgreeWithGmp) {
  const std::string digits(200, '3');
  const std::string third = digits + "/1" + std::string(200, '0');
  const Value cancels = Value::parse("1/" + std::string(90, '7')) + Value::parse("1/1" + std::string(89, '0') + '1');
  std::vector<Value> values = {0, -2, Value(1) / 3, Value::parse("1e40"),
                               cancels - Value::parse("1/" + std::string(90, '7'))};
  for (const std::string& text : {digits, third, '-' + third}) {
    const Value base = Value::parse(text);
    values.insert(values.end(), {base, base + 1, base - (Value(1) / 3), 5 - base, (base + 2) * 3, base + base,
                                 (base * (std::int64_t{1} << 60)) * 4, Value::parse(text) + 1});
  }
  for (const Value& a : values) {
    const Value plain = Value::parse(a.to_string());
    ASSERT_TRUE(a.floor() == plain.floor() && a.numerator() == plain.numerator() &&
                a.denominator() == plain.denominator() && a.to_int64() == plain.to_int64());
    for (const Value& b : values) {
      const Exact x(a.to_string());
      const Exact y(b.to_string());
      expect_same(a + b, x.apply(mpq_add, y));
      expect_same(a - b, x.apply(mpq_sub, y));
      expect_same(a * b, x.apply(mpq_mul, y));
      if (b != 0) expect_same(a / b, x.apply(mpq_div, y));
      ASSERT_EQ(a <=> b, mpq_cmp(x.number, y.number) <=> 0);
      ASSERT_EQ(a == b, mpq_equal(x.number, y.number) != 0);
    }
  }
}

TEST(Value, RefusesToDivideByASumThatIsZero) {
  // The first fraction is just long enough to be shared, and the second is not, so they do not cancel.
  const Value top = power(2, 447) + 1;
  const Value sum = (top / power(2, 64) * 4) - (top / power(2, 62));
  EXPECT_EQ(sum, 0);
  EXPECT_THROW(1 / sum, InputError);
}

TEST(Value, SplitsIntoNumeratorDenominatorAndFloor) {
  for (const std::string& text : boundary_numbers()) {
    const Value value = Value::parse(text);
    EXPECT_EQ(value.numerator() / value.denominator(), value);
    EXPECT_GT(value.denominator(), 0);
    EXPECT_EQ(value.floor().denominator(), 1);
    EXPECT_TRUE(value.floor() <= value && value < value.floor() + 1) << text;
  }
}

TEST(Value, TakesAndGivesBackMachineIntegers) {
  using Limits = std::numeric_limits<std::int64_t>;
  for (const std::int64_t integer : {Limits::min(), std::int64_t{-1}, std::int64_t{1} << 61, Limits::max()}) {
    EXPECT_EQ(Value(integer).to_int64(), integer);
  }
  EXPECT_EQ(Value(std::numeric_limits<std::uint64_t>::max()).to_string(), "18446744073709551615");
  EXPECT_EQ((Value(Limits::max()) + 1).to_int64(), std::nullopt);
  EXPECT_EQ((Value(1) / 2).to_int64(), std::nullopt);
  EXPECT_EQ((Value(Limits::max()) / 2).to_int64(), std::nullopt);
}

TEST(Value, CopiesOfABigValueAreIndependent) {
  Value original = Value::parse("1e40");
  Value copy = original;
  original += original;
  copy -= 1;
  EXPECT_EQ(original, Value::parse("2e40"));
  EXPECT_EQ(copy.to_string(), std::string(40, '9'));
}

TEST(Value, ReadsTextExactly) {
  const std::vector<std::pair<std::string, std::string>> cases = {
      {"010", "10"}, {"0.1", "1/10"}, {"-.5", "-1/2"},    {"+3.", "3"},     {"6/4", "3/2"},
      {"-0", "0"},   {"1E3", "1000"}, {"2.50e-1", "1/4"}, {"1.5e+1", "15"}, {"1e1000", '1' + std::string(1000, '0')}};
  for (const auto& [text, expected] : cases) EXPECT_EQ(Value::parse(text).to_string(), expected);
}

TEST(Value, RefusesOtherTextWithTheCause) {
  const auto refusal = [](const std::string& text) { return thrown_by<InputError>([&] { Value::parse(text); }); };
  for (const std::string text :
       {"", "-", ".", "1e", "e5", "0x10", "1 ", "nan", "1/", "/2", "1/-2", "1.5/2", "+-1", "1e5x"}) {
    EXPECT_EQ(refusal(text), "'" + text + "' is not a number");
  }
  EXPECT_EQ(refusal("1/00"), "'1/00' divides by zero");
  EXPECT_TRUE(mentions(refusal("1e1001"), "exponent beyond the limit of 1000"));
  EXPECT_TRUE(mentions(refusal("1e-99999999999999999999999"), "exponent beyond the limit of 1000"));
  EXPECT_TRUE(mentions(refusal(std::string(1'000'001, '1')), "...' is longer than the limit"));
  EXPECT_EQ(refusal("\x1b[2J"), "'?[2J' is not a number");
  EXPECT_EQ(refusal(std::string(39, 'a') + "é"), "'" + std::string(39, 'a') + "...' is not a number");
  EXPECT_EQ(thrown_by<InputError>([] { return Value(1) / 0; }), "division by zero");
}

TEST(Value, ShowsADecimalJustWhereOneIsExact) {
  for (const std::string text :
       {"0", "-17", "906.5", "-0.001", "0.0009765625", "1/3", "-7/6", "100000000000000000000.25"}) {
    EXPECT_EQ(Value::parse(text).to_decimal(), text);
  }
  std::ostringstream out;
  out << Value::parse("3.5");
  EXPECT_EQ(out.str(), "7/2");
}

}  // namespace
}  // namespace seriatim
