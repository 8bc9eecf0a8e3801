#include "kit/judge/settings.hpp"

#include <algorithm>
#include <charconv>

#include "model/text.hpp"
#include "text/printable.hpp"

namespace seriatim::kit {
namespace {

struct NamedShape {
  std::string_view name;
  bool Shapes::* member;
};

constexpr NamedShape kNamedShapes[] = {{"negative", &Shapes::negative},
                                       {"forbidden", &Shapes::forbidden},
                                       {"more-agents", &Shapes::more_agents},
                                       {"seats", &Shapes::seats}};

bool take(std::string_view& text, std::string_view token) {
  if (!text.starts_with(token)) return false;
  text.remove_prefix(token.size());
  return true;
}

bool take(std::string_view& text, std::uint64_t& number) {
  const auto [stop, error] = std::from_chars(text.data(), text.data() + text.size(), number);
  if (error != std::errc()) return false;
  text.remove_prefix(static_cast<std::size_t>(stop - text.data()));
  return true;
}

bool take_term(std::string_view& text, testing::Budget& budget) {
  const bool has_factor = take(text, budget.factor);
  if (!take(text, "n") && !(has_factor && take(text, "*n"))) return has_factor;
  budget.power = 1;
  return !take(text, "^") || take(text, budget.power);
}

}  // namespace

testing::Budget parse_budget(std::string_view text) {
  std::string compact(text);
  std::erase(compact, ' ');
  std::string_view rest = compact;
  testing::Budget budget{.least = 0, .factor = 1, .power = 0};
  const bool read = take(rest, "max(")
                        ? take(rest, budget.least) && take(rest, ",") && take_term(rest, budget) && take(rest, ")")
                        : take_term(rest, budget);
  if (!read || !rest.empty()) {
    throw InputError("expected a budget such as 500, 3n^2 or max(2,n^5), not " + excerpt(text));
  }
  return budget;
}

std::string to_text(const testing::Budget& budget) {
  return concat("max(", budget.least, ',', budget.factor, "n^", budget.power, ')');
}

Milliseconds parse_seconds(std::string_view text) {
  const Value seconds = Value::parse(text);
  if (seconds < 0 || seconds > 86'400) throw InputError("expected 0 to 86400 seconds, not " + excerpt(text));
  return Milliseconds(-*(seconds * -1000).floor().to_int64());
}

testing::Numbers parse_numbers(std::string_view text) {
  using enum testing::Numbers;
  for (const testing::Numbers numbers : {kExact, kDouble, kInt64, kInt32}) {
    if (text == conformance::name(numbers)) return numbers;
  }
  throw InputError("expected exact, double, int64 or int32, not " + excerpt(text));
}

Shapes parse_shapes(std::string_view text) {
  const std::size_t comma = text.find(',');
  Shapes shapes = comma == std::string_view::npos ? Shapes() : parse_shapes(text.substr(comma + 1));
  std::string word(text.substr(0, comma));
  std::erase(word, ' ');
  if (word == "all") return Shapes::all();
  const auto* const shape = std::ranges::find(kNamedShapes, word, &NamedShape::name);
  if (shape == std::end(kNamedShapes)) {
    throw InputError(concat("expected all, or any of ", to_text(Shapes::all()), ", not ", excerpt(word)));
  }
  shapes.*shape->member = true;
  return shapes;
}

std::string to_text(const Shapes& shapes) {
  std::string text;
  for (const auto& [name, member] : kNamedShapes) {
    if (shapes.*member) text += concat(text.empty() ? "" : ",", name);
  }
  return text;
}

Value parse_tolerance(std::string_view text) {
  Value tolerance = Value::parse(text);
  if (tolerance < 0) throw InputError("expected a tolerance of 0 or more, not " + excerpt(text));
  return tolerance;
}

Rules rules_of(const testing::Campaign& campaign, bool table) {
  if (!table && (campaign.minimize || campaign.with != Shapes{.seats = campaign.with.seats})) {
    throw InputError(
        "costs, negative values, forbidden pairs and more agents than seats are only for a solver of whole tables "
        "(--table); a learner on an oracle can take seats");
  }
  if (campaign.tolerance && campaign.numbers != testing::Numbers::kDouble) {
    throw InputError("a tolerance is only for doubles (--numbers double); all other numbers are exact");
  }
  Rules rules(campaign.budget);
  rules.table = table;
  rules.numbers = campaign.numbers;
  if (campaign.tolerance) rules.tolerance = parse_tolerance(campaign.tolerance->to_string());
  return rules;
}

Shard parse_shard(std::string_view text) {
  std::string_view rest = text;
  Shard shard;
  const bool read = take(rest, shard.number) && take(rest, "/") && take(rest, shard.count) && rest.empty();
  if (!read || shard.number == 0 || shard.number > shard.count) {
    throw InputError("expected K/N with K from 1 to N, not " + excerpt(text));
  }
  return shard;
}

}  // namespace seriatim::kit
