#include <algorithm>
#include <numeric>
#include <utility>

#include "model/text.hpp"
#include "read/table/labels.hpp"
#include "read/table/read_rows.hpp"
#include "text/printable.hpp"
#include "text/words.hpp"

namespace seriatim::reading {
namespace {

/// Where blanks have a meaning and nothing is named, an empty column inside the table is an item like any other.
void keep_empty_columns(Layout& layout) {
  const std::size_t first = layout.names ? *layout.names + 1 : layout.columns.front();
  layout.columns.resize(layout.columns.back() + 1 - first);
  std::iota(layout.columns.begin(), layout.columns.end(), first);
}

std::vector<std::string> item_names(const Layout& layout, const Frame& frame, const Source& source) {
  std::vector<std::string> names;
  for (std::size_t at = 0; at < layout.headings.size(); ++at) {
    if (layout.headings[at].empty()) {
      source.refuse({frame.first_line, layout.columns[at] + 1}, "the header has no name for this column");
    }
    names.push_back(clean_name(layout.headings[at]));
  }
  return names;
}

void read_body(Rows& rows, const Frame& frame, const Layout& layout, EntryReader& reader, Preferences& table,
               const Source& source) {
  const bool keeps_empty_rows = source.options.missing && !layout.names;
  rows.rewind(frame.first_line);
  if (layout.header) rows.next();
  for (const Row* row = rows.next(); row != nullptr && row->line <= frame.last_line; row = rows.next()) {
    // A row of separators may be an agent with blank cells; an empty line never is.
    const bool spelled_out = row->cells.size() > 1 || rows.traits().omits_trailing_blanks;
    if (row->blank() && !(keeps_empty_rows && spelled_out)) continue;
    source.check_size(++table.agent_count, table.item_count, {row->line});
    if (layout.names) {
      table.agent_names.push_back(clean_name(row->at(*layout.names).text));
      if (table.agent_names.back().empty()) source.refuse(row->place(*layout.names), "this row has no name");
    }
    for (const std::size_t column : layout.columns) {
      const Cell cell = row->at(column);
      table.entries.push_back(reader.read(cell.text, row->place(column), cell.typed));
    }
  }
}

/// Whether in each of `lines` runs of `length` cells, the last is the sum of the others.
bool ends_in_sums(std::size_t lines, std::size_t length, const auto& cell) {
  for (std::size_t line = 0; line < lines; ++line) {
    Value sum;
    for (std::size_t at = 0; at + 1 < length; ++at) sum += cell(line, at);
    if (sum != cell(line, length - 1)) return false;
  }
  return true;
}

/// Whether the last of `names` is a spreadsheet's totals, to be left out. Says so either way if it has such a name.
bool ends_in_totals(const std::vector<std::string>& names, std::size_t lines, const auto& cell, std::string_view noun,
                    const Source& source) {
  if (names.size() < 2 || !is_total_label(names.back())) return false;
  const bool sums = ends_in_sums(lines, names.size(), cell);
  source.note(concat("the last ", noun, ", ", excerpt(names.back()),
                     sums ? ", holds the sums of the others and is left out"
                          : ", is kept like any other, since it does not hold the sums of the others"));
  return sums;
}

void drop_totals(Preferences& table, const Source& source) {
  const auto along_row = [&](std::size_t agent, std::size_t item) { return table.value(agent, item); };
  const auto down_column = [&](std::size_t item, std::size_t agent) { return table.value(agent, item); };
  const bool row = ends_in_totals(table.agent_names, table.item_count, down_column, "row", source);
  const bool column = ends_in_totals(table.item_names, table.agent_count, along_row, "column", source);
  if (!row && !column) return;
  if (row) table.agent_names.resize(--table.agent_count);
  Entries kept;
  for (std::size_t agent = 0; agent < table.agent_count; ++agent) {
    for (std::size_t item = 0; item + (column ? 1 : 0) < table.item_count; ++item) {
      kept.push_back({table.value(agent, item), !table.allows(agent, item)});
    }
  }
  if (column) table.item_names.resize(--table.item_count);
  table.entries = std::move(kept);
}

}  // namespace

Preferences read_table(Rows& rows, const Frame& frame, Layout layout, const Source& source) {
  const std::size_t filled_rows = frame.row_count - (layout.header ? 1 : 0);
  if (filled_rows == 0) source.refuse({frame.first_line}, "there is a header, but no row of numbers below it");
  if (layout.columns.empty())
    source.refuse({frame.first_line}, "there are names, but no column of numbers (see --separator)");
  const std::size_t filled_columns = layout.columns.size();
  if (source.options.missing && !layout.header && std::ranges::is_sorted(frame.columns)) keep_empty_columns(layout);
  source.check_size(filled_rows, layout.columns.size());
  const std::vector<std::string> names = layout.header ? item_names(layout, frame, source) : std::vector<std::string>();

  EntryReader reader(source, rows.traits().decimals);
  Preferences table;
  do {
    table = {.item_count = layout.columns.size(), .item_names = names};
    table.entries.values.reserve(filled_rows * table.item_count);
    read_body(rows, frame, layout, reader, table, source);
  } while (!reader.settle());

  const bool skipped_columns = !layout.header && table.item_count + (layout.names ? 1 : 0) < frame.width;
  if (skipped_columns || table.agent_count > filled_rows || table.item_count > filled_columns) {
    source.note(concat("read as ", counted(table.agent_count, "agent"), " and ", counted(table.item_count, "item"),
                       ": an empty row or column with no name counts only between others, and with --missing"));
  }
  drop_totals(table, source);
  return table;
}

}  // namespace seriatim::reading
