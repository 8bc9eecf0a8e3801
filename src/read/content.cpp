#include "read/content.hpp"

#include "read/cells/scores.hpp"

namespace seriatim::reading {

void fill_from_pairs(Content& content, Pairs pairs, const Source& source, std::optional<Entry> usual) {
  const Preferences& table = content.table;
  source.check_size(table.agent_count, table.item_count);
  const auto index_of = [&](const ListedPair& pair) { return (pair.agent * table.item_count) + pair.item; };
  const auto pair_at = [&](std::size_t index) {
    return concat("agent ", excerpt(table.agent_names[index / table.item_count]), " and item ",
                  excerpt(table.item_names[index % table.item_count]));
  };
  const std::string& repeats = source.options.repeats;
  const bool picks_one = repeats == "first" || repeats == "latest";
  std::vector<bool> listed(table.agent_count * table.item_count);
  std::size_t listed_count = 0;
  for (const ListedPair& pair : pairs) {
    const std::size_t index = index_of(pair);
    if (listed[index] && !picks_one) {
      const std::size_t earlier = std::ranges::find(pairs, index, index_of)->line;
      source.refuse({pair.line}, concat(pair_at(index), " already have a value, on line ", earlier),
                    {{"if the last one counts", "--repeats latest"}, {"if the first", "--repeats first"}});
    }
    listed_count += listed[index] ? 0 : 1;
    listed[index] = true;
  }
  const std::optional<Entry> missing = source.options.missing ? missing_entry(source.options) : std::move(usual);
  if (missing && !missing->forbidden && listed_count < listed.size()) source.account.filler = missing->value;
  if (!missing && listed_count < listed.size()) {
    const auto gap = static_cast<std::size_t>(std::find(listed.begin(), listed.end(), false) - listed.begin());
    source.ask(doubt_blanks("no row has " + pair_at(gap)));
  }
  if (repeats == "first") std::ranges::reverse(pairs);
  content.make_entries = [pairs = std::move(pairs), size = listed.size(), width = table.item_count,
                          missing](Entries& entries) {
    entries.assign(size, missing.value_or(Entry{}));
    for (const ListedPair& pair : pairs) entries.set((pair.agent * width) + pair.item, pair.entry);
  };
}

void complete_names(Texts& names, std::size_t count, std::string_view noun, const Source& source) {
  std::unordered_map<std::string, std::size_t> last_number(names.size());
  for (const std::string& given : names) last_number.emplace(given, 0);
  for (std::string& given : names) {
    std::size_t& number = last_number[given];
    if (++number == 1) continue;
    while (!last_number.emplace(concat(given, " (", number, ')'), 1).second) ++number;
    const std::string repeated = std::exchange(given, concat(given, " (", number, ')'));
    if (!source.is_first(noun)) continue;
    source.warn({concat(noun, "s with one name are all kept, and numbered: ", excerpt(repeated), ", ", excerpt(given)),
                 {{"if only the last of one person's rows counts", "--repeats latest"}}});
  }
  names = with_default_names(std::move(names), count, noun);
}

}  // namespace seriatim::reading
