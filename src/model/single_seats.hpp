// Seats as items of their own, for those who know no others: Algorithm 1, and certificates without capacities.
#pragma once

#include <cstddef>
#include <optional>
#include <span>
#include <vector>

#include "model/seats.hpp"
#include "seriatim/instance.hpp"

namespace seriatim {

/// Each item's seats side by side, but never more than there are agents. All take an item's earlier seats first.
class SingleSeats {
 public:
  static constexpr std::size_t kMostCells = 100'000'000;

  /// Throws InputError if the table would have more than kMostCells.
  SingleSeats(std::size_t agents, const Seats& seats);
  explicit SingleSeats(const Instance& instance) : SingleSeats(instance.agent_count(), seats_of(instance)) {}

  /// What size() would be.
  static std::size_t count(std::size_t agents, const Seats& seats);

  [[nodiscard]] std::size_t size() const { return items_.size(); }
  [[nodiscard]] Item item_of(Item seat) const { return items_[seat]; }
  [[nodiscard]] Item first_of(Item item) const { return firsts_[item]; }
  [[nodiscard]] Matching items_of(Matching seats) const;
  /// The instance must be of these agents and seats.
  [[nodiscard]] Instance spread(const Instance& instance) const;

 private:
  ByItem<Item> items_;
  ByItem<Item> firsts_;
};

/// An oracle with capacities, seen as one of single seats. Which seat is next depends on the picks in the prefix, so
/// it asks for those that are neither favourites nor in the last query. Algorithm 1 plays its sequences in order, and
/// needs none.
class SingleSeatOracle final : public Oracle {
 public:
  SingleSeatOracle(Oracle& source, const SingleSeats& layout)
      : source_(source), layout_(layout), taken_(source.item_count()), favourites_(source.agent_count()) {}

  [[nodiscard]] std::size_t agent_count() const override { return source_.agent_count(); }
  [[nodiscard]] std::size_t item_count() const override { return layout_.size(); }
  /// Throws InconsistentOracle if the source names an item that does not exist or is full.
  Answer query(Agent agent, std::span<const Agent> after) override;

 private:
  Answer ask(Agent agent);
  /// Returns her seat.
  Item act(Agent agent, Item item);

  Oracle& source_;
  const SingleSeats& layout_;
  Sequence order_;
  std::vector<Item> picks_;
  ByItem<std::size_t> taken_;
  ByAgent<std::optional<Item>> favourites_;
};

}  // namespace seriatim
