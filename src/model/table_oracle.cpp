#include <algorithm>
#include <utility>

#include "model/replay.hpp"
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

/// Finds each agent's best free item. If it is none of her recent picks, sets of her best items, which can be tested a
/// word at a time, lead to within a few ranks of it.
class Choosers {
 public:
  explicit Choosers(const Instance& instance)
      : stride_(std::max(kLeastStride, 2 * ItemSet::words_for(instance.item_count()))),
        recent_(instance.agent_count(), instance.item_count()),
        tops_(instance.agent_count()) {
    rankings_.reserve(instance.agent_count());
    for (const Agent agent : instance.agents()) rankings_.emplace_back(instance, agent);
  }

  Item favourite(Agent agent) { return rankings_[agent.index()][0]; }
  /// For one who acts in a prefix. An asked agent's pick is seldom repeated, and would push out one that is.
  Item pick(Agent agent, const ItemSet& gone, Item guess) {
    return recent_.find(agent, gone, guess) ? guess : pick_anew(agent, gone);
  }

  [[gnu::noinline]] Item seek(Agent agent, const ItemSet& gone) {
    LazyRanking& ranking = rankings_[agent.index()];
    std::vector<ItemSet::Word>& tops = tops_[agent];
    above_.resize(gone.words().size());
    const std::span<ItemSet::Word> above = above_;
    const auto top = [&](std::size_t index) { return std::span(tops).subspan(index * above.size(), above.size()); };
    const std::size_t known = static_cast<std::uint32_t>(tops.size()) / static_cast<std::uint32_t>(above.size());
    std::size_t passed = 0;
    for (std::size_t most = known; passed < most;) {
      const std::size_t middle = (passed + most) / 2;
      if (gone.includes(top(middle))) {
        passed = middle + 1;
      } else {
        most = middle;
      }
    }
    for (std::size_t at = 0; at < above.size(); ++at) above[at] = passed == 0 ? 0 : top(passed - 1)[at];
    std::size_t rank = passed * stride_;
    for (std::size_t next_top = (known + 1) * stride_; gone.contains(ranking[rank]);) {
      const Item item = ranking[rank++];
      above[ItemSet::word_of(item)] |= ItemSet::bit_of(item);
      if (rank < next_top) continue;
      tops.insert(tops.end(), above.begin(), above.end());
      next_top += stride_;
    }
    return ranking[rank];
  }

 private:
  static constexpr std::size_t kLeastStride = 16;

  Item pick_anew(Agent agent, const ItemSet& gone) {
    const Item item = seek(agent, gone);
    std::ranges::copy(above_, recent_.add(agent, item).begin());
    return item;
  }

  std::size_t stride_;  ///< such that her tops take no more memory than her ranking
  RecentPicks recent_;
  std::vector<ItemSet::Word> above_;  ///< the items that the last seek() passed over
  /// Her best stride_ items, twice as many, and so on, as far as she has got. One set's words after another.
  ByAgent<std::vector<ItemSet::Word>> tops_;
  std::vector<LazyRanking> rankings_;
};

}  // namespace

class TableOracle::Board {
 public:
  explicit Board(Instance instance)
      : instance_(std::move(instance)), choosers_(instance_), replay_(instance_.agent_count(), seats_of(instance_)) {}

  [[nodiscard]] const Instance& instance() const { return instance_; }
  [[nodiscard]] std::uint64_t answered() const { return answered_; }

  Answer answer(Agent agent, std::span<const Agent> after) {
    if (agent.index() >= instance_.agent_count()) refuse(agent);
    const Item pick = after.empty() ? choosers_.favourite(agent) : play(agent, after);
    ++answered_;
    return {pick, instance_.value(agent, pick)};
  }

 private:
  [[noreturn, gnu::cold]] void refuse(Agent agent) const {
    const std::size_t agents = instance_.agent_count();
    if (agent.index() < agents) throw IllegalQuery(concat("agent ", agent, " acts twice in one query"));
    throw IllegalQuery(concat("agent ", agent, " does not exist: the agents are 0 to ", agents - 1));
  }

  Item play(Agent agent, std::span<const Agent> after) {
    const auto choose = [&](Agent earlier, const ItemSet& gone, Item& item) {
      item = choosers_.pick(earlier, gone, item);
      return true;
    };
    if (const std::size_t played = replay_.play(after, choose).size(); played < after.size()) refuse(after[played]);
    if (replay_.has_played(agent)) refuse(agent);
    return choosers_.seek(agent, replay_.gone());
  }

  Instance instance_;
  Choosers choosers_;
  Replay replay_;
  std::uint64_t answered_ = 0;
};

TableOracle::TableOracle(Instance instance) : board_(std::make_unique<Board>(std::move(instance))) {}
TableOracle::~TableOracle() = default;

std::size_t TableOracle::agent_count() const { return board_->instance().agent_count(); }
std::size_t TableOracle::item_count() const { return board_->instance().item_count(); }
std::size_t TableOracle::item_capacity(Item item) const { return board_->instance().item_capacity(item); }
Answer TableOracle::query(Agent agent, std::span<const Agent> after) { return board_->answer(agent, after); }
std::uint64_t TableOracle::query_count() const { return board_->answered(); }

}  // namespace seriatim
