#include <set>

#include "kit/shrink/simpler.hpp"
#include "model/doubles.hpp"

namespace seriatim::kit {
namespace {

/// A long integer cut to so many leading digits, towards 0 or away from it. Any other value stays as it is.
Value to_digits(const Value& value, std::size_t kept, bool away, testing::Numbers numbers) {
  const bool is_double = numbers == testing::Numbers::kDouble;
  if (absolute(value) < 10'000 || value.denominator() != 1) return value;
  const Value size = absolute(is_double ? Value::parse(double_text(value)) : value);
  const std::string digits = size.to_string();
  if (digits.find_last_not_of('0') < kept) return value;
  const Value unit = power(10, static_cast<int>(digits.size() - kept));
  const Value round = ((size / unit).floor() + (away ? 1 : 0)) * (value < 0 ? -unit : unit);
  return is_double ? rounded_to_double(round) : round;
}

}  // namespace

bool offer_rounder(const WholeTable& table, const std::function<bool(const WholeTable&)>& accept,
                   testing::Numbers numbers) {
  // Equal values change together. The empty choice stands for all at once.
  std::set<WholeTable::Cell> choices = {std::nullopt};
  for (const Agent agent : table.agents())
    choices.insert(table.values.row(agent).begin(), table.values.row(agent).end());
  for (const WholeTable::Cell& chosen : choices) {
    for (const std::size_t kept : {1, 2}) {
      for (const bool away : {false, true}) {
        const WholeTable candidate = rewritten(table, [&](Agent, Item, const Value& value) {
          return chosen.value_or(value) == value ? to_digits(value, kept, away, numbers) : value;
        });
        if (candidate != table && accept(candidate)) return true;
      }
    }
  }
  return false;
}

}  // namespace seriatim::kit
