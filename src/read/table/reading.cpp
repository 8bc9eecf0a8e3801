#include "read/table/reading.hpp"

#include <algorithm>

#include "text/words.hpp"

namespace seriatim::reading {

void skip_header(Rows& rows, const Frame& frame, const Reading& reading) {
  rows.rewind(frame.first_line);
  for (std::size_t taken = 0; taken < reading.header_rows; ++taken) rows.next_filled();
}

const Row* next_in_body(Rows& rows, const Reading& reading) {
  const Row* row = rows.next_filled();
  while (row != nullptr && (reading.ignored_lines.contains(row->line) || row->line == reading.seats_line))
    row = rows.next_filled();
  return row;
}

std::string name_in(const Row& row, const std::vector<std::size_t>& columns) {
  if (columns.size() == 1) return clean_name(row.at(columns.front()).text);
  std::string name;
  for (const std::size_t column : columns) {
    if (!row.at(column).text.empty()) name.append(row.at(column).text).push_back(' ');
  }
  return clean_name(name);
}

bool is_ignored(std::string_view name, const ReadingOptions& options) {
  if (options.ignore.empty()) return false;
  return std::ranges::find(options.ignore, typed_form(name), typed_form) != options.ignore.end();
}

}  // namespace seriatim::reading
