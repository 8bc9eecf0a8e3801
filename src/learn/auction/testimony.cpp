#include "learn/auction/testimony.hpp"

#include <algorithm>

#include "model/text.hpp"

namespace seriatim::auction {

void Testimony::hear(std::uint64_t number, Agent agent, Item item, const Amount& value, const Prefix& prefix) {
  const Knowledge& known = knowledge_[agent.index()];
  if (const auto fault = objection(item, value, prefix, known)) {
    throw InconsistentOracle(concat("the oracle's ", describe(number, agent, item, value), ", after ",
                                    index_array(prefix.agents()), ", ", *fault));
  }
  statements_[agent].push_back({number, item});
  if (known.find(item) != nullptr) statements_[agent].back().gone = prefix.gone();
}

std::optional<std::string> Testimony::objection(Item item, const Amount& value, const Prefix& prefix,
                                                const Knowledge& known) const {
  const ItemSet& gone = prefix.gone();
  if (item.index() >= seats_.size()) return concat("names no item: the items are 0 to ", seats_.size() - 1);
  if (value < unit_.level(0)) return "has a value below 0";
  if (gone.contains(item)) {
    const Edge& earlier = last_taker(item, prefix);
    return concat("contradicts ", quote(earlier, item), ": agent ", earlier.agent, " has taken its last seat by then");
  }
  const Edge* const same = known.find(item);
  if (same != nullptr && same->value != value) {
    return concat("contradicts ", quote(*same, item), ": the item has one value");
  }
  if (known.seen().empty()) return std::nullopt;
  if (const Amount& bound = known.bound(item); bound < value) {
    const Edge& earlier = **std::ranges::find_if(
        known.edges(), [&](const Edge* edge) { return edge->value == bound && !edge->rivals.contains(item); });
    return concat("contradicts ", quote(earlier, item), ": item ", item, " was free then, and is worth more");
  }
  for (const Bound other : known.seen_after(gone)) {
    if (gone.contains(other.item) || other.item == item) continue;
    const Edge& best = *known.edges()[other.source];
    if (best.value < value) break;
    if (best.value == value) return circle_of_ties(item, value, gone, known);
    return concat("contradicts ", quote(best, best.item), ": item ", best.item, " is free now, and worth more");
  }
  return std::nullopt;
}

// The answer puts its item above the free items of the same value. Search down from those for the item itself.
std::optional<std::string> Testimony::circle_of_ties(Item item, const Amount& value, const ItemSet& gone,
                                                     const Knowledge& known) const {
  struct Link {
    const Edge* edge;
    std::optional<std::size_t> below;  // the link that she took over this one
  };
  std::vector<Link> reached;
  std::vector<const Edge*> unreached;
  for (const Bound one : known.seen_from(value).subspan(known.seen_above(value).size())) {
    if (gone.contains(one.item)) {
      unreached.push_back(known.edges()[one.source]);
    } else if (one.item != item) {
      reached.push_back({known.edges()[one.source], std::nullopt});
    }
  }
  for (std::size_t at = 0; at < reached.size(); ++at) {
    const ItemSet& rivals = reached[at].edge->rivals;
    if (!rivals.contains(item)) {
      std::string chain;
      Item passed = item;
      for (std::optional link = at; link; link = reached[*link].below) {
        chain += concat(chain.empty() ? "" : " and ", quote(*reached[*link].edge, passed));
        passed = reached[*link].edge->item;
      }
      return concat("contradicts ", chain, ": she ranks item ", passed, ", which is free now, above item ", item);
    }
    std::erase_if(unreached, [&](const Edge* edge) {
      if (rivals.contains(edge->item)) return false;
      reached.push_back({edge, at});
      return true;
    });
  }
  return std::nullopt;
}

const Edge& Testimony::last_taker(Item item, const Prefix& prefix) const {
  std::size_t turn = prefix.size() - 1;
  while (prefix.picks()[turn] != item) --turn;
  return *knowledge_[prefix.agents()[turn].index()].find(item);
}

std::string Testimony::quote(const Edge& edge, Item free) const {
  std::uint64_t number = 0;
  for (const Statement& statement : statements_[edge.agent]) {
    if (statement.item == edge.item && !(statement.gone && statement.gone->contains(free))) number = statement.number;
  }
  return describe(number, edge.agent, edge.item, edge.value);
}

std::string Testimony::describe(std::uint64_t number, Agent agent, Item item, const Amount& value) const {
  return concat("answer ", number, " (agent ", agent, " takes item ", item, " at value ", unit_.value_at(value), ")");
}

}  // namespace seriatim::auction
