#pragma once

#include <cstdint>
#include <vector>

#include <boost/dynamic_bitset.hpp>

#include "model/events.hpp"
#include "seriatim/oracle.hpp"
#include "seriatim/table.hpp"

namespace seriatim::paper {

/// Passes queries on, and throws InconsistentOracle as soon as no instance gives all the answers. Algorithm 1 ends on
/// every instance, so behind this it ends on every oracle. Memory does not grow with the number of queries.
///
/// That holds while the picks in each query's prefix were seen before, as in all of Algorithm 1's queries. Of any
/// other query only the value is kept.
class VettedOracle final : public Oracle {
 public:
  VettedOracle(Oracle& source, Audience<QueryObserver> observers);

  [[nodiscard]] std::size_t agent_count() const override { return sightings_.agent_count(); }
  [[nodiscard]] std::size_t item_count() const override { return sightings_.item_count(); }
  Answer query(Agent agent, std::span<const Agent> after) override;
  [[nodiscard]] std::uint64_t query_count() const { return queries_; }

 private:
  using ItemSet = boost::dynamic_bitset<>;

  /// All answers in which one agent took one item.
  struct Sighting {
    std::uint64_t first_query = 0;  ///< from 1; 0 if there is no such answer
    Value value;
    ItemSet free;  ///< the items that were free in any of them, itself included
  };

  bool replay(std::span<const Agent> after);
  void take(Agent agent, Item item);
  bool record(Agent agent, const Answer& answer, const ItemSet& free);
  void check_against_other_items(Agent agent, Item item) const;
  [[nodiscard]] std::string describe(Agent agent, Item item) const;
  [[noreturn]] void blame(Agent agent, const Answer& answer, const std::string& conflict) const;

  Oracle& source_;
  Audience<QueryObserver> observers_;
  Table<Sighting> sightings_;
  std::uint64_t queries_ = 0;

  // The last query, as far as its picks are known.
  Sequence order_;
  std::vector<Item> picks_;
  ItemSet free_;
};

}  // namespace seriatim::paper
