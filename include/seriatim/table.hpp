#pragma once

#include <cstddef>
#include <span>
#include <utility>
#include <vector>

#include "seriatim/ids.hpp"

namespace seriatim {

/// One cell for each agent and item, stored row by row.
template <class Cell>
class Table {
 public:
  Table() = default;
  Table(std::size_t agents, std::size_t items, const Cell& fill = Cell())
      : agents_(agents), items_(items), cells_(area(agents, items), fill) {}
  /// Takes over `cells` without a copy. Throws InputError unless there are agents × items of them.
  Table(std::size_t agents, std::size_t items, std::vector<Cell>&& cells)
      : agents_(agents), items_(items), cells_(std::move(cells)) {
    if (cells_.size() != area(agents, items)) throw InputError("the cells do not fill the table");
  }

  [[nodiscard]] std::size_t agent_count() const { return agents_; }
  [[nodiscard]] std::size_t item_count() const { return items_; }
  [[nodiscard]] IdRange<Agent> agents() const { return IdRange<Agent>(agents_); }
  [[nodiscard]] IdRange<Item> items() const { return IdRange<Item>(items_); }

  Cell& operator()(Agent agent, Item item) { return row(agent)[item.index()]; }
  const Cell& operator()(Agent agent, Item item) const { return row(agent)[item.index()]; }
  [[nodiscard]] std::span<Cell> row(Agent agent) { return {cells_.data() + (agent.index() * items_), items_}; }
  [[nodiscard]] std::span<const Cell> row(Agent agent) const {
    return {cells_.data() + (agent.index() * items_), items_};
  }
  /// Gives up the cells without a copy.
  [[nodiscard]] std::vector<Cell> cells() && {
    agents_ = items_ = 0;
    return std::move(cells_);
  }
  bool operator==(const Table&) const = default;

 private:
  // Both factors fit an id, so their product cannot wrap.
  static std::size_t area(std::size_t agents, std::size_t items) { return Agent(agents).index() * Item(items).index(); }

  std::size_t agents_ = 0;
  std::size_t items_ = 0;
  std::vector<Cell> cells_;
};

}  // namespace seriatim
