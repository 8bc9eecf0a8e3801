// The benchmark families. Their bytes are a promise: tests/kit pins them.
#include <array>
#include <numeric>
#include <ostream>

#include "kit/cases/random.hpp"
#include "model/ranking.hpp"
#include "model/text.hpp"
#include "seriatim/generate.hpp"

namespace seriatim {
namespace {

constexpr std::size_t kMostItems = 1'000'000;
constexpr std::size_t kMostCells = 100'000'000;
constexpr std::int64_t kTraitRange = 10'000'000;
constexpr std::int64_t kFixedOne = 1 << 28;

/// The cosine and the sine of an angle from 0 to 3, all in units of 1 / kFixedOne. They come from the series in
/// integers, since floating point differs between platforms.
std::array<std::int64_t, 2> direction(std::int64_t angle) {
  std::array<std::int64_t, 2> sums{};
  for (std::int64_t power = 0, term = kFixedOne; term != 0; ++power) {
    sums[power % 2] += power % 4 < 2 ? term : -term;
    term = term * angle / kFixedOne / (power + 1);
  }
  return sums;
}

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
    // How far each agent's tastes have drifted or turned, in steps of 1 / agents.
    steps_.resize(recipe.agents);
    std::iota(steps_.begin(), steps_.end(), 0);
    if (recipe.family == Family::kShuffledDrift) kit::Random(recipe.seed, UINT64_MAX).shuffle(steps_);
    for (const std::int64_t step : steps_) directions_.push_back(direction(3 * kFixedOne * step / std::ssize(steps_)));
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
      case Family::kDrift:
      case Family::kShuffledDrift:
        return drifted(steps_[agent.index()], item, trait(common));
      case Family::kTurning: {
        const auto [cosine, sine] = directions_[agent.index()];
        const std::int64_t first = trait(common);
        return ((2 * kTraitRange * kFixedOne) + (first * cosine) + (trait(common) * sine)) / kFixedOne;
      }
    }
    throw InputError("there is no such family");
  }

  static std::int64_t trait(kit::Random& common) { return static_cast<std::int64_t>(common.below(kTraitRange)); }

  [[nodiscard]] std::int64_t drifted(std::int64_t step, Item item, std::int64_t quality) const {
    if (item.index() < items_ / 2) return (3 * kTraitRange) + quality;
    if (step % 2 == 1) return 0;
    return (4 * kTraitRange) + quality - (2 * kTraitRange * step / std::ssize(steps_));
  }

  Recipe recipe_;
  std::size_t items_;
  std::vector<std::int64_t> steps_;
  std::vector<std::array<std::int64_t, 2>> directions_;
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
    case Family::kDrift:
      return "drift";
    case Family::kShuffledDrift:
      return "shuffled-drift";
    case Family::kTurning:
      return "turning";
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
