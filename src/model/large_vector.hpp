#pragma once

#include <sys/mman.h>

#include <cstddef>
#include <memory>
#include <vector>

namespace seriatim {

/// An empty vector with room for `count` cells. Where the system has huge pages it asks for them, since the faults on
/// small ones take longer than filling the cells.
template <class Cell>
std::vector<Cell> large_vector(std::size_t count) {
  std::vector<Cell> cells;
  cells.reserve(count);
#ifdef MADV_HUGEPAGE
  constexpr std::size_t kHugePage = std::size_t{2} << 20;
  void* start = cells.data();
  std::size_t bytes = count * sizeof(Cell);
  if (std::align(kHugePage, kHugePage, start, bytes) != nullptr) madvise(start, bytes, MADV_HUGEPAGE);
#endif
  return cells;
}

}  // namespace seriatim
