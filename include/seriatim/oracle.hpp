#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <span>

#include "seriatim/ids.hpp"
#include "seriatim/value.hpp"

namespace seriatim {

class Instance;

struct Answer {
  Item item;
  Value value;

  bool operator==(const Answer&) const = default;
};

/// All that a learner may know. Implement it to put Seriatim's learners in front of your own agents.
class Oracle {
 public:
  Oracle() = default;
  Oracle(const Oracle&) = delete;
  Oracle& operator=(const Oracle&) = delete;
  virtual ~Oracle() = default;

  [[nodiscard]] virtual std::size_t agent_count() const = 0;
  [[nodiscard]] virtual std::size_t item_count() const = 0;
  /// How many agents the item takes: at least 1, and always the same. It is free until that many have picked it.
  [[nodiscard]] virtual std::size_t item_capacity(Item /*item*/) const { return 1; }
  /// What `agent` picks once the agents in `after` have picked, in that order, and what it is worth to her.
  virtual Answer query(Agent agent, std::span<const Agent> after) = 0;
};

/// The oracle of a known instance.
class TableOracle final : public Oracle {
 public:
  explicit TableOracle(Instance instance);
  ~TableOracle() override;

  [[nodiscard]] std::size_t agent_count() const override;
  [[nodiscard]] std::size_t item_count() const override;
  [[nodiscard]] std::size_t item_capacity(Item item) const override;
  /// Throws IllegalQuery if an agent is unknown or appears twice; the oracle stays usable.
  Answer query(Agent agent, std::span<const Agent> after) override;
  /// How many queries were answered, repeats included.
  [[nodiscard]] std::uint64_t query_count() const;

 private:
  class Board;
  std::unique_ptr<Board> board_;
};

}  // namespace seriatim
