#include "seriatim/instance.hpp"

#include <algorithm>
#include <ostream>
#include <utility>

#include "model/ranking.hpp"
#include "model/seats.hpp"
#include "model/shape.hpp"
#include "model/value_parts.hpp"

namespace seriatim {
namespace {

void check_values(const Table<Value>& values) {
  for (const Agent agent : values.agents()) {
    if (const Item item(first_negative(values.row(agent))); item.index() < values.item_count()) {
      throw InputError(concat("agent ", agent, " values item ", item, " at ", values(agent, item), ", below 0"));
    }
  }
}

std::vector<std::size_t> checked_capacities(const Table<Value>& values, std::vector<std::size_t> capacities) {
  if (capacities.empty()) capacities.assign(values.item_count(), 1);
  if (capacities.size() != values.item_count()) {
    throw InputError(concat("there are ", capacities.size(), " capacities for ", counted(values.item_count(), "item")));
  }
  const Seats seats(std::move(capacities));
  require_shape("an instance", values.agent_count(), seats);
  return stated_capacities(seats);
}

void check_ranking(const Table<Value>& values, Agent agent, const Ranking& ranking) {
  if (const auto fault = permutation_fault<Item>(ranking, values.item_count(), "item")) {
    throw InputError(concat("the ranking of agent ", agent, " ", *fault));
  }
  const auto rise =
      std::ranges::adjacent_find(ranking, [&](Item a, Item b) { return values(agent, a) < values(agent, b); });
  if (rise != ranking.end()) {
    throw InputError(concat("the ranking of agent ", agent, " puts item ", rise[0], " (worth ", values(agent, rise[0]),
                            ") above item ", rise[1], " (worth ", values(agent, rise[1]), ")"));
  }
}

}  // namespace

Item favourite(const Instance& instance, Agent agent, const Seats& left) {
  for (const Item item : instance.given_ranking(agent)) {
    if (left[item] != 0) return item;
  }
  Item best(std::ranges::find_if(left, [](std::size_t seats) { return seats != 0; }) - left.begin());
  for (const Item item : instance.items()) {
    if (instance.value(agent, item) > instance.value(agent, best) && left[item] != 0) best = item;
  }
  return best;
}

Instance::Instance(Table<Value> values, std::vector<Ranking> rankings)
    : Instance(std::move(values), std::move(rankings), {}) {}

Instance::Instance(Table<Value> values, std::vector<Ranking> rankings, std::vector<std::size_t> capacities)
    : values_(std::make_shared<const Table<Value>>(std::move(values))),
      rankings_(std::make_shared<const std::vector<Ranking>>(std::move(rankings))),
      capacities_(
          std::make_shared<const std::vector<std::size_t>>(checked_capacities(*values_, std::move(capacities)))) {
  check_values(*values_);
  if (rankings_->empty()) return;
  if (rankings_->size() != agent_count()) {
    throw InputError(concat("there are ", rankings_->size(), " rankings for ", agent_count(), " agents"));
  }
  for (const Agent agent : agents()) check_ranking(*values_, agent, (*rankings_)[agent.index()]);
}

Instance Instance::from_rows(const std::vector<std::vector<Value>>& values,
                             const std::vector<std::vector<std::size_t>>& rankings) {
  Table<Value> table = table_of_rows(values);
  std::vector<Ranking> ranked;
  ranked.reserve(rankings.size());
  for (const std::vector<std::size_t>& indices : rankings) ranked.emplace_back(indices.begin(), indices.end());
  return Instance(std::move(table), std::move(ranked));
}

std::span<const Item> Instance::given_ranking(Agent agent) const {
  if (rankings_->empty()) return {};
  return (*rankings_)[agent.index()];
}

Ranking Instance::ranking(Agent agent) const {
  if (!rankings_->empty()) return (*rankings_)[agent.index()];
  return rank(values_->row(agent), item_order(item_count()));
}

Matching Instance::play(std::span<const Agent> sequence) const {
  if (const auto fault = permutation_fault(sequence, agent_count(), "agent"))
    throw InputError("the sequence " + *fault);
  Matching matching(agent_count());
  Seats left = seats_of(*this);
  for (const Agent agent : sequence) {
    matching[agent] = favourite(*this, agent, left);
    --left[matching[agent]];
  }
  return matching;
}

Value Instance::welfare(const Matching& matching) const {
  const bool fits = std::ranges::all_of(matching, [&](Item item) { return item.index() < item_count(); });
  if (!fits || matching.size() != agent_count()) throw InputError("the matching is not one of this instance");
  Value total;
  for (const Agent agent : agents()) total += value(agent, matching[agent]);
  return total;
}

bool Instance::operator==(const Instance& other) const {
  if (values() != other.values() || *capacities_ != *other.capacities_) return false;
  for (const Agent agent : agents()) {
    if (ranking(agent) != other.ranking(agent)) return false;
  }
  return true;
}

std::ostream& operator<<(std::ostream& out, const Instance& instance) {
  const auto comma = [](Agent agent) { return agent == Agent(0) ? "" : ","; };
  out << R"({"values":[)";
  for (const Agent agent : instance.agents()) out << comma(agent) << value_array(instance.values().row(agent));
  out << R"(],"rankings":[)";
  for (const Agent agent : instance.agents()) out << comma(agent) << index_array(instance.ranking(agent));
  if (instance.has_seats()) return out << R"(],"capacities":)" << index_array(seats_of(instance)) << '}';
  return out << "]}";
}

}  // namespace seriatim
