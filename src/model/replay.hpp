// Plays one order of agents after another, in time that follows what is new in each.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "model/item_set.hpp"
#include "model/seats.hpp"

namespace seriatim {

/// It keeps the turns of earlier orders in stretches, each with the seats that were left at its start. A stretch that
/// comes again, from the same seats, has the same picks and is passed over. So an order that differs from the last in a
/// few agents costs a few stretches, wherever they are. What an agent picks is for the caller to say.
class Track {
 public:
  Track(std::size_t agents, const Seats& seats);

  /// Calls `choose(agent, gone, item)` to set her pick; at first `item` is what went at that turn
  /// before. Returns the picks. They end early at an agent who does not exist, has had her turn, or whom `choose` calls
  /// false.
  std::span<const Item> play(std::span<const Agent> order, auto choose);
  /// After the picks that play() has returned.
  [[nodiscard]] const ItemSet& gone() const { return gone_; }
  [[nodiscard]] std::size_t played() const { return played_; }
  /// At how many of kSamples turns the order has the same agent as earlier ones.
  [[nodiscard]] std::size_t likeness(std::span<const Agent> order) const;
  static constexpr std::size_t kSamples = 16;
  [[nodiscard]] bool has_played(Agent agent) const {
    return turn_of_[agent] < played_ && order_[turn_of_[agent]] == agent;
  }

 private:
  /// In the place of an agent, it keeps her stretch from being passed over.
  static constexpr Agent kNobody = Agent(UINT32_MAX);

  /// Passes over the stretches from played_ on that the order repeats, and takes up the seats as they were then.
  /// Returns the number of the next stretch.
  std::size_t pass_over(std::span<const Agent> order);
  /// False if she cannot act now.
  bool admit(Agent agent);
  /// Notes the seats at the start of this stretch.
  void mark(std::size_t stretch);

  std::size_t length_;
  std::size_t played_ = 0;
  Sequence order_;  ///< no agent is in it twice
  std::vector<Item> picks_;
  ByAgent<std::uint32_t> turn_of_;
  ItemSet gone_;
  std::vector<std::uint32_t> left_;  ///< empty if each item has one seat
  // The two for each stretch, end to end.
  std::vector<ItemSet::Word> gone_marks_;
  std::vector<std::uint32_t> left_marks_;
};

/// Two tracks, so that an order which is unlike the last does not break that up before it comes again.
class Replay {
 public:
  Replay(std::size_t agents, const Seats& seats) : tracks_{Track(agents, seats), Track(agents, seats)} {}

  /// These are as Track's.
  std::span<const Item> play(std::span<const Agent> order, auto choose) {
    now_ = track_for(order);
    return tracks_[now_].play(order, choose);
  }
  [[nodiscard]] const ItemSet& gone() const { return tracks_[now_].gone(); }
  [[nodiscard]] bool has_played(Agent agent) const { return tracks_[now_].has_played(agent); }

 private:
  /// The more alike. An order that is like neither takes the older one, unless that is much longer.
  [[nodiscard]] std::size_t track_for(std::span<const Agent> order) const;

  std::array<Track, 2> tracks_;
  std::size_t now_ = 0;
};

/// Each agent's last two picks, each with the items that must be gone for it. Two, because a holder in the auction's
/// tree goes back and forth between her own item and the next.
class RecentPicks {
 public:
  RecentPicks(std::size_t agents, std::size_t items)
      : width_(ItemSet::words_for(items)), entries_(agents), needs_(2 * agents * width_, ~ItemSet::Word{0}) {}

  /// True if one of them applies; it then replaces `item`, which is tried first. Returning an optional would stall the
  /// loop that calls this, as g++ passes it through memory.
  bool find(Agent agent, const ItemSet& gone, Item& item) {
    Entry& entry = entries_[agent];
    const auto applies = [&](std::uint32_t way) {
      return !gone.contains(entry.items[way]) && gone.includes(needs(agent, way));
    };
    std::uint32_t way = entry.latest ^ (entry.items[entry.latest ^ 1U] == item ? 1U : 0U);
    if (!applies(way)) {
      way ^= 1U;
      if (!applies(way)) return false;
    }
    entry.latest = way;
    item = entry.items[way];
    return true;
  }
  /// Forgets the older pick, and returns the needs of the new one for the caller to fill.
  std::span<ItemSet::Word> add(Agent agent, Item item) {
    Entry& entry = entries_[agent];
    entry.latest = 1 - entry.latest;
    entry.items[entry.latest] = item;
    return needs(agent, entry.latest);
  }

 private:
  struct Entry {
    std::array<Item, 2> items;
    std::uint32_t latest = 0;
  };

  std::span<ItemSet::Word> needs(Agent agent, std::size_t way) {
    return {needs_.data() + (((2 * agent.index()) + way) * width_), width_};
  }

  std::size_t width_;
  ByAgent<Entry> entries_;
  std::vector<ItemSet::Word> needs_;  ///< at first all items, which are never gone together
};

inline bool Track::admit(Agent agent) {
  if (agent.index() >= turn_of_.size()) return false;
  if (const std::size_t turn = turn_of_[agent]; order_[turn] == agent) {
    if (turn < played_) return false;
    order_[turn] = kNobody;
  }
  return true;
}

std::span<const Item> Track::play(std::span<const Agent> order, auto choose) {
  played_ = 0;
  std::size_t stretch = pass_over(order);
  while (played_ < order.size()) {
    const Agent agent = order[played_];
    order_[played_] = kNobody;
    Item pick = picks_[played_];
    if (!admit(agent) || !choose(agent, gone_, pick)) break;
    order_[played_] = agent;
    picks_[played_] = pick;
    turn_of_[agent] = static_cast<std::uint32_t>(played_++);
    if (left_.empty() || --left_[pick.index()] == 0) gone_.insert(pick);
    if (played_ == (stretch + 1) * length_) {
      mark(++stretch);
      if (played_ < order.size() && order[played_] == order_[played_]) stretch = pass_over(order);
    } else if (played_ == order.size()) {
      order_[played_] = kNobody;  // the rest of this stretch is out of date
    }
  }
  return std::span(picks_).first(played_);
}

}  // namespace seriatim
