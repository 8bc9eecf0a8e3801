#include <unordered_map>
#include <utility>

#include "model/text.hpp"
#include "read/pair_list.hpp"
#include "read/table/read_rows.hpp"
#include "text/printable.hpp"
#include "text/words.hpp"

namespace seriatim::reading {
namespace {

/// Numbers the names in one column as they first appear.
class Register {
 public:
  Register(std::size_t column, std::string_view noun, const Source& source)
      : column_(column), noun_(noun), source_(source) {}

  std::size_t number_in(const Row& row) {
    std::string name = clean_name(row.at(column_).text);
    if (name.empty()) source_.refuse(row.place(column_), concat("this row has no ", noun_));
    const auto [entry, is_new] = numbers_.try_emplace(std::move(name), names_.size());
    if (is_new) names_.push_back(entry->first);
    return entry->second;
  }

  [[nodiscard]] std::size_t size() const { return names_.size(); }

  /// Also points out names that are likely one name typed in two ways.
  std::vector<std::string> take_names() {
    std::unordered_map<std::string, const std::string*> folded;
    for (const std::string& name : names_) {
      const auto [twin, is_new] = folded.emplace(skeleton_of(name), &name);
      if (is_new) continue;
      source_.note(concat(excerpt(*twin->second), " and ", excerpt(name), " are read as two different ", noun_, 's'));
      break;
    }
    return std::move(names_);
  }

 private:
  std::size_t column_;
  std::string_view noun_;
  const Source& source_;
  std::unordered_map<std::string, std::size_t> numbers_;
  std::vector<std::string> names_;
};

}  // namespace

Preferences read_list(Rows& rows, const Frame& frame, const Layout& layout, const Source& source) {
  Register agents(*layout.names, "agent", source);
  Register items(layout.columns[0], "item", source);
  const std::size_t value_column = layout.columns[1];
  EntryReader reader(source, rows.traits().decimals);
  std::vector<ListedPair> pairs;
  do {
    pairs.clear();
    rows.rewind(frame.first_line);
    if (layout.header) rows.next();
    while (const Row* const row = rows.next_filled()) {
      const Cell cell = row->at(value_column);
      pairs.push_back({agents.number_in(*row), items.number_in(*row),
                       reader.read(cell.text, row->place(value_column), cell.typed), row->line});
      source.check_size(agents.size(), items.size(), {row->line});
    }
  } while (!reader.settle());
  if (pairs.empty()) source.refuse({frame.first_line}, "there is a header, but no row below it");

  Preferences table{.agent_count = agents.size(), .item_count = items.size()};
  table.agent_names = agents.take_names();
  table.item_names = items.take_names();
  fill_from_pairs(table, pairs, source);
  return table;
}

}  // namespace seriatim::reading
