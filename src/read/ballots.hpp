// Items that agents list in order of preference, and the table that they come to.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "read/source.hpp"

namespace seriatim::reading {

struct Content;

class Ballots {
 public:
  struct Item {
    std::string name;  ///< as it was first typed
    Place place;       ///< and where
    std::size_t picks = 0;
  };

  /// Starts the next agent's ballot.
  void add_agent() { ++agent_count_; }
  /// Her choice in this place, from 0. Letter case and stray spaces do not make a new item.
  void add_pick(std::string_view item, std::size_t rank, Place place, const Source& source);

  [[nodiscard]] const std::vector<Item>& items() const { return items_; }

  /// Fills the content's table. If that has item names, they are the items, and any other choice is refused.
  void score(Content& content, const Source& source) const;

 private:
  struct Pick {
    std::size_t agent;
    std::size_t item;
    std::size_t rank;
  };

  [[nodiscard]] std::vector<std::size_t> columns_among(const std::vector<std::string>& names,
                                                       const Source& source) const;
  void warn_of_slips(const Source& source) const;

  std::size_t agent_count_ = 0;
  std::vector<Item> items_;
  std::unordered_map<std::string, std::size_t> numbers_;
  std::vector<Pick> picks_;
};

}  // namespace seriatim::reading
