// Runs of sampled cells, and the patterns in them that guesses go by.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "read/cells/spelling.hpp"
#include "text/json_scan.hpp"

namespace seriatim::reading {

struct SampledCell {
  std::string text;
  Place place;
  CellKind kind = CellKind::kBlank;
  std::optional<std::uint64_t> whole;
};

/// Cells along a row, or down a column.
using Strip = std::span<const SampledCell>;

std::size_t count_kind(Strip cells, CellKind kind);
bool mostly_text(Strip cells);
/// Of those that are filled.
std::size_t count_distinct(Strip cells);
bool are_distinct(Strip cells);
/// Whole numbers, no two of them equal.
bool are_distinct_wholes(Strip cells);
/// Two or more whole numbers, each one more than the last.
bool counts_up(Strip cells);

/// Whether cells that could be values are more likely ids, next to the strips of values that run `beside` them.
bool look_like_ids(Strip cells, const std::vector<Strip>& beside);
/// Whether two columns pair up as a list's agents and items would, and as values hardly ever do.
bool look_like_pairs(Strip agents, Strip items);

}  // namespace seriatim::reading
