#include "check/table/checker.hpp"

#include <algorithm>
#include <cstdint>
#include <utility>
#include <vector>

#include "model/plain_row.hpp"
#include "model/seats.hpp"
#include "model/shape.hpp"
#include "model/symbol.hpp"
#include "model/total.hpp"
#include "model/value_parts.hpp"

namespace seriatim::certificate {
namespace {

/// Compares cells with their agent's utility plus their item's price. Exact sums are slow, so it first tries whole
/// multiples of a small unit that are at most the duals.
class Cover {
 public:
  Cover(const Instance& instance, const Duals& duals) : instance_(instance), duals_(duals) {
    Value greatest = 1;
    const auto add = [&](const Value& dual) {
      if (Symbol::in(dual) == nullptr && greatest < dual) greatest = dual;
    };
    std::ranges::for_each(duals.utilities, add);
    std::ranges::for_each(duals.prices, add);
    finest_units_ = std::max<std::int64_t>(*(kMostUnits / greatest).floor().to_int64(), 1);
  }

  /// Calls `visit` for each item whose value to her is above that sum or, with `or_equal`, is not below it.
  void for_each_above(Agent agent, const PlainRow& row, bool or_equal, const auto& visit) {
    use_units(row.common_bottom() != 0 ? row.common_bottom() : finest_units_);
    const Value& utility = duals_.utilities[agent];
    const std::int64_t floor = in_units(utility).value_or(0) - (or_equal ? 1 : 0);
    if (row.common_bottom() != 0 && covers_all(row.tops(), floor)) return;
    for (std::size_t at = next_in_doubt(row, floor, 0); at < prices_.size(); at = next_in_doubt(row, floor, at + 1)) {
      const Value& value = instance_.value(agent, Item(at));
      if (in_units(value).value_or(kMostUnits) < std::min(floor + prices_[at], kMostUnits)) continue;
      const Value sum = utility + duals_.prices[Item(at)];
      if (or_equal ? value >= sum : value > sum) visit(Item(at));
    }
  }

 private:
  static constexpr std::int64_t kMostUnits = PlainRow::kMostCommonTop;

  /// So many make 1. Any number is sound.
  void use_units(std::int64_t units) {
    if (std::exchange(units_, units) == units) return;
    prices_.clear();
    for (const Value& price : duals_.prices) prices_.push_back(in_units(price).value_or(0));
  }

  /// For a number of at least 0, rounded down and capped at kMostUnits. Nothing for a symbol.
  [[nodiscard]] std::optional<std::int64_t> in_units(const Value& number) const {
    if (Symbol::in(number) != nullptr) return std::nullopt;
    const std::optional<WideRatio> ratio = wide_ratio(number);
    if (!ratio || ratio->top > kMostUnits) return std::min((number * units_).floor(), Value(kMostUnits)).to_int64();
    return static_cast<std::int64_t>(std::min(ratio->top * units_ / ratio->bottom, Wide{kMostUnits}));
  }

  [[nodiscard]] bool covers_all(std::span<const std::int64_t> cells, std::int64_t floor) const {
    std::int64_t signs = 0;
    for (std::size_t item = 0; item < cells.size(); ++item) signs |= floor + prices_[item] - cells[item];
    return signs >= 0;
  }

  [[nodiscard]] std::size_t next_in_doubt(const PlainRow& row, std::int64_t floor, std::size_t item) const {
    for (; item < prices_.size(); ++item) {
      const std::int64_t bottom = row.bottom(item);
      if (bottom == 0 || Wide{row.tops()[item]} * units_ > Wide{floor + prices_[item]} * bottom) break;
    }
    return item;
  }

  const Instance& instance_;
  const Duals& duals_;
  std::int64_t finest_units_;
  std::int64_t units_ = 0;
  std::vector<std::int64_t> prices_;
};

/// The items that have a seat left.
class Shelf {
 public:
  explicit Shelf(const Instance& instance) : instance_(instance), left_(seats_of(instance)) {
    for (const Item item : instance.items()) free_.push_back(item);
  }

  Item take_favourite(Agent agent, const PlainRow& row) {
    const std::span<const Item> ranking = instance_.given_ranking(agent);
    const Item item = ranking.empty() ? earliest_best(agent, row)
                                      : *std::ranges::find_if(ranking, [&](Item next) { return left_[next] > 0; });
    if (--left_[item] == 0) free_.erase(std::ranges::lower_bound(free_, item));
    return item;
  }

 private:
  [[nodiscard]] Item earliest_best(Agent agent, const PlainRow& row) const {
    const std::span<const std::int64_t> tops = row.tops();
    if (row.common_bottom() != 0) {
      std::pair<std::int64_t, Item> best(-1, Item());
      for (const Item item : free_) {
        if (tops[item.index()] > best.first) [[unlikely]]
          best = {tops[item.index()], item};
      }
      return best.second;
    }
    return std::ranges::max(free_, [&](Item worse, Item better) {
      const std::int64_t under_worse = row.bottom(worse.index());
      const std::int64_t under_better = row.bottom(better.index());
      if (under_worse == 0 || under_better == 0) return instance_.value(agent, worse) < instance_.value(agent, better);
      return Wide{tops[worse.index()]} * under_better < Wide{tops[better.index()]} * under_worse;
    });
  }

  const Instance& instance_;
  Seats left_;
  std::vector<Item> free_;
};

}  // namespace

Yield accept_on_table(const Instance& instance, std::span<const Agent> sequence, const Duals& duals) {
  if (const auto fault = permutation_fault(sequence, instance.agent_count(), "agent")) {
    throw Rejection(Reason::kIllegalSequence, "the sequence ", *fault);
  }
  const Value total = sum_of(duals, instance.agent_count(), seats_of(instance));
  Cover cover(instance, duals);
  Shelf shelf(instance);
  Yield yield{Matching(sequence.size()), 0};
  Total welfare;
  PlainRow row;
  for (const Agent agent : sequence) {
    row.load(instance.values().row(agent));
    cover.for_each_above(agent, row, false, [&](Item item) {
      throw Rejection(Reason::kBadDuals, "agent ", agent, " values item ", item, " at ", instance.value(agent, item),
                      ", above her utility ", duals.utilities[agent], " plus its price ", duals.prices[item]);
    });
    yield.matching[agent] = shelf.take_favourite(agent, row);
    welfare.add(instance.value(agent, yield.matching[agent]));
  }
  yield.welfare = welfare.value();
  // The duals cover every cell, so no matching is worth more than `total`.
  if (total == yield.welfare) return yield;
  throw Rejection(Reason::kBadDuals, "utilities and prices add up to ", total, ", but the welfare is ", yield.welfare);
}

// A price of 0 cannot fall. Nor can that of an item which someone likes as well as her own, if her own price cannot.
void require_least_prices(const Instance& instance, const Matching& matching, const Duals& duals) {
  ByItem<std::vector<Agent>> holders(instance.item_count());
  for (const Agent agent : instance.agents()) holders[matching[agent]].push_back(agent);
  ByItem<std::uint8_t> is_firm(instance.item_count());
  std::vector<Item> firm;
  const auto add = [&](Item item) {
    if (std::exchange(is_firm[item], 1) == 0) firm.push_back(item);
  };
  for (const Item item : instance.items()) {
    if (duals.prices[item] == 0) add(item);
  }
  Cover cover(instance, duals);
  PlainRow row;
  for (std::size_t next = 0; next < firm.size() && firm.size() < is_firm.size(); ++next) {
    for (const Agent agent : holders[firm[next]]) {
      row.load(instance.values().row(agent));
      cover.for_each_above(agent, row, true, add);
    }
  }
  if (firm.size() == is_firm.size()) return;
  throw Rejection(Reason::kBadDuals, "the price of item ", std::ranges::find(is_firm, 0) - is_firm.begin(),
                  " could be lower");
}

}  // namespace seriatim::certificate
