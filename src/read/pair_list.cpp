#include "read/pair_list.hpp"

#include <algorithm>

#include "model/text.hpp"
#include "read/cells/entry_reader.hpp"
#include "text/printable.hpp"

namespace seriatim::reading {

void fill_from_pairs(Preferences& table, const std::vector<ListedPair>& pairs, const Source& source) {
  source.check_size(table.agent_count, table.item_count);
  const auto index_of = [&](const ListedPair& pair) { return (pair.agent * table.item_count) + pair.item; };
  const auto pair_at = [&](std::size_t index) {
    return concat("agent ", excerpt(table.agent_names[index / table.item_count]), " and item ",
                  excerpt(table.item_names[index % table.item_count]));
  };
  std::vector<bool> listed(table.agent_count * table.item_count);
  for (const ListedPair& pair : pairs) {
    const std::size_t index = index_of(pair);
    if (listed[index]) {
      const std::size_t earlier = std::ranges::find(pairs, index, index_of)->line;
      source.refuse({pair.line}, concat(pair_at(index), " already have a value, on line ", earlier));
    }
    listed[index] = true;
  }
  const std::optional<Entry> missing = missing_entry(source.options);
  if (!missing && pairs.size() < listed.size()) {
    const auto gap = static_cast<std::size_t>(std::find(listed.begin(), listed.end(), false) - listed.begin());
    source.refuse({}, concat("no row has ", pair_at(gap),
                             "; say what an unlisted pair means with --missing VALUE or "
                             "--missing forbid"));
  }
  table.entries.assign(listed.size(), missing.value_or(Entry{}));
  for (const ListedPair& pair : pairs) table.entries.set(index_of(pair), pair.entry);
}

}  // namespace seriatim::reading
