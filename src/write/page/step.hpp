// What the page knows of a run. Nothing here grows with the table or with the length of the run.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string_view>
#include <vector>

#include "model/events.hpp"

namespace seriatim::page {

/// The part of the table that a step shows: all of a small one, else the tile that holds the step's cell.
struct Window {
  static constexpr std::size_t kLargestWhole = 32;
  static constexpr std::size_t kTile = 12;

  std::vector<Agent> agents;
  std::vector<Item> items;
};

struct Query {
  static constexpr std::size_t kMostNamed = 12;

  Agent agent;
  std::size_t earlier = 0;  ///< how many acted before her
  Sequence named;           ///< the last of them
  Answer answer;
};

/// page/tables.js reads these bits.
enum Mark : std::uint8_t { kKnown = 1, kMatched = 2, kChanged = 4, kKnownMatched = 8 };

/// A row or a column of the auction: its utility or price, and whether it is in the tree.
struct Margin {
  Value dual;
  bool in_tree = false;
};

/// The state after one event.
struct Step {
  std::uint64_t number = 0;
  std::uint64_t queries = 0;
  std::string_view kind;  ///< page/story.js has the words for each

  std::optional<Agent> agent;
  std::optional<Item> item;
  std::optional<Item> planned;  ///< M′(agent)
  std::vector<Value> amounts;   ///< what the words for this kind quote
  std::vector<Query> asked;

  std::vector<Value> bounds;    ///< plotted against the optimum
  std::vector<Value> measures;  ///< each plotted on a scale of its own

  Window window;
  std::vector<std::uint8_t> marks;  ///< for each cell of the window, row by row
  std::vector<Value> weights;       ///< w′ for each cell, for the paper's learner
  std::vector<std::size_t> ranks;   ///< r′ likewise, from 1
  std::vector<Margin> utilities;    ///< for each row, for the auction
  std::vector<Margin> prices;       ///< for each column likewise

  std::vector<Value> price_profile;     ///< the highest price in each run of items
  std::vector<std::uint32_t> coverage;  ///< known cells in each block of the table; empty if the window is whole
};

}  // namespace seriatim::page
