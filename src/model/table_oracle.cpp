#include <algorithm>
#include <utility>

#include "model/seats.hpp"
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
      return left < right ? values[left.index()] >= values[right.index()]
                          : values[left.index()] > values[right.index()];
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

/// Finds each agent's best free item. That is mostly her last pick or near it, so a bookmark stays there, with the
/// items above it as a set that can be tested a word at a time.
class Choosers {
 public:
  explicit Choosers(const Instance& instance)
      : marked_(instance.agent_count()),
        above_(instance.agent_count(), instance.item_count()),
        bookmarks_(instance.agent_count()) {
    rankings_.reserve(instance.agent_count());
    for (const Agent agent : instance.agents()) marked_[agent] = rankings_.emplace_back(instance, agent)[0];
  }

  Item favourite(Agent agent) { return rankings_[agent.index()][0]; }
  Item pick(Agent agent, const ItemSet& gone) {
    if (!gone.includes(above_[agent]) || gone.contains(marked_[agent])) [[unlikely]] {
      move_bookmark(agent, gone);
    }
    return marked_[agent];
  }

 private:
  [[gnu::noinline]] void move_bookmark(Agent agent, const ItemSet& gone) {
    LazyRanking& ranking = rankings_[agent.index()];
    const std::span<ItemSet::Word> above = above_[agent];
    std::size_t rank = bookmarks_[agent];
    for (std::size_t free_above = gone.count_missing(above); free_above > 0;) {
      const Item item = ranking[--rank];
      above[ItemSet::word_of(item)] &= ~ItemSet::bit_of(item);
      free_above -= gone.contains(item) ? 0 : 1;
    }
    for (; gone.contains(ranking[rank]); ++rank)
      above[ItemSet::word_of(ranking[rank])] |= ItemSet::bit_of(ranking[rank]);
    bookmarks_[agent] = rank;
    marked_[agent] = ranking[rank];
  }

  ByAgent<Item> marked_;
  ItemSets above_;
  ByAgent<std::size_t> bookmarks_;
  std::vector<LazyRanking> rankings_;
};

}  // namespace

/// The picks of the last query stay on the board, since the next one mostly shares its start.
class TableOracle::Board {
 public:
  explicit Board(Instance instance)
      : instance_(std::move(instance)),
        choosers_(instance_),
        seating_(seats_of(instance_)),
        order_(instance_.agent_count()),
        picks_(instance_.agent_count()),
        turn_of_(instance_.agent_count()) {}

  [[nodiscard]] const Instance& instance() const { return instance_; }
  [[nodiscard]] std::uint64_t answered() const { return answered_; }

  Answer answer(Agent agent, std::span<const Agent> after) {
    if (agent.index() >= order_.size()) refuse(agent);
    // A favourite needs no board, so asking for one does not cost the next query its start.
    const Item pick = after.empty() ? choosers_.favourite(agent) : play(agent, after);
    ++answered_;
    return {pick, instance_.value(agent, pick)};
  }

 private:
  [[noreturn, gnu::cold]] void refuse(Agent agent) const {
    if (agent.index() < order_.size()) throw IllegalQuery(concat("agent ", agent, " acts twice in one query"));
    throw IllegalQuery(concat("agent ", agent, " does not exist: the agents are 0 to ", order_.size() - 1));
  }

  Item play(Agent agent, std::span<const Agent> after) {
    const std::size_t shared = shared_start(std::span(order_).first(turns_), after);
    for (const Item item : std::span(picks_).first(turns_).subspan(shared)) seating_.give_back(item);
    turns_ = shared;
    for (const Agent earlier : after.subspan(shared)) act(earlier);
    act(agent);
    return picks_[turns_ - 1];
  }

  [[gnu::always_inline]] void act(Agent agent) {
    const std::size_t turn = turns_;
    // Her last turn counts only if it is still on the board, so that taking turns back need not touch it.
    if (agent.index() >= order_.size() || (turn_of_[agent] < turn && order_[turn_of_[agent]] == agent)) refuse(agent);
    const Item pick = choosers_.pick(agent, seating_.gone());
    order_[turn] = agent;
    picks_[turn] = pick;
    turn_of_[agent] = static_cast<std::uint32_t>(turn);
    seating_.take(pick);
    turns_ = turn + 1;
  }

  Instance instance_;
  Choosers choosers_;
  Seating seating_;
  std::size_t turns_ = 0;  ///< how much of order_ and picks_ counts
  Sequence order_;
  std::vector<Item> picks_;
  ByAgent<std::uint32_t> turn_of_;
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
