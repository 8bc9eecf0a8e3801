// What a file of any kind holds, and the ways to gather it: from names as they come, from choices, and from pairs.
#pragma once

#include <functional>
#include <unordered_map>

#include "problem/capacities.hpp"
#include "problem/preferences.hpp"
#include "read/source.hpp"

namespace seriatim::reading {

/// Numbers names as they first appear.
struct Register {
  std::size_t number_of(std::string name) {
    const auto [entry, is_new] = numbers.try_emplace(std::move(name), names.size());
    if (is_new) names.push_back(entry->first);
    return entry->second;
  }

  Texts names;
  std::unordered_map<std::string, std::size_t> numbers;
};

/// Makes repeated names different, "Ann" and "Ann (2)", with a warning, and names those who have no name.
void complete_names(Texts& names, std::size_t count, std::string_view noun, const Source& source);

/// Items that agents list in order of preference.
struct Ballots {
  struct Item {
    std::string name;  ///< as it was first typed
    Place place;       ///< and where
    std::size_t picks = 0;
    /// Where it stands in someone's list.
    bool is_followed = false;
    bool follows_another = false;
    bool follows_itself = false;
  };
  struct Pick {
    std::size_t agent;
    std::size_t item;
    std::size_t rank;  ///< from 0
  };

  /// Each agent's must come in her order. Letter case and stray spaces do not make a new item.
  void add(std::size_t agent, std::string_view item, std::size_t rank, Place place, const Source& source);
  [[nodiscard]] bool has_any_of(std::size_t agent) const { return last_picks.contains(agent); }

  std::vector<Item> items;
  std::vector<Pick> picks;
  std::unordered_map<std::string, std::size_t> numbers;
  std::unordered_map<std::size_t, std::size_t> last_picks;
};

struct Content {
  Preferences table;
  /// Set where a small file can stand for a large table. The entries are then made only once nothing else is at fault.
  std::function<void(Entries&)> make_entries = {};
  /// The table then has only its agents, until these are scored.
  std::optional<Ballots> ballots = {};
  GivenSeats seats = {};
  /// Whether a file or a sheet of capacities was read; the columns that it has beside them and that may matter; and the
  /// column of seats with the option that names it, if its heading left that in doubt.
  bool has_list_of_items = false;
  std::vector<Part> beside_seats = {};
  std::pair<Part, std::string> guessed_seats = {};
  /// Other names by which a file of capacities may know an item, such as its whole heading.
  std::vector<std::pair<std::string, std::size_t>> aliases = {};
  /// Set if such a file may give an item by its position, counted from here.
  std::optional<std::size_t> first_number = {};
  std::vector<Value> place_scores = {};  ///< for rankings, what each place is worth
  /// What the file says about its values as a whole: its title, the question, a list's heading.
  Texts phrases = {};
  Indices value_columns = {};  ///< where the values stood, if in columns
  bool names_recur = false;    ///< for each pair, so one may be typed in two ways
  /// Those with a name and nothing else, and those who list an item twice.
  std::vector<Part> unanswered = {};
  Texts repeaters = {};
};

/// Fills the table from the ballots. With a list of items, any other choice is refused.
void score_ballots(Content& content, const Source& source);

struct ListedPair {
  std::size_t agent;
  std::size_t item;
  Entry entry;
  std::size_t line;
};
using Pairs = std::vector<ListedPair>;

/// Provides the entries of a table whose sizes and names are set. Refuses a pair that is listed twice, unless
/// --repeats picks one. An unlisted pair is what --missing says, or else `usual`, or else refused.
void fill_from_pairs(Content& content, Pairs pairs, const Source& source, std::optional<Entry> usual = {});

/// Pairs whose agents and items are numbered as their names first appear.
struct NamedPairs {
  Register agents;
  Register items;
  Pairs pairs;

  void fill(Content& content, const Source& source, std::optional<Entry> usual = {}) && {
    content.table = {agents.names.size(), items.names.size(), {}, std::move(agents.names), std::move(items.names)};
    content.names_recur = true;
    fill_from_pairs(content, std::move(pairs), source, std::move(usual));
  }
};

}  // namespace seriatim::reading
