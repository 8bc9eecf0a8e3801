#include "check/conformance/numbers.hpp"

#include <algorithm>
#include <array>

#include "model/doubles.hpp"
#include "model/text.hpp"

namespace seriatim::conformance {
namespace {

bool all_values(const WholeTable& table, const std::function<bool(const Value&)>& test) {
  const auto passes = [&](const WholeTable::Cell& cell) { return !cell || test(*cell); };
  for (const Agent agent : table.agents()) {
    if (!std::ranges::all_of(table.values.row(agent), passes)) return false;
  }
  return true;
}

Value greatest_sum(const WholeTable& table) {
  const ValueSpan span = span_of(table);
  return std::max(absolute(span.least), absolute(span.most)) * (table.agent_count() * table.item_count());
}

/// Far enough from overflow, and from the tiny doubles that have fewer bits.
bool in_range_of_doubles(const Value& sum) {
  static const Value least = power(2, -960);
  static const Value most = power(2, 1020);
  return sum == 0 || (least <= sum && sum <= most);
}

}  // namespace

std::string_view name(Numbers numbers) {
  static constexpr std::array kNames = {"exact", "double", "int64", "int32"};
  return kNames.at(static_cast<std::size_t>(numbers));
}

Value integer_limit(Numbers numbers) {
  return power(2, numbers == Numbers::kDouble ? 53 : numbers == Numbers::kInt64 ? 63 : 31) - 1;
}

bool sums_exactly(Numbers numbers, const WholeTable& table) {
  if (numbers == Numbers::kExact) return true;
  const Value total = greatest_sum(table);
  const Value most = integer_limit(numbers);
  Value unit = 1;
  if (numbers == Numbers::kDouble && total != 0) {
    if (!in_range_of_doubles(total)) return false;
    while (total > most * unit) unit = unit * 2;
    while (total * 2 <= most * unit) unit = unit / 2;
  }
  return total <= most * unit &&
         all_values(table, [&](const Value& value) { return (value / unit).denominator() == 1; });
}

bool holds(Numbers numbers, const WholeTable& table) {
  if (numbers != Numbers::kDouble) return sums_exactly(numbers, table);
  return in_range_of_doubles(greatest_sum(table)) &&
         all_values(table, [](const Value& value) { return rounded_to_double(value) == value; });
}

WholeTable with_doubles_meant(const WholeTable& table) {
  if (!in_range_of_doubles(greatest_sum(table))) return table;
  return rewritten(table, [](Agent, Item, const Value& value) {
    return Value::parse(double_text(value)) == value ? rounded_to_double(value) : value;
  });
}

WholeTable meant_for(Numbers numbers, const WholeTable& table) {
  WholeTable meant = numbers == Numbers::kDouble ? with_doubles_meant(table) : table;
  if (holds(numbers, meant)) return meant;
  throw InputError(concat(name(numbers), " does not hold the values",
                          numbers == Numbers::kDouble ? "" : " and their sums", " exactly"));
}

Value usual_tolerance() { return Value(1) / 1'000'000'000; }

Value scale_of(const WholeTable& table, std::initializer_list<Seating> matchings) {
  const ValueSpan span = span_of(table);
  Value scale = absolute(table.minimize ? span.least : span.most);
  for (const Seating& matching : matchings) {
    for (const Agent agent : table.agents()) {
      if (matching[agent]) scale = std::max(scale, absolute(table.values(agent, *matching[agent]).value()));
    }
  }
  return scale;
}

}  // namespace seriatim::conformance
