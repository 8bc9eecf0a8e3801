#include "learn/auction/testimony.hpp"

#include <algorithm>

#include "model/text.hpp"

namespace seriatim::auction {
namespace {

std::string describe(std::uint64_t number, Agent agent, Item item, const Value& value) {
  return concat("answer ", number, " (agent ", agent, " takes item ", item, " at value ", value, ")");
}

}  // namespace

void Testimony::hear(std::uint64_t number, Agent agent, const Answer& answer, const Prefix& prefix,
                     const Knowledge& known) {
  if (const auto fault = objection(answer, prefix, known)) {
    throw InconsistentOracle(concat("the oracle's ", describe(number, agent, answer.item, answer.value), ", after ",
                                    index_array(prefix.agents), ", ", *fault));
  }
  statements_[agent].push_back({number, answer.item});
  if (known.find(answer.item) != nullptr) statements_[agent].back().taken = prefix.taken;
}

std::optional<std::string> Testimony::objection(const Answer& answer, const Prefix& prefix,
                                                const Knowledge& known) const {
  const Item item = answer.item;
  if (item.index() >= items_) return concat("names no item: the items are 0 to ", items_ - 1);
  if (answer.value < 0) return "has a value below 0";
  if (prefix.taken.contains(item)) {
    const Edge& earlier = **std::ranges::find(prefix.picks, item, &Edge::item);
    return concat("contradicts ", quote(earlier, item), ": agent ", earlier.agent, " has taken the item by then");
  }
  const Edge* const same = known.find(item);
  if (same != nullptr && same->value != answer.value) {
    return concat("contradicts ", quote(*same, item), ": the item has one value");
  }
  if (known.seen().empty()) return std::nullopt;
  if (const Value& bound = known.bound(item); bound < answer.value) {
    const auto earlier = std::ranges::find_if(
        known.seen(), [&](const auto& edge) { return edge->value == bound && !edge->rivals.contains(item); });
    return concat("contradicts ", quote(**earlier, item), ": item ", item, " was free then, and is worth more");
  }
  bool tied = false;
  for (const Bound& other : known.bounds()) {
    if (prefix.taken.contains(other.item) || other.seen == nullptr || other.item == item) continue;
    if (other.value > answer.value) {
      return concat("contradicts ", quote(*other.seen, other.item), ": item ", other.item,
                    " is free now, and worth more");
    }
    tied = tied || other.value == answer.value;
  }
  if (!tied) return std::nullopt;
  return circle_of_ties(answer, prefix.taken, known);
}

// The answer puts its item above the free items of the same value. Search down from those for the item itself.
std::optional<std::string> Testimony::circle_of_ties(const Answer& answer, const ItemSet& taken,
                                                     const Knowledge& known) const {
  struct Link {
    const Edge* edge;
    std::optional<std::size_t> below;  // the link that she took over this one
  };
  std::vector<Link> reached;
  std::vector<const Edge*> unreached;
  for (const auto& edge : std::ranges::equal_range(known.seen(), answer.value, std::greater(), &Edge::value)) {
    if (taken.contains(edge->item)) {
      unreached.push_back(edge.get());
    } else if (edge->item != answer.item) {
      reached.push_back({edge.get(), std::nullopt});
    }
  }
  for (std::size_t at = 0; at < reached.size(); ++at) {
    const Rivals& rivals = reached[at].edge->rivals;
    if (!rivals.contains(answer.item)) {
      std::string chain;
      Item passed = answer.item;
      for (std::optional link = at; link; link = reached[*link].below) {
        chain += concat(chain.empty() ? "" : " and ", quote(*reached[*link].edge, passed));
        passed = reached[*link].edge->item;
      }
      return concat("contradicts ", chain, ": she ranks item ", passed, ", which is free now, above item ",
                    answer.item);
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
    if (statement.item == edge.item && !(statement.taken && statement.taken->contains(free))) number = statement.number;
  }
  return describe(number, edge.agent, edge.item, edge.value);
}

}  // namespace seriatim::auction
