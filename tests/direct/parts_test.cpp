#include <gtest/gtest.h>

#include "direct/rounding.hpp"
#include "direct/sweep.hpp"
#include "support/numbers.hpp"

namespace seriatim::direct {
namespace {

TEST(Rounding, StaysWithinItsStatedError) {
  std::mt19937_64 random(3);
  for (const auto& [kind, draw] : kinds_of_number()) {
    const Table<Value> values = drawn_table(draw, random, 40, 5);
    const auto check = [&, &name = kind]<class Number>(const Scaled<Number>& scaled) {
      for (const Agent agent : values.agents()) {
        for (const Item item : values.items()) {
          const Value error = (values(agent, item) * scaled.scale) - scaled.cells(agent, item);
          ASSERT_TRUE(error >= 0 && error <= (scaled.exact ? 0 : kMostRoundingError)) << name << ": " << error;
          ASSERT_LE(scaled.cells(agent, item), kGreatestCell<Number>) << name;
        }
      }
    };
    std::visit(check, scale_to_integers(values).value());
  }
}

TEST(Rounding, TakesTheNarrowestTypeThatIsExact) {
  const auto form_of = [](const Value& last) {
    const ScaledTable scaled = scale_to_integers(Table<Value>(2, 1, {1, last})).value();
    return std::pair(scaled.index(), std::visit([](const auto& table) { return table.exact; }, scaled));
  };
  using Form = std::pair<std::size_t, bool>;
  EXPECT_EQ(form_of(Value(1) / 3), Form(0, true));
  EXPECT_EQ(form_of(power(2, 28) - 1), Form(0, true));
  EXPECT_EQ(form_of(power(2, 28)), Form(1, true));
  EXPECT_EQ(form_of(Value::parse("0.14285714285714285")), Form(1, true));
  EXPECT_EQ(form_of(power(2, 60)), Form(1, false));
}

template <class Number>
void expect_sweeps_agree() {
  std::mt19937_64 random(4);
  for (std::size_t turn = 0; turn < 2000; ++turn) {
    const auto drawn = [&] {
      std::vector<Number> numbers(1 + (turn % 40));
      for (Number& number : numbers) number = static_cast<Number>(random() % 4) * (kGreatestCell<Number> / 3);
      return numbers;
    };
    Labels<Number> one{drawn(), drawn(), drawn()};
    Labels<Number> other = one;
    const std::vector<Number> row = drawn();
    ASSERT_EQ(fastest_sweep<Number>()(one, row.data(), row[0], 7), scalar_sweep<Number>(other, row.data(), row[0], 7));
    ASSERT_EQ(one.losses, other.losses);
    ASSERT_EQ(one.steps, other.steps);
  }
}

TEST(Sweep, TheFastestAgreesWithTheScalarOneAtEveryLength) {
  expect_sweeps_agree<std::int32_t>();
  expect_sweeps_agree<std::int64_t>();
}

}  // namespace
}  // namespace seriatim::direct
