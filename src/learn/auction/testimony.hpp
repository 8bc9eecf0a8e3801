// Holds the oracle to its word. Answers that pass are those of some instance, which is why the learner ends on any
// oracle, with or without the audit.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "learn/auction/knowledge.hpp"
#include "learn/auction/prefix.hpp"
#include "model/seats.hpp"

namespace seriatim::auction {

class Testimony {
 public:
  /// The knowledge is each agent's, and must keep up with the answers.
  Testimony(const Seats& seats, const Unit& unit, std::span<const Knowledge> knowledge)
      : seats_(seats), unit_(unit), knowledge_(knowledge), statements_(knowledge.size()) {}

  /// Takes down answer `number`. Throws InconsistentOracle, naming the answers at odds, if no instance gives them all.
  void hear(std::uint64_t number, Agent agent, Item item, const Amount& value, const Prefix& prefix);

 private:
  struct Statement {
    std::uint64_t number = 0;
    Item item;
    /// Kept only when she names an item again: that is enough to tell which answer passed over which item.
    std::optional<ItemSet> gone;
  };

  [[nodiscard]] std::optional<std::string> objection(Item item, const Amount& value, const Prefix& prefix,
                                                     const Knowledge& known) const;
  [[nodiscard]] std::optional<std::string> circle_of_ties(Item item, const Amount& value, const ItemSet& gone,
                                                          const Knowledge& known) const;
  [[nodiscard]] const Edge& last_taker(Item item, const Prefix& prefix) const;
  /// Words for an answer that showed the edge, given while `free` was free.
  [[nodiscard]] std::string quote(const Edge& edge, Item free) const;
  [[nodiscard]] std::string describe(std::uint64_t number, Agent agent, Item item, const Amount& value) const;

  const Seats& seats_;
  const Unit& unit_;
  std::span<const Knowledge> knowledge_;
  ByAgent<std::vector<Statement>> statements_;
};

}  // namespace seriatim::auction
