#include "model/shape.hpp"

#include <algorithm>
#include <iterator>

namespace seriatim {

Table<Value> table_of_rows(std::vector<std::vector<Value>> rows) {
  const std::size_t width = rows.empty() ? 0 : rows.front().size();
  const auto odd = std::ranges::find_if(rows, [&](const std::vector<Value>& row) { return row.size() != width; });
  if (odd != rows.end()) {
    throw InputError(concat("agent ", odd - rows.begin(), " has ", odd->size(), " values, but agent 0 has ", width));
  }
  std::vector<Value> cells;
  cells.reserve(rows.size() * width);
  for (std::vector<Value>& row : rows) std::ranges::move(std::exchange(row, {}), std::back_inserter(cells));
  return {rows.size(), width, std::move(cells)};
}

}  // namespace seriatim
