// Holds the oracle to its word. Answers that pass are those of some instance, which is why the learner ends on any
// oracle, with or without the audit.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "learn/auction/knowledge.hpp"
#include "learn/auction/prefix.hpp"

namespace seriatim::auction {

class Testimony {
 public:
  Testimony(std::size_t agents, std::size_t items, const Unit& unit)
      : items_(items), unit_(unit), statements_(agents) {}

  /// Takes down answer `number`, given what the agent's earlier answers show. Throws InconsistentOracle, naming the
  /// answers at odds, if no instance gives them all.
  void hear(std::uint64_t number, Agent agent, Item item, const Amount& value, const Prefix& prefix,
            const Knowledge& known);

 private:
  struct Statement {
    std::uint64_t number = 0;
    Item item;
    /// Kept only when she names an item again: that is enough to tell which answer passed over which item.
    std::optional<ItemSet> gone;
  };

  [[nodiscard]] std::optional<std::string> objection(Item item, const Amount& value, const Prefix& prefix,
                                                     const Knowledge& known) const;
  [[nodiscard]] std::optional<std::string> circle_of_ties(Item item, std::span<const Knowledge::Seen> tied,
                                                          const ItemSet& gone) const;
  /// Words for an answer that showed the edge, given while `free` was free.
  [[nodiscard]] std::string quote(const Edge& edge, Item free) const;
  [[nodiscard]] std::string describe(std::uint64_t number, Agent agent, Item item, const Amount& value) const;

  std::size_t items_;
  const Unit& unit_;
  ByAgent<std::vector<Statement>> statements_;
};

}  // namespace seriatim::auction
