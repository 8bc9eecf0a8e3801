// The benchmark families. Their bytes are a promise: tests/kit pins them.
#include <ostream>

#include "kit/cases/random.hpp"
#include "model/ranking.hpp"
#include "model/text.hpp"
#include "seriatim/generate.hpp"

namespace seriatim {
namespace {

constexpr std::size_t kMostItems = 1'000'000;
constexpr std::size_t kMostCells = 100'000'000;

/// Any row of a recipe's instance, on its own.
class Rows {
 public:
  explicit Rows(const Recipe& recipe) : recipe_(recipe), items_(recipe.items == 0 ? recipe.agents : recipe.items) {
    if (recipe.agents == 0) throw InputError("an instance needs at least one agent");
    if (items_ < recipe.agents) {
      throw InputError(concat(recipe.agents, " agents need at least as many items, not ", items_));
    }
    if (items_ > kMostItems || recipe.agents * items_ > kMostCells) {
      throw InputError(concat(recipe.agents, " agents and ", items_, " items are past the limit of ", kMostItems,
                              " items and ", kMostCells, " cells"));
    }
  }

  [[nodiscard]] std::size_t item_count() const { return items_; }

  [[nodiscard]] std::vector<Value> values(Agent agent) const {
    kit::Random common(recipe_.seed);
    kit::Random own(recipe_.seed, (2 * agent.index()) + 1);
    std::vector<Value> row;
    row.reserve(items_);
    for (const Item item : IdRange<Item>(items_)) row.emplace_back(draw(agent, item, common, own));
    return row;
  }

  [[nodiscard]] Ranking shuffled_ranking(Agent agent, std::span<const Value> row) const {
    Ranking order = item_order(items_);
    kit::Random(recipe_.seed, (2 * agent.index()) + 2).shuffle(order);
    return rank(row, std::move(order));
  }

 private:
  std::uint64_t draw(Agent agent, Item item, kit::Random& common, kit::Random& own) const {
    switch (recipe_.family) {
      case Family::kUniform:
        return own.below(1'000'000);
      case Family::kTies:
        return own.below(5);
      case Family::kCorrelated:
        return common.below(1'000'000) + own.below(300'000);
      case Family::kSameOrder:
        return (1000 * (items_ - item.index())) + own.below(1000);
      case Family::kProduct:
        return (agent.index() + 1) * (item.index() + 1);
    }
    throw InputError("there is no such family");
  }

  Recipe recipe_;
  std::size_t items_;
};

}  // namespace

std::string_view name(Family family) {
  switch (family) {
    case Family::kUniform:
      return "uniform";
    case Family::kTies:
      return "ties";
    case Family::kCorrelated:
      return "correlated";
    case Family::kSameOrder:
      return "same-order";
    case Family::kProduct:
      return "product";
  }
  throw InputError("there is no such family");
}

Instance generate(const Recipe& recipe) {
  const Rows rows(recipe);
  Table<Value> values(recipe.agents, rows.item_count());
  std::vector<Ranking> rankings;
  for (const Agent agent : values.agents()) {
    std::ranges::move(rows.values(agent), values.row(agent).begin());
    if (recipe.ties == TieOrder::kRandom) rankings.push_back(rows.shuffled_ranking(agent, values.row(agent)));
  }
  return Instance(std::move(values), std::move(rankings));
}

void write_generated(std::ostream& out, const Recipe& recipe) {
  const Rows rows(recipe);
  const auto write_rows = [&](std::string_view opening, const auto& text_of) {
    out << opening;
    for (const Agent agent : IdRange<Agent>(recipe.agents)) {
      if (!out) return;
      out << (agent == Agent(0) ? "\n" : ",\n") << text_of(agent);
    }
    out << "\n]";
  };
  write_rows(R"({"values":[)", [&](Agent agent) { return value_array(rows.values(agent)); });
  if (recipe.ties == TieOrder::kRandom) {
    write_rows(R"(,"rankings":[)",
               [&](Agent agent) { return index_array(rows.shuffled_ranking(agent, rows.values(agent))); });
  }
  out << "}\n";
}

}  // namespace seriatim
