// The user's table, as every format delivers it and before any reduction.
#pragma once

#include <algorithm>
#include <cstddef>
#include <string>
#include <utility>
#include <vector>

#include "model/text.hpp"
#include "seriatim/ids.hpp"
#include "seriatim/value.hpp"

namespace seriatim {

/// What one cell says.
struct Entry {
  Value value;
  bool forbidden = false;
};

/// Cells row by row. The bits stand apart so that the values can become the model's table without a copy.
struct Entries {
  std::vector<Value> values;
  std::vector<bool> forbidden;
  /// It spares most tables a search through the bits.
  bool may_forbid = false;

  [[nodiscard]] bool forbids_any() const {
    return may_forbid && std::find(forbidden.begin(), forbidden.end(), true) != forbidden.end();
  }
  void assign(std::size_t count, const Entry& entry) {
    values.assign(count, entry.value);
    forbidden.assign(count, entry.forbidden);
    may_forbid |= entry.forbidden;
  }
  void push_back(Entry entry) {
    values.push_back(std::move(entry.value));
    forbidden.push_back(entry.forbidden);
    may_forbid |= entry.forbidden;
  }
  void set(std::size_t index, Entry entry) {
    values[index] = std::move(entry.value);
    forbidden[index] = entry.forbidden;
    may_forbid |= entry.forbidden;
  }
};

struct Preferences {
  std::size_t agent_count = 0;
  std::size_t item_count = 0;
  Entries entries;
  /// Each is empty if the file gives none. A ranking holds every item, the forbidden ones last.
  std::vector<std::string> agent_names;
  std::vector<std::string> item_names;
  std::vector<Ranking> rankings;

  [[nodiscard]] const Value& value(std::size_t agent, std::size_t item) const {
    return entries.values[(agent * item_count) + item];
  }
  [[nodiscard]] bool allows(std::size_t agent, std::size_t item) const {
    return !entries.forbidden[(agent * item_count) + item];
  }
  /// The first item of her ranking that she likes less than the next, or else the end. A forbidden one is worst.
  [[nodiscard]] Ranking::const_iterator first_rise(std::size_t agent, const Ranking& ranking, bool minimize) const {
    return std::ranges::adjacent_find(ranking, [&](Item above, Item below) {
      if (!allows(agent, below.index())) return false;
      const auto order = value(agent, above.index()) <=> value(agent, below.index());
      return !allows(agent, above.index()) || (minimize ? order > 0 : order < 0);
    });
  }
};

/// Those that the user has not named are "agent 0", "item 0" and so on.
inline std::vector<std::string> with_default_names(std::vector<std::string> names, std::size_t count,
                                                   std::string_view noun) {
  while (names.size() < count) names.push_back(concat(noun, ' ', names.size()));
  return names;
}

/// How many agents each item takes.
using Capacities = std::vector<std::size_t>;

}  // namespace seriatim
