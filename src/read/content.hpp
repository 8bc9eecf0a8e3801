// What a file of any kind holds, before its seats are known.
#pragma once

#include <cstddef>
#include <functional>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "problem/preferences.hpp"
#include "read/ballots.hpp"

namespace seriatim::reading {

struct Content {
  Preferences table;
  /// Set where a small file can stand for a large table. The entries are then made only once nothing else is at fault.
  std::function<void(Entries&)> make_entries = {};
  /// The table then has only its agents, until these are scored.
  std::optional<Ballots> ballots = {};
  /// Empty unless the file itself gives them.
  Capacities seats = {};
  /// Other names by which a file of capacities may know an item, such as its whole heading.
  std::vector<std::pair<std::string, std::size_t>> aliases = {};
  /// Set if such a file may give an item by its position, counted from here.
  std::optional<std::size_t> first_number = {};
  /// For rankings: what each place is worth.
  std::vector<Value> place_scores = {};
  /// What the file says about its values as a whole: its title, the question, a list's heading.
  std::vector<std::string> phrases = {};
};

}  // namespace seriatim::reading
