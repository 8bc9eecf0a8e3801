#include "check/auction/state_audit.hpp"

#include <algorithm>

#include "model/text.hpp"
#include "model/violation.hpp"

namespace seriatim::auction {
namespace {

constexpr std::string_view kUnowned = "\"unowned items cost 0\"";

}  // namespace

StateAudit::StateAudit(std::size_t agents, std::size_t items)
    : ledger_(agents, items),
      settled_{ByAgent<Value>(agents), ByItem<Value>(items)},
      matching_(agents),
      owned_(items) {}

void StateAudit::started(const Market& market) { market_ = &market; }

void StateAudit::answered(const Exchange& exchange) {
  const Agent agent = exchange.agent;
  ++queries_;
  derive(exchange.after);
  if (const Answer* known = ledger_.sure_pick(agent)) {
    violate("\"every query teaches something\"", {step(), agent, known->item},
            concat("she was known to take it, at value ", known->value, ", after ", index_array(exchange.after)));
  }
  if (ledger_.has_answered(agent)) check_cover(agent);
  ledger_.enter(agent, exchange.answer);
}

void StateAudit::entered(const Market& /*market*/, Agent root) { check_cover(root); }

void StateAudit::raised(const Market& /*market*/, const Value& amount) {
  if (amount <= 0) violate("\"prices never fall\"", {step()}, concat("the tree's prices rose by ", amount));
}

void StateAudit::grew(const Market& /*market*/, Agent agent, Item item) {
  if (!owned_.contains(item)) violate(kUnowned, {step(), agent, item}, "it joined the tree, whose prices rise");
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

void StateAudit::check_cover(Agent agent) const {
  const Value utility = market_->utility(agent);
  for (const Answer& cell : ledger_.higher_bounds(agent)) {
    if (utility + market_->price(cell.item) < cell.value) uncovered(agent, cell.item);
  }
  if (utility >= ledger_.least_bound(agent)) return;  // prices start at 0 and never fall
  for (const Item item : settled_.prices.ids()) {
    if (utility + market_->price(item) < ledger_.least_bound(agent)) uncovered(agent, item);
  }
}

void StateAudit::uncovered(Agent agent, Item item) const {
  violate("\"utility + price >= bound\"", {step(), agent, item},
          concat(market_->utility(agent), " + ", market_->price(item), " < ", ledger_.bound(agent, item)));
}

void StateAudit::check_tight(Agent agent, Item item) const {
  const Value* value = ledger_.value(agent, item);
  if (value == nullptr) violate("\"edges in use are seen\"", {step(), agent, item}, "she never took it");
  if (market_->utility(agent) + market_->price(item) != *value) {
    violate("\"edges in use are tight\"", {step(), agent, item},
            concat(market_->utility(agent), " + ", market_->price(item), " is not ", *value));
  }
}

void StateAudit::check_price(Item item) const {
  if (market_->price(item) >= settled_.prices[item]) return;
  violate("\"prices never fall\"", {step(), std::nullopt, item},
          concat("from ", settled_.prices[item], " to ", market_->price(item)));
}

// The agents whose item, utility or item's price is not as it was after the last tree. Sets owned_.
std::vector<Agent> StateAudit::check_matching(std::size_t entered) {
  constexpr std::string_view kMatching = "\"each agent who has entered holds an item of her own\"";
  // With no rise left, the base is the duals.
  if (market_->rise != 0) violate("\"a finished tree leaves no rise\"", {step()}, concat("it is ", market_->rise));
  const Duals& duals = market_->base;
  std::vector<Agent> changed;
  owned_.clear();
  for (const Agent agent : IdRange<Agent>(entered)) {
    const std::optional<Item>& held = market_->matching[agent];
    if (!held) violate(kMatching, {step(), agent}, "she holds none");
    const Item item = *held;
    if (owned_.contains(item)) violate(kMatching, {step(), agent, item}, "it has two holders");
    owned_.insert(item);
    if (item != matching_[agent] || duals.utilities[agent] != settled_.utilities[agent] ||
        duals.prices[item] != settled_.prices[item]) {
      changed.push_back(agent);
    }
  }
  return changed;
}

// Looks again only at what has changed since the last tree.
void StateAudit::check_market(std::size_t entered) {
  const std::vector<Agent> changed = check_matching(entered);
  const Value zero;
  ledger_.all_items().for_each_outside(owned_, [&](Item item) {
    if (market_->base.prices[item] == zero && settled_.prices[item] == zero) return;
    check_price(item);
    violate(kUnowned, {step(), std::nullopt, item}, concat("it costs ", market_->price(item)));
  });
  for (const Agent agent : changed) {
    const Item item = *market_->matching[agent];
    check_price(item);
    check_tight(agent, item);
    check_cover(agent);
    matching_[agent] = item;
    settled_.utilities[agent] = market_->utility(agent);
    settled_.prices[item] = market_->price(item);
  }
}

// With the market's invariants, this makes the duals add up to the welfare and so proves the sequence optimal.
void StateAudit::check_result(const Learned& learned) {
  const std::size_t items = settled_.prices.size();
  const Value most = Value(matching_.size()) * items * (items + 1) / 2;
  if (learned.queries > most) violate("the query bound", {step()}, concat(learned.queries, " > ", most));

  constexpr std::string_view kResult = "\"the result is the market's\"";
  if (learned.queries != queries_) violate(kResult, {step()}, concat(learned.queries, " queries, not ", queries_));
  if (learned.duals.utilities != settled_.utilities || learned.duals.prices != settled_.prices) {
    violate(kResult, {step()}, "the duals differ");
  }
  if (learned.sequence.size() != matching_.size()) {
    violate(kResult, {step()}, concat("the sequence has ", learned.sequence.size(), " agents"));
  }
  const std::span<const Item> picks = derive(learned.sequence);
  Value welfare;
  for (std::size_t turn = 0; turn < picks.size(); ++turn) {
    const Agent agent = learned.sequence[turn];
    if (picks[turn] != matching_[agent] || picks[turn] != learned.matching[agent]) {
      violate(kResult, {step(), agent, picks[turn]}, "she picks it, but is not matched to it");
    }
    welfare += *ledger_.value(agent, picks[turn]);
  }
  if (welfare != learned.welfare) violate(kResult, {step()}, concat("welfare ", learned.welfare, ", not ", welfare));
}

// A price cannot fall if it is 0, or if the holder of an item whose price cannot fall would then switch to it.
void StateAudit::check_least_prices() const {
  ByItem<std::optional<Agent>> unsupported(settled_.prices.size());
  std::vector<Agent> supporters;
  for (const Agent agent : matching_.ids()) {
    if (settled_.prices[*matching_[agent]] == 0) {
      supporters.push_back(agent);
    } else {
      unsupported[*matching_[agent]] = agent;
    }
  }
  while (!supporters.empty()) {
    const Agent agent = supporters.back();
    supporters.pop_back();
    ledger_.for_each_seen(agent, [&](const Answer& cell) {
      if (!unsupported[cell.item] || settled_.utilities[agent] + settled_.prices[cell.item] != cell.value) return;
      supporters.push_back(*std::exchange(unsupported[cell.item], std::nullopt));
    });
  }
  for (const Item item : unsupported.ids()) {
    if (!unsupported[item]) continue;
    violate("\"the prices are the least that clear the market\"", {step(), unsupported[item], item},
            concat("no rival bid holds its price at ", settled_.prices[item]));
  }
}

}  // namespace seriatim::auction
