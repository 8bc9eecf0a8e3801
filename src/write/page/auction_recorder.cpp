#include "write/page/auction_recorder.hpp"

#include <algorithm>
#include <cstddef>

namespace seriatim::page {
namespace {

constexpr std::size_t kMostBars = 96;

}  // namespace

void AuctionRecorder::answered(const Exchange& exchange) {
  if (market_ == nullptr) return;
  agent_ = exchange.agent;
  item_ = exchange.answer.item;
  const bool fresh = recording_.learn(agent_, item_);
  if (Step* step = sample(fresh ? "revealed" : "asked")) step->asked = {query_of(exchange)};
}

void AuctionRecorder::started(const auction::Market& market) {
  market_ = &market;
  for (const Agent agent : recording_.truth().agents()) waiting_ += best_value(agent);
  sample("opened");
}

void AuctionRecorder::entered(const auction::Market& market, Agent root) {
  agent_ = root;
  waiting_ -= best_value(root);
  if (Step* step = sample("entered")) step->amounts = {market.utility_value(root)};
}

void AuctionRecorder::raised(const auction::Market& market, const Amount& amount) {
  if (Step* step = sample("raised")) step->amounts = {market.unit.value(amount)};
}

void AuctionRecorder::grew(const auction::Market& /*market*/, Agent agent, Item item) {
  agent_ = agent;
  item_ = item;
  sample("grew");
}

void AuctionRecorder::matched(const auction::Market& market, Agent root) {
  agent_ = root;
  item_ = market.matching[root].value();
  sample("matched");
}

void AuctionRecorder::finished(const auction::Market& market, const Learned& learned) {
  Step& step = recording_.last();
  step.kind = "closed";
  step.amounts = {learned.welfare};
  draw(step, market);
  market_ = nullptr;
}

Step* AuctionRecorder::sample(std::string_view kind) {
  Step* step = recording_.sample(agent_, item_);
  if (step == nullptr) return nullptr;
  step->kind = kind;
  if (kind != "opened" && kind != "raised") step->agent = agent_;
  if (step->agent && kind != "entered") step->item = item_;
  draw(*step, *market_);
  return step;
}

void AuctionRecorder::draw(Step& step, const auction::Market& market) const {
  const Instance& truth = recording_.truth();
  const Unit& unit = market.unit;
  std::vector<Amount> bars(std::min(truth.item_count(), kMostBars));
  Amount prices;
  Amount utilities;
  std::size_t entered = 0;
  std::size_t holders = 0;
  for (const Item item : truth.items()) {
    Amount& bar = bars[item.index() * bars.size() / truth.item_count()];
    bar = std::max(bar, market.price(item));
  }
  // An item with a price is full, so this counts each price once for each seat.
  for (const Agent agent : truth.agents()) {
    if (!market.has_entered(agent)) continue;
    ++entered;
    utilities += market.utility(agent);
    if (const std::optional<Item>& held = market.matching[agent]) {
      prices += market.price(*held);
      ++holders;
    }
  }
  for (const Amount& bar : bars) step.price_profile.push_back(unit.value(bar));
  step.bounds = {waiting_ + unit.value_at(prices + utilities, entered)};
  step.measures = {holders, recording_.known_count(), unit.value(prices)};

  for (const Item item : step.window.items)
    step.prices.push_back({unit.value(market.price(item)), market.item_in_tree[item] != 0});
  for (const Agent agent : step.window.agents) {
    step.utilities.push_back({market.utility_value(agent), market.in_tree(agent)});
    for (const Item item : step.window.items) {
      std::uint8_t marks = 0;
      if (recording_.known(agent, item)) marks |= kKnown;
      if (market.matching[agent] == item) marks |= kMatched;
      if (step.agent == agent && step.item == item) marks |= kChanged;
      step.marks.push_back(marks);
    }
  }
}

Value AuctionRecorder::best_value(Agent agent) const {
  return *std::ranges::max_element(recording_.truth().values().row(agent));
}

}  // namespace seriatim::page
