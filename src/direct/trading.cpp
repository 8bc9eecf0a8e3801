// Top trading cycles, in the form "you request my house, I get your turn" (Abdulkadiroğlu and Sönmez 1999). An agent
// whose turn comes gives up her seat. She takes her favourite item if a seat in it is vacant, and otherwise one of its
// holders goes before her. Whoever takes her old seat closes a cycle, so nobody ends worse off.
//
// The holders of the dearest items go first. Nobody ranks a cheaper item above her own, and one of the same price only
// if it is worth the same to her. So her favourite is found among the items of one price, without sorting her row.
#include "direct/trading.hpp"

#include <algorithm>
#include <span>
#include <utility>
#include <vector>

#include "model/ranking.hpp"
#include "model/seats.hpp"

namespace seriatim::direct {
namespace {

class TradingFloor {
 public:
  TradingFloor(const Instance& instance, Matching& matching)
      : instance_(instance), matching_(matching), left_(seats_of(instance)), waiting_(instance.item_count()) {
    for (std::size_t place = matching.size(); place-- > 0;) waiting_[matching[Agent(place)]].emplace_back(place);
  }

  /// Gives their turns to all holders of these items, which have one price and stand in item order.
  void serve(std::span<const Item> items) {
    on_offer_ = items;
    for (const Item item : items) {
      while (!waiting_[item].empty()) {
        call_holder_of(item);
        while (!called_.empty()) serve_last_called();
      }
    }
  }

  Sequence sequence() && { return std::move(sequence_); }

 private:
  /// An agent whose turn has come, and the items that may still be her favourite, in the order of her ties.
  struct Turn {
    Agent agent;
    std::span<const Item> items;
  };

  void call_holder_of(Item item) {
    while (left_[on_offer_.front()] == 0) on_offer_ = on_offer_.subspan(1);
    const Agent agent = waiting_[item].back();
    waiting_[item].pop_back();
    const std::span<const Item> ranking = instance_.given_ranking(agent);
    called_.push_back({agent, ranking.empty() || on_offer_.size() == 1 ? on_offer_ : ranking});
  }

  void serve_last_called() {
    auto& [agent, items] = called_.back();
    const Value& own = instance_.value(agent, matching_[agent]);
    while (left_[items.front()] == 0 || instance_.value(agent, items.front()) != own) items = items.subspan(1);
    const Item favourite = items.front();
    if (left_[favourite] == waiting_[favourite].size()) return call_holder_of(favourite);
    --left_[favourite];
    matching_[agent] = favourite;
    sequence_.push_back(agent);
    called_.pop_back();
  }

  const Instance& instance_;
  Matching& matching_;
  /// The seats that nobody has taken in her turn. Those that no waiting agent holds are vacant.
  Seats left_;
  ByItem<std::vector<Agent>> waiting_;
  std::span<const Item> on_offer_;
  std::vector<Turn> called_;
  Sequence sequence_;
};

}  // namespace

Sequence trade(const Instance& instance, Equilibrium<Value>& best) {
  const ByItem<Value>& prices = best.prices;
  const Ranking dearest_first = rank({prices.begin(), prices.end()}, item_order(prices.size()));
  TradingFloor floor(instance, best.matching);
  for (auto first = dearest_first.begin(); first != dearest_first.end();) {
    const auto last =
        std::find_if(first, dearest_first.end(), [&](Item item) { return prices[item] < prices[*first]; });
    floor.serve({std::exchange(first, last), last});
  }
  return std::move(floor).sequence();
}

}  // namespace seriatim::direct
