// What makes sizes, orders and rankings those of an instance.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <utility>
#include <vector>

#include "model/text.hpp"
#include "seriatim/table.hpp"

namespace seriatim {

/// Throws InputError unless the rows are equally long.
Table<Value> table_of_rows(std::vector<std::vector<Value>> rows);

/// Why `ids` is not an order of the first `count` ids, if it is not.
template <class Key>
std::optional<std::string> permutation_fault(std::span<const Key> ids, std::size_t count, std::string_view noun) {
  if (ids.size() != count) return concat("lists ", ids.size(), " ", noun, "s, not ", count);
  IdVector<Key, std::uint8_t> listed(count);
  for (const Key id : ids) {
    if (id.index() >= count) return concat("lists ", noun, " ", id, ", which does not exist");
    if (std::exchange(listed[id], 1) != 0) return concat("lists ", noun, " ", id, " twice");
  }
  return std::nullopt;
}

}  // namespace seriatim
