#pragma once

#include <cstddef>
#include <cstdint>
#include <deque>
#include <optional>
#include <string>
#include <variant>
#include <vector>

#include "kit/prove/constraint.hpp"
#include "model/whole_table.hpp"
#include "wire/message.hpp"

namespace seriatim::kit::prove {

/// One bit for each item.
using ItemBits = std::uint32_t;

/// Which of these items an agent takes.
struct Choice {
  Agent agent;
  ItemBits among = 0;

  bool operator==(const Choice&) const = default;
};

/// Whether a pair is forbidden.
struct Barring {
  Agent agent;
  Item item;

  bool operator==(const Barring&) const = default;
};

/// A result but for its payments, in words.
struct Returned {
  explicit Returned(const TableClaim& claim);
  bool operator==(const Returned&) const = default;

  std::string words;
};

/// A query, a result, a comparison that memory does not settle, a pick that earlier picks do not, or a pair's fate.
using Event = std::variant<wire::Query, Returned, Constraint, Choice, Barring>;

/// For messages, such as "asked for agent 1 after [0]".
std::string describe(const Event& event);

struct Step {
  Event event;
  /// Whether a comparison holds, or the item picked.
  std::size_t outcome = 0;
  /// How many outcomes were possible.
  std::size_t ways = 1;

  [[nodiscard]] bool forked() const { return ways > 1; }
};

/// Walks a tree of runs depth first. Each run repeats the steps of an earlier one up to a fork, and leaves it there.
class Trail {
 public:
  /// All runs: `witness` is any point that they allow.
  explicit Trail(Point witness) : witness_(std::move(witness)) {}

  /// The step that this run must repeat, or null if it is past the last of those. Throws Inconclusive if the learner
  /// did something else then.
  const Step* repeat(const Event& event);
  /// Leaves for later the run in which the next step has this outcome, as it has at `witness`.
  void postpone(std::size_t outcome, Point witness);
  const Step& add(Event event, std::size_t outcome = 0);

  /// A point that agrees with all steps, those still to be repeated included.
  [[nodiscard]] const Point& witness() const { return witness_; }

  /// This run's part of the whole tree, if the branches of each fork were alike in size. Only for estimates.
  [[nodiscard]] double share() const;

  /// Throws Inconclusive unless the run has repeated all that it had to.
  void require_repeated() const;
  /// Turns to the run that was postponed last. False if there is none.
  bool next_run();
  /// Between runs: gives away the run that was postponed first, with all that branch from it.
  std::optional<Trail> split();

 private:
  struct Branch {
    std::size_t step = 0;
    std::size_t outcome = 0;
    Point witness;
  };

  void take(Branch branch);

  std::vector<Step> steps_;
  std::deque<Branch> branches_;
  Point witness_;
  std::size_t done_ = 0;
  std::size_t forks_ = 0;
};

}  // namespace seriatim::kit::prove
