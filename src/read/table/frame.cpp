#include "read/table/frame.hpp"

#include <algorithm>
#include <cstdint>
#include <string>

#include "model/text.hpp"
#include "text/printable.hpp"

namespace seriatim::reading {
namespace {

/// What the search for a title needs to know of a row that is not blank.
struct Outline {
  std::size_t line = 0;
  std::size_t size = 0;
  std::size_t filled = 0;
  std::size_t numbers = 0;
  std::size_t texts = 0;
  std::size_t first = 0;  // the first and the last cell that hold something
  std::size_t last = 0;
  bool starts_with_text = false;
  bool ends_with_text = false;
  std::string start;

  [[nodiscard]] bool is_header() const { return filled >= 2 && numbers == 0 && ends_with_text && texts * 2 > filled; }
};

Outline outline_of(const Row& row) {
  Outline outline{.line = row.line, .size = row.cells.size()};
  for (std::size_t column = 0; column < row.cells.size(); ++column) {
    const CellKind kind = kind_of(row.cells[column].text);
    if (kind == CellKind::kBlank) continue;
    if (outline.filled++ == 0) {
      outline.first = column;
      outline.starts_with_text = kind == CellKind::kText;
      outline.start = excerpt(row.cells[column].text);
    }
    outline.last = column;
    outline.ends_with_text = kind == CellKind::kText;
    outline.numbers += kind == CellKind::kNumber ? 1 : 0;
    outline.texts += kind == CellKind::kText ? 1 : 0;
  }
  return outline;
}

/// How many of the rows are notes above a header of words. A row as wide as the header may be the true header above a
/// faulty row, so it passes only with an empty line below it.
std::size_t rows_above_header(const std::vector<Outline>& head, bool short_rows) {
  for (std::size_t at = 1; at + 1 < head.size(); ++at) {
    const Outline& above = head[at - 1];
    if (!above.starts_with_text && above.filled > 1) return 0;
    const Outline& below = head[at + 1];
    // A list's row with a blank value is all words too, but it is narrower than the rows below it.
    const bool spans_table = below.last <= head[at].last || (!short_rows && below.size == head[at].size + 1);
    if (!head[at].is_header() || below.is_header() || !spans_table) continue;
    const bool set_apart = head[at].line > above.line + 1 && below.line == head[at].line + 1;
    const auto is_note = [&](const Outline& row) {
      if (row.filled == 1) return true;
      const bool like_the_rows_below = row.numbers > 0 && row.first == below.first && row.last == below.last;
      return !like_the_rows_below && (row.last != head[at].last || set_apart);
    };
    if (std::all_of(head.begin(), head.begin() + static_cast<std::ptrdiff_t>(at), is_note)) return at;
  }
  return 0;
}

/// How many of the rows are lone cells of text, above a table that has no header of words.
std::size_t lone_cells_above_table(const std::vector<Outline>& head, bool short_rows, const Source& source) {
  const auto top = std::ranges::find_if(head, [](const Outline& row) { return row.filled > 1 || row.texts == 0; });
  if (top == head.begin() || top == head.end()) return 0;
  const Outline& above = top[-1];
  const auto count = static_cast<std::size_t>(top - head.begin());
  const bool names_only_item = top->filled <= 2 && above.first == top->last && !top->is_header();
  if (names_only_item) return count - 1;
  const bool could_be_agent =
      top->starts_with_text && !top->is_header() && above.first == top->first && (short_rows || above.size > top->last);
  if (could_be_agent && source.options.missing) {
    source.refuse({above.line}, concat(above.start,
                                       " may be a title, or an agent whose cells are all blank; settle it "
                                       "with --skip-lines ",
                                       above.line, " or --skip-lines ", above.line - 1));
  }
  return count;
}

std::size_t first_line_of_table(Rows& rows, const Source& source) {
  if (source.options.skip_lines) return *source.options.skip_lines + 1;
  constexpr std::size_t kRowsJudged = 16;
  std::vector<Outline> head;
  rows.rewind(1);
  while (const Row* const row = head.size() < kRowsJudged ? rows.next_filled() : nullptr) {
    head.push_back(outline_of(*row));
  }
  const bool short_rows = rows.traits().omits_trailing_blanks;
  std::size_t count = rows_above_header(head, short_rows);
  if (count == 0) count = lone_cells_above_table(head, short_rows, source);
  if (count == 0) return 1;
  source.note(concat(head.front().start, " is taken for a title, and the table starts on line ", head[count].line,
                     " (overrule with --skip-lines)"));
  return head[count].line;
}

bool lacks_corner(Rows& rows, std::size_t first_line, const Source& source) {
  if (rows.traits().omits_trailing_blanks || source.options.header == "no" || source.options.names == "no")
    return false;
  rows.rewind(first_line);
  const Row* row = rows.next_filled();
  if (row == nullptr) return false;
  const Outline top = outline_of(*row);
  const bool all_quoted = std::ranges::all_of(row->cells, &Cell::quoted);
  row = rows.next_filled();
  if (row == nullptr || row->cells.size() != top.size + 1 || row->cells.back().text.empty()) return false;
  if (source.options.header == "yes" && source.options.names == "yes") return true;
  const bool named_row = kind_of(row->cells.front().text) == CellKind::kText;
  if (all_quoted) return top.numbers == 0 || (named_row && !top.starts_with_text);
  if (!rows.traits().space_separated) return false;
  if (named_row) return top.numbers == 0 || top.texts == 0;
  // A title of words above a matrix must not cost it a column: the rows must count from 0, as a data frame's do.
  if (top.numbers > 0 || row->cells.front().text != "0") return false;
  row = rows.next_filled();
  return row != nullptr && row->cells.front().text == "1";
}

[[noreturn]] void refuse_ragged(const Row& row, std::size_t column, const Frame& frame, const Source& source) {
  source.refuse(row.place(column),
                concat("ragged rows: this one has ", counted(row.cells.size(), "cell"), ", but line ", frame.first_line,
                       " has ", frame.width - (frame.cornerless ? 1 : 0)));
}

}  // namespace

Frame find_frame(Rows& rows, const Source& source) {
  const std::size_t start = first_line_of_table(rows, source);
  Frame frame{.cornerless = lacks_corner(rows, start, source)};
  const bool may_be_ragged = !rows.traits().omits_trailing_blanks;
  std::vector<std::uint8_t> occupied;
  std::size_t reach = 0;  // one past the last occupied column
  std::size_t cells = 0;
  Row shortest;
  rows.rewind(start);
  while (const Row* const row = rows.next_filled()) {
    const std::size_t offset = frame.row_count == 0 && frame.cornerless ? 1 : 0;
    if (frame.row_count++ == 0) {
      frame.first_line = row->line;
      frame.width = row->cells.size() + offset;
    }
    frame.last_line = row->line;
    occupied.resize(std::max(occupied.size(), row->cells.size() + offset));
    for (std::size_t column = 0; column < row->cells.size(); ++column) {
      if (row->cells[column].text.empty()) continue;
      if (may_be_ragged && column >= frame.width) refuse_ragged(*row, column, frame, source);
      occupied[column + offset] = 1;
      reach = std::max(reach, column + offset + 1);
    }
    if (offset == 0 && (shortest.line == 0 || row->cells.size() < shortest.cells.size())) shortest = *row;
    if (may_be_ragged && shortest.line != 0 && shortest.cells.size() < reach) {
      refuse_ragged(shortest, shortest.cells.size(), frame, source);
    }
    // A list spends three cells on each pair.
    cells += row->cells.size();
    if (cells / 4 > source.options.limits.cells) {
      source.refuse({row->line}, concat("the table is past the limit of ", source.options.limits.cells, " cells"));
    }
  }
  if (frame.row_count == 0) source.refuse({}, "there is no table: the file is empty");
  for (std::size_t column = 0; column < reach; ++column) {
    if (occupied[column] != 0) frame.columns.push_back(column);
  }
  return frame;
}

}  // namespace seriatim::reading
