#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "kit/judge/subject.hpp"
#include "kit/prove/region.hpp"
#include "kit/prove/slices.hpp"
#include "kit/prove/trail.hpp"
#include "wire/symbolic.hpp"

namespace seriatim::kit::prove {

/// What a learner did on every instance of a path.
struct Conduct {
  struct Exchange {
    wire::Query query;
    Item item;

    bool operator==(const Exchange&) const = default;
  };

  std::vector<Exchange> exchanges;
  Returned returned{{}};

  bool operator==(const Conduct&) const = default;
};

/// One run of a learner on all instances at once that agree with the run so far. Where they disagree about an answer,
/// it goes on with those like its witness, and leaves the others on the trail.
/// Each call throws Foul if the learner is at fault on the instances that are left, and Inconclusive if it cannot tell.
class Path {
 public:
  Path(const Size& size, const Slice& slice, std::uint64_t budget, const Haste& haste, Trail& trail, Region& region);

  [[nodiscard]] const Size& size() const { return size_; }
  /// The sizes, the seats and the forbidden pairs; and the rankings, if the game shows them.
  [[nodiscard]] const WholeTable& frame() const { return frame_; }
  [[nodiscard]] const Haste& haste() const { return haste_; }
  [[nodiscard]] std::uint32_t unknown(Agent agent, Item item) const;
  /// Comparing an unknown that no answer has named would be a way to learn a value without asking for it.
  void require_revealed(const Linear& term) const;

  Item query(Agent agent, std::span<const Agent> after);
  bool holds(Comparison comparison);
  /// Ends a path that is too long or too late. Queries and comparisons count themselves.
  void count_request();
  /// Forks until all rankings are settled, for audits that need the truth.
  std::vector<Ranking> settle_rankings();
  /// Returns only if the result, with any payments, is right on every instance of the path.
  void conclude(const wire::SymbolicClaim& result);

  [[nodiscard]] const Conduct& conduct() const { return conduct_; }
  /// The instances of the path are those that meet these constraints, and whose rankings agree with prefers().
  [[nodiscard]] std::vector<Constraint> constraints() const { return region_.constraints(); }
  [[nodiscard]] bool prefers(Agent agent, Item one, Item other) const;
  /// One instance of the path; after a Foul, one that shows it.
  [[nodiscard]] WholeTable example() const { return table_at(witness_); }
  /// The same in small whole numbers, if there is one.
  [[nodiscard]] std::optional<WholeTable> small_example() const;

 private:
  void take_step(const Event& event);
  void fork_forbidden_pairs();
  [[nodiscard]] Constraint constraint_of(Comparison comparison) const;
  Seating play(std::span<const Agent> sequence);
  Item pick(Agent agent, ItemBits among);
  Item fork_pick(const Choice& choice, ItemBits candidates);
  void prefer(Agent agent, Item item, ItemBits others);
  [[nodiscard]] ItemBits unbeaten(Agent agent, ItemBits among) const;
  [[nodiscard]] std::vector<Fact> at_least(Agent agent, Item item, ItemBits others) const;
  Seating matching_of(const TableClaim& claim);
  /// Narrows the path to where all the terms are above 0, if they are so anywhere.
  bool anywhere_positive(std::span<const Linear> terms);
  void require_clarke(const Seating& matching, std::span<const Linear> payments);
  [[nodiscard]] WholeTable table_at(const Point& point) const;

  const Size& size_;
  std::uint64_t budget_;
  const Haste& haste_;
  Trail& trail_;
  Region& region_;
  Point witness_;
  WholeTable frame_;
  /// The items that an agent is known to rank above each item. It is transitive, and so free of cycles.
  Table<ItemBits> above_;
  std::vector<bool> revealed_;
  std::size_t length_ = 0;
  Conduct conduct_;
};

}  // namespace seriatim::kit::prove
