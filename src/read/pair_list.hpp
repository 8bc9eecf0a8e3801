#pragma once

#include <cstddef>
#include <optional>
#include <vector>

#include "read/content.hpp"
#include "read/source.hpp"

namespace seriatim::reading {

struct ListedPair {
  std::size_t agent;
  std::size_t item;
  Entry entry;
  std::size_t line;
};

/// Provides the entries of a table whose sizes and names are set. Refuses a pair that is listed twice, unless
/// --repeats picks one. An unlisted pair is what --missing says, or else `usual`, or else refused.
void fill_from_pairs(Content& content, std::vector<ListedPair> pairs, const Source& source,
                     std::optional<Entry> usual = {});

}  // namespace seriatim::reading
