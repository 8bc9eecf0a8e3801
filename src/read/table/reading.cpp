#include "read/table/reading.hpp"

namespace seriatim::reading {

std::vector<bool> Reading::columns_in_use(const Frame& frame) const {
  std::vector<bool> used(frame.columns.back() + 1);
  for (const auto* const columns : {&agents, &items, &values}) {
    for (const std::size_t index : *columns) used[index] = true;
  }
  if (seats_column) used[*seats_column] = true;
  return used;
}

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

std::string name_in(const Row& row, const Indices& columns) {
  if (columns.size() == 1) return clean_name(row.at(columns.front()).text);
  std::string name;
  for (const std::size_t column : columns) {
    if (!row.at(column).text.empty()) name.append(row.at(column).text).push_back(' ');
  }
  return clean_name(name);
}

bool is_ignored(std::string_view name, const Source& source) {
  const auto names = [&](const std::string& word) { return Selector(word).names(name); };
  std::erase_if(source.account.idle_ignores, names);
  return std::ranges::any_of(source.options.ignore, names);
}

Selector::Selector(std::string_view word) : form_(typed_form(word)), lines_(word.starts_with("@line")) {
  if (!word.starts_with('@')) return;
  word.remove_prefix(lines_ ? std::string_view("@line").size() : 1);
  const std::size_t first = whole_number(take_until(word, '-')).value_or(0);
  const std::size_t last = word.empty() ? first : whole_number(word).value_or(0);
  if (first == 0 || last < first) return;
  first_ = first;
  last_ = last;
}

bool Selector::names(std::string_view text) const {
  if (is_position() || text.empty()) return false;
  const std::string form = typed_form(text);
  return form == form_ || (form_.ends_with('*') && form.starts_with(form_.substr(0, form_.size() - 1)));
}

std::string selector_for(const std::string& name, const std::string& position) {
  constexpr std::size_t kLongestQuoted = 40;
  const bool plain = !name.empty() && name.size() <= kLongestQuoted && printable(name) == name &&
                     name.find_first_of("@-") != 0 && !name.ends_with('*');
  return plain ? shell_word(name) : position;
}

std::string pointing_at(std::string_view option, const Indices& columns) {
  std::string line;
  for (const std::string& run : positions_of(columns)) line += concat(line.empty() ? "" : " ", option, ' ', run);
  return line;
}

Texts positions_of(const Indices& columns) {
  Texts words;
  for (std::size_t at = 0; at < columns.size(); ++at) {
    const std::size_t first = columns[at];
    while (at + 1 < columns.size() && columns[at + 1] == columns[at] + 1) ++at;
    words.push_back(concat('@', first + 1, columns[at] == first ? "" : concat('-', columns[at] + 1)));
  }
  return words;
}

}  // namespace seriatim::reading
