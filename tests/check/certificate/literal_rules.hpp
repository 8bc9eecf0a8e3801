// The rules of docs/certificates.md word for word, with none of the core's economies, for comparison with it.
#pragma once

#include <algorithm>
#include <map>
#include <optional>
#include <set>

#include "check/optimum/optimum.hpp"
#include "transcript.hpp"

namespace seriatim::testing_verify {

/// For transcripts without duals whose indices are in range, and whose prefixes and sequence repeat no agent.
class LiteralRules {
 public:
  enum class Verdict : std::uint8_t { kContradiction, kUnproved, kAccepted };

  static Verdict judge(const Transcript& transcript) {
    LiteralRules rules(transcript);
    for (const Asked& exchange : transcript.exchanges) {
      if (!rules.record(exchange)) return Verdict::kContradiction;
    }
    return rules.proves(transcript.sequence) ? Verdict::kAccepted : Verdict::kUnproved;
  }

 private:
  using Items = std::set<Item>;
  struct Known {
    std::map<Item, Value> value;
    std::map<Item, Value> bound;
    std::map<Item, Items> over;
  };

  explicit LiteralRules(const Transcript& transcript) : known_(transcript.agents) {
    for (const Item item : IdRange<Item>(transcript.items)) all_.insert(item);
  }

  static std::optional<Item> pick(Known& known, const Items& free) {
    for (const auto& seen : known.value) {
      const auto surely = [&](Item other) {
        return other == seen.first || known.over[seen.first].contains(other) ||
               (known.bound.contains(other) && known.bound[other] < seen.second);
      };
      if (free.contains(seen.first) && std::ranges::all_of(free, surely)) return seen.first;
    }
    return std::nullopt;
  }

  static bool returns_to(Known& known, Item start, Item from, Items& visited) {
    return std::ranges::any_of(known.over[from], [&](Item next) {
      return next == start || (visited.insert(next).second && returns_to(known, start, next, visited));
    });
  }

  bool record(const Asked& exchange) {
    const auto& [item, value] = exchange.answer;
    Items free = all_;
    for (const Agent earlier : exchange.after) {
      const std::optional<Item> taken = pick(known_[earlier], free);
      if (taken == item) return false;
      if (!taken) {
        free = {item};
        break;
      }
      free.erase(*taken);
    }
    Known& known = known_[exchange.agent];
    if (known.value.emplace(item, value).first->second != value) return false;
    for (const Item other : free) {
      Value& bound = known.bound.emplace(other, value).first->second;
      bound = std::min(bound, value);
      if (other != item) known.over[item].insert(other);
    }
    return std::ranges::none_of(known.value, [&](const auto& seen) {
      Items visited;
      return seen.second > known.bound[seen.first] || returns_to(known, seen.first, seen.first, visited);
    });
  }

  bool proves(const Sequence& sequence) {
    Items free = all_;
    Value welfare;
    Table<Value> bounds(known_.size(), all_.size());
    for (const Agent agent : sequence) {
      Known& known = known_[agent];
      const std::optional<Item> taken = pick(known, free);
      if (!taken || known.bound.size() != all_.size()) return false;
      free.erase(*taken);
      welfare += known.value[*taken];
      for (const auto& [item, bound] : known.bound) bounds(agent, item) = bound;
    }
    return optimum::best_assignment(bounds).welfare == welfare;
  }

  ByAgent<Known> known_;
  Items all_;
};

}  // namespace seriatim::testing_verify
