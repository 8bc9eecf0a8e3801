#include "model/amount.hpp"

#include <gtest/gtest.h>

#include <vector>

namespace seriatim {
namespace {

std::vector<Value> parsed(const std::vector<std::string>& texts) {
  std::vector<Value> values;
  values.reserve(texts.size());
  for (const std::string& text : texts) values.push_back(Value::parse(text));
  return values;
}

/// On both sides of what lives in place, in the unit 1 and in those of ordinary tables.
std::vector<Value> edge_values() {
  std::vector<Value> values = parsed({"0", "1", "1/3", "1/17", "0.1", "0.30000000000000004", "1.2345678901234567e-9",
                                      "1e-40", "2e6", "9223372036854775807", "1e1000", "295147905179352825856"});
  const Value half = Value::parse("42535295865117307932921825928971026432");  // 2^125
  values.insert(values.end(), {half, half + 1, (2 * half) - 1, 2 * half, 4 * half, Value::parse("1e1000") - 1});
  for (std::size_t at = values.size(); at-- > 0;) values.push_back(-values[at]);
  return values;
}

TEST(Amount, AgreesWithValueInEveryUnit) {
  const std::vector<Value> values = edge_values();
  for (const Unit& unit : {Unit(), Unit(parsed({"0.9"})), Unit(parsed({"1e18", "5/17"})), Unit(parsed({"1e-20", "0"})),
                           Unit(parsed({"1e1000"}))}) {
    for (const Value& left : values) {
      for (const Value& right : values) {
        SCOPED_TRACE(left.to_string() + " and " + right.to_string());
        const Amount a = unit.amount(left);
        const Amount b = unit.amount(right);
        ASSERT_EQ(unit.value(a + b), left + right);
        ASSERT_EQ(unit.value(a - b), left - right);
        ASSERT_TRUE((a + b) - b == a);
        ASSERT_EQ(unit.value_at(unit.level(left) + unit.level(right), 2), left + right);
        ASSERT_EQ(unit.value(unit.level(left) - unit.level(right)), left - right);
        ASSERT_EQ(a < b, left < right);
        ASSERT_EQ(a == b, left == right);
        for (const Amount& limit : {a - b, a - b - 1, Amount(0), b}) {
          ASSERT_TRUE(a.at_most() - b.at_least() >= limit.at_least() || a - b < limit);
        }
      }
    }
  }
}

bool in_place(const std::vector<std::string>& greatest, const std::string& value) {
  return Unit(parsed(greatest)).level(Value::parse(value)).at_most() != Amount::kFar;
}

TEST(Unit, KeepsTheTablesThatUsersBringInPlace) {
  EXPECT_TRUE(in_place({"0.9990234375123456", "0.5"}, "3.4567890123456789e-7"));
  EXPECT_TRUE(in_place({"1", "2"}, "0.0012345678901234567"));
  EXPECT_TRUE(in_place({"9000000000000000000", "9100000000000000000", "9223372036854775807"}, "1"));
  EXPECT_TRUE(in_place({"1.5e-12"}, "1.2345678901234567e-15"));
  EXPECT_TRUE(in_place({"1", "16/17", "1/11"}, "5/561"));
  EXPECT_TRUE(in_place({"0.7", "1e1000", "0.9"}, "0.0012345678901234567"));
  EXPECT_TRUE(in_place({"0.7123456789012345", "1e18", "0.9"}, "0.0012345678901234567"));
  // Costs that count down from one large one.
  EXPECT_TRUE(in_place({"999999999999999999.99876543210987654321", "1e18", "999999999999999999.5"},
                       "999999999999999998.98765432109876543211"));
  EXPECT_TRUE(in_place({"1e1000", "1e1000"}, std::string(999, '9') + "0.25"));
  EXPECT_FALSE(in_place({"0.7", "1e1000", "0.9"}, "1e1000"));
}

TEST(Unit, IsOneWhereNoOtherWouldHelp) {
  for (const auto& greatest : {parsed({"1e1000", "1e999", "1"}), parsed({"1/1000003", "1/1000033"})}) {
    EXPECT_EQ(Unit(greatest).value(1), 1);
  }
}

}  // namespace
}  // namespace seriatim
