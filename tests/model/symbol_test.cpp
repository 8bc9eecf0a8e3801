#include "model/symbol.hpp"

#include <gtest/gtest.h>

#include <sstream>
#include <stdexcept>
#include <vector>

#include "model/amount.hpp"

namespace seriatim {
namespace {

/// Notes each question that reaches it, and says yes.
class Spy final : public Symbol {
 public:
  explicit Spy(std::string& log) : log_(log) {}

  [[nodiscard]] Value combine(Operation operation, const Value& left, const Value& /*right*/) const override {
    note(std::string_view("+-*/")[static_cast<std::size_t>(operation)], left);
    return 7;
  }
  [[nodiscard]] bool less(const Value& left, const Value& /*right*/) const override { return note('<', left); }
  [[nodiscard]] bool equal(const Value& left, const Value& /*right*/) const override { return note('=', left); }
  [[nodiscard]] std::exception_ptr refusal(std::string_view operation) const override {
    return std::make_exception_ptr(std::domain_error(std::string(operation)));
  }

 private:
  bool note(char sign, const Value& left) const {
    log_ += {Symbol::in(left) == this ? 'L' : 'R', sign};
    return true;
  }

  std::string& log_;
};

TEST(Symbol, HearsOfEveryOperationWithEveryKindOfNumber) {
  for (const char* text : {"0", "1", "1/3", "0.25", "0.1234567890123456", "4611686018427387904", "1e40", "1e1000"}) {
    std::string log;
    const Value x = Symbol::hold(std::make_unique<Spy>(log));
    const Value number = Value::parse(text);
    EXPECT_EQ(Symbol::in(number), nullptr);
    const std::vector<Value> results = {x + number, number + x, x - number, number - x,
                                        x * number, number * x, number / x};
    EXPECT_EQ(results, std::vector<Value>(7, 7));
    const std::vector<bool> truths = {x<number, x> number, x <= number, x >= number,
                                      x == number,         number != x, (number <=> x) < 0};
    EXPECT_EQ(truths, std::vector({true, true, false, false, true, false, true}));
    EXPECT_EQ(log, "L+R+L-R-L*R*R/L<R<R<L<L=R=R<") << text;
  }
}

TEST(Symbol, HearsOfEveryOperationOnAnAmount) {
  std::string log;
  const Value x = Symbol::hold(std::make_unique<Spy>(log));
  const Unit unit(std::span(&x, 1));
  const Amount held = unit.amount(x);
  EXPECT_EQ(std::pair(held.at_least(), held.at_most()), std::pair(-Amount::kFar, Amount::kFar));
  EXPECT_EQ(Symbol::in(unit.value(held)), Symbol::in(x));
  EXPECT_EQ(log, "");
  EXPECT_TRUE(held + 1 == 7 && 1 - held == 7 && held < 1 && held > 1 && held == 1);
  EXPECT_EQ(log, "L+R-L<R<L=");
}

TEST(Symbol, IsNeverReadAsANumber) {
  std::string log;
  const Value x = Symbol::hold(std::make_unique<Spy>(log));
  EXPECT_THROW(static_cast<void>(x.numerator()), std::domain_error);
  EXPECT_THROW(static_cast<void>(x.denominator()), std::domain_error);
  EXPECT_THROW(static_cast<void>(x.floor()), std::domain_error);
  EXPECT_THROW(static_cast<void>(x.to_int64()), std::domain_error);
  EXPECT_THROW(static_cast<void>(x.to_string()), std::domain_error);
  EXPECT_THROW(static_cast<void>(x.to_decimal()), std::domain_error);
  EXPECT_THROW(std::ostringstream() << x, std::domain_error);
}

}  // namespace
}  // namespace seriatim
