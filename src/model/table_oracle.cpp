#include <algorithm>
#include <array>
#include <utility>

#include "model/item_set.hpp"
#include "model/text.hpp"
#include "seriatim/instance.hpp"
#include "seriatim/oracle.hpp"

namespace seriatim {
namespace {

/// One agent's ranking. If none was given, her row is sorted only as far as it is read.
class LazyRanking {
 public:
  LazyRanking(const Instance& instance, Agent agent)
      : known_(instance.given_ranking(agent)), values_(instance.values().row(agent)) {}
  LazyRanking(LazyRanking&&) = default;  // a copy would still point into the original

  /// Ranks are first read in order.
  Item operator[](std::size_t rank) {
    if (rank == known_.size()) [[unlikely]] {
      extend();
    }
    return known_[rank];
  }

 private:
  static constexpr std::size_t kFirstBatch = 24;
  static constexpr std::size_t kGrowth = 4;

  // One pass over the row, keeping the best candidates so far and skipping what cannot beat the worst of them.
  [[gnu::noinline]] void extend() {
    const auto above = [values = values_](Item left, Item right) {
      const auto order = values[left.index()] <=> values[right.index()];
      return order > 0 || (order == 0 && left < right);
    };
    const std::size_t done = sorted_.size();
    const std::size_t batch = std::max(kFirstBatch, kGrowth * done);
    std::vector<Item> best;
    best.reserve(std::min(2 * batch, values_.size()));
    const auto trim = [&] {
      std::ranges::nth_element(best, best.begin() + static_cast<std::ptrdiff_t>(batch) - 1, above);
      best.resize(batch);
    };
    Value to_beat = -1;
    for (const Item item : IdRange<Item>(values_.size())) {
      if (values_[item.index()] <= to_beat || (done > 0 && !above(sorted_.back(), item))) continue;
      best.push_back(item);
      if (best.size() < 2 * batch) continue;
      trim();
      to_beat = values_[best.back().index()];
    }
    if (best.size() > batch) trim();
    std::ranges::sort(best, above);
    sorted_.insert(sorted_.end(), best.begin(), best.end());
    known_ = sorted_;
  }

  std::span<const Item> known_;
  std::span<const Value> values_;
  Ranking sorted_;
};

/// Finds an agent's best free item. Most picks come from the head of her ranking, which shares one cache line with the
/// bookmark. A deeper pick mostly lies near the last one, so the bookmark stays there, with the items above it as a set
/// that can be tested a word at a time.
class alignas(64) Chooser {
 public:
  Chooser(const Instance& instance, Agent agent) : ranking_(instance, agent), above_(instance.item_count()) {
    for (std::size_t rank = 0; rank < kHead; ++rank) head_[rank] = ranking_[std::min(rank, instance.item_count() - 1)];
  }

  [[nodiscard]] Item favourite() const { return head_.front(); }

  Item pick(const ItemSet& taken) {
    if (bookmark_ < 2 * kHead) {
      for (const Item item : head_) {
        if (!taken.contains(item)) return item;
      }
    }
    if (!above_.within(taken)) step_back(taken);
    while (taken.contains(ranking_[bookmark_])) above_.insert(ranking_[bookmark_++]);
    return ranking_[bookmark_];
  }

 private:
  static constexpr std::size_t kHead = 14;

  void step_back(const ItemSet& taken) {
    std::size_t free_above = 0;
    above_.for_each_outside(taken, [&](Item /*item*/) { ++free_above; });
    while (free_above > 0) {
      const Item item = ranking_[--bookmark_];
      above_.erase(item);
      if (!taken.contains(item)) --free_above;
    }
  }

  std::array<Item, kHead> head_;
  std::size_t bookmark_ = 0;
  LazyRanking ranking_;
  ItemSet above_;
};

}  // namespace

/// The picks of the last query stay on the board, since the next one mostly shares its start.
class TableOracle::Board {
 public:
  explicit Board(Instance instance)
      : instance_(std::move(instance)), acted_(instance_.agent_count()), taken_(instance_.item_count()) {
    choosers_.reserve(instance_.agent_count());
    for (const Agent agent : instance_.agents()) choosers_.emplace_back(instance_, agent);
  }

  [[nodiscard]] const Instance& instance() const { return instance_; }
  [[nodiscard]] std::uint64_t answered() const { return answered_; }

  Answer answer(Agent agent, std::span<const Agent> after) {
    // A favourite needs no board, so asking for one does not cost the next query its start.
    const Item pick = after.empty() ? chooser(agent).favourite() : play(agent, after);
    ++answered_;
    return {pick, instance_.value(agent, pick)};
  }

 private:
  Chooser& chooser(Agent agent) {
    if (agent.index() >= choosers_.size()) [[unlikely]] {
      refuse(agent);
    }
    return choosers_[agent.index()];
  }

  [[noreturn, gnu::cold]] void refuse(Agent agent) const {
    if (agent.index() < choosers_.size()) throw IllegalQuery(concat("agent ", agent, " acts twice in one query"));
    throw IllegalQuery(concat("agent ", agent, " does not exist: the agents are 0 to ", choosers_.size() - 1));
  }

  Item play(Agent agent, std::span<const Agent> after) {
    const auto shared = static_cast<std::size_t>(std::ranges::mismatch(order_, after).in1 - order_.begin());
    while (order_.size() > shared) undo();
    for (const Agent earlier : after.subspan(shared)) act(earlier);
    act(agent);
    return picks_.back();
  }

  void act(Agent agent) {
    Chooser& her = chooser(agent);
    if (acted_[agent] != 0) refuse(agent);
    const Item pick = her.pick(taken_);
    order_.push_back(agent);
    picks_.push_back(pick);
    acted_[agent] = 1;
    taken_.insert(pick);
  }

  void undo() {
    acted_[order_.back()] = 0;
    taken_.erase(picks_.back());
    order_.pop_back();
    picks_.pop_back();
  }

  Instance instance_;
  std::vector<Chooser> choosers_;
  ByAgent<std::uint8_t> acted_;
  ItemSet taken_;
  Sequence order_;
  std::vector<Item> picks_;
  std::uint64_t answered_ = 0;
};

TableOracle::TableOracle(Instance instance) : board_(std::make_unique<Board>(std::move(instance))) {}
TableOracle::~TableOracle() = default;

std::size_t TableOracle::agent_count() const { return board_->instance().agent_count(); }
std::size_t TableOracle::item_count() const { return board_->instance().item_count(); }
Answer TableOracle::query(Agent agent, std::span<const Agent> after) { return board_->answer(agent, after); }
std::uint64_t TableOracle::query_count() const { return board_->answered(); }

}  // namespace seriatim
