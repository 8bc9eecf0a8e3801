#include "check/auction/state_audit.hpp"

#include <algorithm>

#include "model/shape.hpp"
#include "model/violation.hpp"

namespace seriatim::auction {
namespace {

constexpr std::string_view kOpenItems = "\"items with a seat left cost 0\"";
constexpr std::size_t kTinyMarket = 4;
constexpr auto kHigherLimit = [](const auto& one, const auto& other) { return one.limit > other.limit; };

}  // namespace

StateAudit::StateAudit(std::size_t agents, const Seats& seats)
    : seats_(seats),
      ledger_(agents, seats),
      prices_(seats.size()),
      least_prices_(seats.size()),
      matching_(agents),
      worth_(agents),
      loads_(seats.size()),
      passes_(seats.size()),
      serials_(agents) {}

void StateAudit::started(const Market& market) { market_ = &market; }

void StateAudit::answered(const Exchange& exchange) {
  const Agent agent = exchange.agent;
  ++queries_;
  derive(exchange.after);
  if (const std::optional<Item> known = ledger_.sure_pick(agent)) {
    violate("\"every query teaches something\"", {step(), agent, known},
            concat("she was known to take it, at value ", shown_at(*ledger_.value(agent, *known)), ", after ",
                   index_array(exchange.after)));
  }
  const bool has_entered = agent.index() < entered_;
  if (has_entered) check_least_bound(agent);
  for (const Cell& cell : ledger_.enter(agent, {market_->unit.level(exchange.answer.value), exchange.answer.item})) {
    if (has_entered) check_cell(agent, cell.item, cell.value);
  }
}

void StateAudit::entered(const Market& /*market*/, Agent root) {
  entered_ = root.index() + 1;
  if (!ledger_.has_answered(root)) violate("\"utility + price >= bound\"", {step(), root}, "she has no bound yet");
  check_cover(root);
}

void StateAudit::raised(const Market& /*market*/, const Amount& amount) {
  if (amount <= 0) violate("\"prices never fall\"", {step()}, concat("the tree's prices rose by ", shown(amount)));
}

void StateAudit::grew(const Market& /*market*/, Agent agent, Item item) {
  if (loads_[item] < seats_[item]) violate(kOpenItems, {step(), agent, item}, "it joined the tree, whose prices rise");
  check_price(item);
  check_tight(agent, item);
}

void StateAudit::matched(const Market& /*market*/, Agent root) { check_market(root.index() + 1); }

void StateAudit::finished(const Market& /*market*/, const Learned& learned) {
  check_market(matching_.size());
  check_result(learned);
  check_least_prices();
}

std::span<const Item> StateAudit::derive(std::span<const Agent> agents) {
  const std::span<const Item> picks = ledger_.replay(agents);
  if (picks.size() < agents.size()) {
    violate("\"every pick in a sequence follows from the answers\"", {step(), agents[picks.size()]},
            concat("her pick in ", index_array(agents), " does not"));
  }
  return picks;
}

void StateAudit::check_cell(Agent agent, Item item, const Amount& bound) const {
  if (market_->utility(agent) + market_->price(item) >= bound) return;
  violate("\"utility + price >= bound\"", {step(), agent, item},
          concat(shown_at(market_->utility(agent)), " + ", shown(market_->price(item)), " < ", shown_at(bound)));
}

void StateAudit::check_least_bound(Agent agent) const {
  if (market_->utility(agent) >= ledger_.least_bound(agent)) return;  // prices start at 0 and never fall
  for (const Item item : prices_.ids()) check_cell(agent, item, ledger_.least_bound(agent));
}

void StateAudit::check_cover(Agent agent) const {
  ledger_.for_each_higher_bound(
      agent, [&](Item item, const Amount& bound, std::int64_t /*most*/) { check_cell(agent, item, bound); });
  check_least_bound(agent);
}

void StateAudit::check_tight(Agent agent, Item item) const {
  const Amount* value = ledger_.value(agent, item);
  if (value == nullptr) violate("\"edges in use are seen\"", {step(), agent, item}, "she never took it");
  if (market_->utility(agent) + market_->price(item) != *value) {
    violate(
        "\"edges in use are tight\"", {step(), agent, item},
        concat(shown_at(market_->utility(agent)), " + ", shown(market_->price(item)), " is not ", shown_at(*value)));
  }
}

void StateAudit::check_price(Item item) const {
  if (market_->price(item) >= prices_[item]) return;
  violate("\"prices never fall\"", {step(), std::nullopt, item},
          concat("from ", shown(prices_[item]), " to ", shown(market_->price(item))));
}

void StateAudit::check_open(Item item) const {
  if (loads_[item] == seats_[item] || prices_[item] == 0) return;
  violate(kOpenItems, {step(), std::nullopt, item}, concat("it costs ", shown(prices_[item])));
}

// Those whose item, or its worth, is not as it was after the last tree become due.
void StateAudit::check_matching(std::size_t entered) {
  constexpr std::string_view kMatching = "\"each agent who has entered holds a seat of her own\"";
  for (const Agent agent : IdRange<Agent>(entered)) {
    const std::optional<Item>& held = market_->matching[agent];
    if (!held) violate(kMatching, {step(), agent}, "she holds none");
    if (held == matching_[agent] && market_->worth[agent] == worth_[agent]) continue;
    if (const std::optional<Item> left = std::exchange(matching_[agent], held)) {
      --loads_[*left];
      vacated_.push_back(*left);
    }
    worth_[agent] = market_->worth[agent];
    due_.push_back(agent);
    ++serials_[agent];
  }
  for (const Agent agent : due_) {
    const Item item = *matching_[agent];
    if (++loads_[item] > seats_[item]) {
      violate(kMatching, {step(), agent, item},
              concat("it has ", loads_[item], " holders for ", counted(seats_[item], "seat")));
    }
    check_tight(agent, item);
  }
}

// Those whose pass has run out become due.
void StateAudit::check_prices() {
  for (const Item item : prices_.ids()) {
    const Amount& price = market_->base_prices[item];
    if (price != prices_[item]) {
      check_price(item);
      prices_[item] = price;
      least_prices_[item] = price.at_least();
      check_open(item);
      for (std::vector<Pass>& passes = passes_[item]; !passes.empty() && passes.front().limit < price;) {
        if (passes.front().serial == serials_[passes.front().agent]) due_.push_back(passes.front().agent);
        std::ranges::pop_heap(passes, kHigherLimit);
        passes.pop_back();
      }
    }
  }
  for (const Item item : vacated_) check_open(item);
  vacated_.clear();
}

// No less than the most that she could keep of another item, as the items at her least bound count as free of charge.
Amount StateAudit::best_alternative(Agent agent) const {
  const Item held = *matching_[agent];
  Amount best = ledger_.least_bound(agent);
  std::int64_t to_beat = best.at_least();
  const std::span<const std::int64_t> least_prices(least_prices_.begin(), least_prices_.end());
  ledger_.for_each_higher_bound(agent, [&](Item item, const Amount& bound, std::int64_t most) {
    if (most - least_prices[item.index()] < to_beat || item == held) [[likely]]
      return;
    best = std::max(best, bound - prices_[item]);
    to_beat = best.at_least();
  });
  return best;
}

void StateAudit::renew_pass(Agent agent) {
  const Item held = *matching_[agent];
  // In a tiny market a pass holds for today's price only: to find a limit would split a proof into many more paths.
  const bool tiny = matching_.size() <= kTinyMarket;
  Amount limit = tiny ? prices_[held] : worth_[agent] - best_alternative(agent);
  if (tiny || limit < prices_[held]) check_cover(agent);

  std::vector<Pass>& passes = passes_[held];
  if (passes.size() > 2 * loads_[held]) {
    std::erase_if(passes, [&](const Pass& pass) { return pass.serial != serials_[pass.agent]; });
    std::ranges::make_heap(passes, kHigherLimit);
  }
  passes.push_back({std::move(limit), ++serials_[agent], agent});
  std::ranges::push_heap(passes, kHigherLimit);
}

// Looks again only at the rows that may have lost their cover since the last tree.
void StateAudit::check_market(std::size_t entered) {
  // With no rise left, the base prices are the prices.
  if (market_->rise != 0)
    violate("\"a finished tree leaves no rise\"", {step()}, concat("it is ", shown(market_->rise)));
  due_.clear();
  check_matching(entered);
  check_prices();
  for (const Agent agent : due_) renew_pass(agent);
}

// With the market's invariants, this makes the duals add up to the welfare and so proves the sequence optimal.
void StateAudit::check_result(const Learned& learned) {
  const std::size_t items = prices_.size();
  const Value most = Value(matching_.size()) * items * (items + 1) / 2;
  if (learned.queries > most) violate("the query bound", {step()}, concat(learned.queries, " > ", most));

  constexpr std::string_view kResult = "\"the result is the market's\"";
  if (learned.queries != queries_) violate(kResult, {step()}, concat(learned.queries, " queries, not ", queries_));
  const Duals& duals = learned.duals;
  bool same = duals.utilities.size() == matching_.size() && duals.prices.size() == items;
  for (const Item item : prices_.ids()) same = same && duals.prices[item] == shown(prices_[item]);
  for (const Agent agent : matching_.ids()) {
    same = same && duals.utilities[agent] == shown_at(worth_[agent] - prices_[*matching_[agent]]);
  }
  if (!same) violate(kResult, {step()}, "the duals differ");
  if (const auto fault = permutation_fault<Agent>(learned.sequence, matching_.size(), "agent")) {
    violate(kResult, {step()}, "the sequence " + *fault);
  }
  const std::span<const Item> picks = derive(learned.sequence);
  Amount welfare;
  for (std::size_t turn = 0; turn < picks.size(); ++turn) {
    const Agent agent = learned.sequence[turn];
    if (picks[turn] != matching_[agent] || picks[turn] != learned.matching[agent]) {
      violate(kResult, {step(), agent, picks[turn]}, "she picks it, but is not matched to it");
    }
    welfare += *ledger_.value(agent, picks[turn]);
  }
  if (const Value total = market_->unit.value_at(welfare, picks.size()); total != learned.welfare) {
    violate(kResult, {step()}, concat("welfare ", learned.welfare, ", not ", total));
  }
}

// A price cannot fall if it is 0, or if a holder of an item whose price cannot fall would then switch to it.
void StateAudit::check_least_prices() const {
  ByItem<Sequence> unsupported(prices_.size());  // by their holders
  std::vector<Agent> supporters;
  for (const Agent agent : matching_.ids()) {
    (prices_[*matching_[agent]] == 0 ? supporters : unsupported[*matching_[agent]]).push_back(agent);
  }
  while (!supporters.empty()) {
    const Agent agent = supporters.back();
    supporters.pop_back();
    const Amount utility = market_->utility(agent);
    for (const Item item : ledger_.seen(agent)) {
      if (unsupported[item].empty() || utility + prices_[item] != *ledger_.value(agent, item)) continue;
      supporters.insert(supporters.end(), unsupported[item].begin(), unsupported[item].end());
      unsupported[item].clear();
    }
  }
  for (const Item item : unsupported.ids()) {
    if (unsupported[item].empty()) continue;
    violate("\"the prices are the least that clear the market\"", {step(), unsupported[item].front(), item},
            concat("no rival bid holds its price at ", shown(prices_[item])));
  }
}

}  // namespace seriatim::auction
