// The method of integer_solver.cpp in exact numbers. Each agent has few items, so a heap takes the place of the sweeps.
// It breaks ties in the same way. It only adds, subtracts and compares, so a proof can follow it.
#include "direct/exact_solver.hpp"

#include <algorithm>
#include <cstdint>
#include <queue>
#include <utility>

#include "model/amount.hpp"
#include "model/seats.hpp"

namespace seriatim::direct {
namespace {

struct Option {
  Item item;
  Amount worth;
};

/// An agent with a shortlist, and her present choice from it.
struct Chooser {
  std::vector<Option> options;
  const Option* held = nullptr;
};

class ExactMarket {
 public:
  explicit ExactMarket(const Seats& seats) : stalls_(seats.size()) {
    for (const Item item : seats.ids()) stalls_[item].seats = seats[item];
  }

  void seat(Chooser& newcomer) {
    Stall& open = search(newcomer);
    for (Stall* passed : passed_) passed->price = open.loss - passed->loss;
    make_room(open);
  }

  [[nodiscard]] const Amount& price(Item item) const { return stalls_[item].price; }

 private:
  enum class Stage : std::uint8_t { kUnreached, kQueued, kPassed };

  /// An item.
  struct Stall {
    std::size_t seats = 0;
    std::vector<Chooser*> holders;
    Amount price;
    /// Of the present search: the least loss on a path here, before the price, and the last move of that path.
    Stage stage = Stage::kUnreached;
    Amount loss;
    Chooser* mover = nullptr;
    const Option* option = nullptr;

    [[nodiscard]] bool full() const { return holders.size() == seats; }
  };

  struct Queued {
    Amount distance;
    Stall* stall;

    /// Whether it comes later. Among equals, an open item comes first, and then the earlier one.
    bool operator<(const Queued& other) const {
      const bool yields = std::pair(stall->full(), stall) > std::pair(other.stall->full(), other.stall);
      return yields ? other.distance <= distance : other.distance < distance;
    }
  };

  Stall& search(Chooser& newcomer) {
    for (Stall* stall : reached_) stall->stage = Stage::kUnreached;
    reached_.clear();
    passed_.clear();
    queue_ = {};
    consider_moves(newcomer, 0);
    while (queue_.top().stall->full()) {
      Stall& next = *queue_.top().stall;
      queue_.pop();
      if (std::exchange(next.stage, Stage::kPassed) == Stage::kPassed) continue;
      passed_.push_back(&next);
      for (Chooser* holder : next.holders) consider_moves(*holder, next.loss + holder->held->worth);
    }
    return *queue_.top().stall;
  }

  void consider_moves(Chooser& chooser, const Amount& base) {
    for (const Option& option : chooser.options) {
      Stall& stall = stalls_[option.item];
      if (stall.stage == Stage::kPassed) continue;
      Amount loss = base - option.worth;
      if (stall.stage == Stage::kQueued && stall.loss <= loss) continue;
      if (std::exchange(stall.stage, Stage::kQueued) == Stage::kUnreached) reached_.push_back(&stall);
      queue_.push({loss + stall.price, &stall});
      stall.loss = std::move(loss);
      stall.mover = &chooser;
      stall.option = &option;
    }
  }

  /// Makes the moves of the path, from its end.
  void make_room(Stall& open) {
    Stall* stall = &open;
    Chooser** seat = &open.holders.emplace_back();
    while (const Option* const left = std::exchange(stall->mover->held, stall->option)) {
      *seat = stall->mover;
      stall = &stalls_[left->item];
      seat = &*std::ranges::find(stall->holders, *seat);
    }
    *seat = stall->mover;
  }

  ByItem<Stall> stalls_;
  std::priority_queue<Queued> queue_;
  std::vector<Stall*> reached_;
  std::vector<Stall*> passed_;
};

Seats seats_for(std::span<const Shortlist> shortlists, const Instance& instance, const Matching& matching) {
  ByAgent<std::uint8_t> listed(matching.size());
  for (const Shortlist& shortlist : shortlists) listed[shortlist.agent] = 1;
  Seats left = seats_of(instance);
  for (const Agent agent : matching.ids()) {
    if (listed[agent] == 0) --left[matching[agent]];
  }
  return left;
}

}  // namespace

Equilibrium<Value> solve_exactly(const Instance& instance, std::span<const Shortlist> shortlists, Matching matching,
                                 const Seated& seated) {
  std::vector<Value> typical;
  for (const Shortlist& shortlist : shortlists)
    typical.push_back(instance.value(shortlist.agent, matching[shortlist.agent]));
  const Unit unit(typical);

  ExactMarket market(seats_for(shortlists, instance, matching));
  std::vector<Chooser> choosers(shortlists.size());
  const std::size_t stride = mixing_stride(shortlists.size());
  for (std::size_t count = 0; count < shortlists.size(); ++count) {
    const std::size_t place = count * stride % shortlists.size();
    const auto& [agent, items] = shortlists[place];
    for (const Item item : items) choosers[place].options.push_back({item, unit.level(instance.value(agent, item))});
    market.seat(choosers[place]);
    seated(matching.size() - shortlists.size() + count + 1);
  }

  for (std::size_t place = 0; place < shortlists.size(); ++place) {
    matching[shortlists[place].agent] = choosers[place].held->item;
  }
  ByItem<Value> prices(instance.item_count());
  for (const Item item : instance.items()) prices[item] = unit.value(market.price(item));
  return {std::move(matching), std::move(prices)};
}

}  // namespace seriatim::direct
