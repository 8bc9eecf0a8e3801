// Holds the oracle to its word. Answers that pass are those of some instance, which is why the learner ends on any
// oracle, with or without the audit.
#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "learn/auction/knowledge.hpp"

namespace seriatim::auction {

/// The start of an action sequence in which every pick is sure.
struct Prefix {
  explicit Prefix(std::size_t items) : taken(items) {}

  Sequence agents;
  std::vector<const Edge*> picks;
  ItemSet taken;
};

class Testimony {
 public:
  Testimony(std::size_t agents, std::size_t items) : items_(items), statements_(agents) {}

  /// Takes down answer `number`, given what the agent's earlier answers show. Throws InconsistentOracle, naming the
  /// answers at odds, if no instance gives them all.
  void hear(std::uint64_t number, Agent agent, const Answer& answer, const Prefix& prefix, const Knowledge& known);

 private:
  struct Statement {
    std::uint64_t number = 0;
    Item item;
    /// Kept only when she names an item again: that is enough to tell which answer passed over which item.
    std::optional<ItemSet> taken;
  };

  [[nodiscard]] std::optional<std::string> objection(const Answer& answer, const Prefix& prefix,
                                                     const Knowledge& known) const;
  [[nodiscard]] std::optional<std::string> circle_of_ties(const Answer& answer, const ItemSet& taken,
                                                          const Knowledge& known) const;
  /// Words for an answer that showed the edge, given while `free` was free.
  [[nodiscard]] std::string quote(const Edge& edge, Item free) const;

  std::size_t items_;
  ByAgent<std::vector<Statement>> statements_;
};

}  // namespace seriatim::auction
