#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

#include "problem/preferences.hpp"
#include "read/source.hpp"

namespace seriatim::reading {

struct ListedPair {
  std::size_t agent;
  std::size_t item;
  Entry entry;
  std::size_t line;
};

/// Fills the entries of a table whose sizes and names are set. Refuses a pair that is listed twice, and one that is
/// not listed unless --missing says what that means.
void fill_from_pairs(Preferences& table, const std::vector<ListedPair>& pairs, const Source& source);

}  // namespace seriatim::reading
