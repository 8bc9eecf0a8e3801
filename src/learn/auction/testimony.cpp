#include "learn/auction/testimony.hpp"

#include <algorithm>
#include <ranges>

#include "model/text.hpp"

namespace seriatim::auction {

void Testimony::hear(std::uint64_t number, Agent agent, Item item, const Amount& value, const Prefix& prefix,
                     const Knowledge& known) {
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
  if (item.index() >= items_) return concat("names no item: the items are 0 to ", items_ - 1);
  if (value < 0) return "has a value below 0";
  if (gone.contains(item)) {
    const Edge& earlier = *std::ranges::find(prefix.turns() | std::views::reverse, item, &Turn::item)->edge;
    return concat("contradicts ", quote(earlier, item), ": agent ", earlier.agent, " has taken its last seat by then");
  }
  const Edge* const same = known.find(item);
  if (same != nullptr && same->value != value) {
    return concat("contradicts ", quote(*same, item), ": the item has one value");
  }
  if (known.seen().empty()) return std::nullopt;
  if (const Amount& bound = known.bound(item); bound < value) {
    const auto earlier = std::ranges::find_if(known.seen(), [&](const Knowledge::Seen& one) {
      return one.edge->value == bound && !one.edge->rivals.contains(item);
    });
    return concat("contradicts ", quote(*earlier->edge, item), ": item ", item, " was free then, and is worth more");
  }
  const auto best = std::ranges::find_if(
      known.seen(), [&](const Knowledge::Seen& one) { return !gone.contains(one.item) && one.item != item; });
  if (best == known.seen().end() || best->edge->value < value) return std::nullopt;
  if (best->edge->value > value) {
    return concat("contradicts ", quote(*best->edge, best->item), ": item ", best->item,
                  " is free now, and worth more");
  }
  return circle_of_ties(item, known.seen_from(value).subspan(known.seen_above(value).size()), gone);
}

// The answer puts its item above the free items of the same value. Search down from those for the item itself.
std::optional<std::string> Testimony::circle_of_ties(Item item, std::span<const Knowledge::Seen> tied,
                                                     const ItemSet& gone) const {
  struct Link {
    const Edge* edge;
    std::optional<std::size_t> below;  // the link that she took over this one
  };
  std::vector<Link> reached;
  std::vector<const Edge*> unreached;
  for (const Knowledge::Seen& one : tied) {
    if (gone.contains(one.item)) {
      unreached.push_back(one.edge.get());
    } else if (one.item != item) {
      reached.push_back({one.edge.get(), std::nullopt});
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

std::string Testimony::quote(const Edge& edge, Item free) const {
  std::uint64_t number = 0;
  for (const Statement& statement : statements_[edge.agent]) {
    if (statement.item == edge.item && !(statement.gone && statement.gone->contains(free))) number = statement.number;
  }
  return describe(number, edge.agent, edge.item, edge.value);
}

std::string Testimony::describe(std::uint64_t number, Agent agent, Item item, const Amount& value) const {
  return concat("answer ", number, " (agent ", agent, " takes item ", item, " at value ", unit_.value(value), ")");
}

}  // namespace seriatim::auction
