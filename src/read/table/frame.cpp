#include "read/table/reading.hpp"

#include "read/words/label.hpp"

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
  std::size_t choices = 0;  // cells such as "First choice"
  bool repeats = false;
  bool labelled = false;  // it starts with "Name" or the like
  std::string start;
  std::string words;

  [[nodiscard]] bool is_header() const { return filled >= 2 && numbers == 0 && ends_with_text && texts * 2 > filled; }
};

Outline outline_of(const Row& row) {
  constexpr std::size_t kCellsRead = 40;
  Outline outline{.line = row.line, .size = row.cells.size()};
  std::set<std::string_view> seen;
  for (std::size_t column = 0; column < row.cells.size(); ++column) {
    const CellKind kind = kind_of(row.cells[column].text);
    if (kind == CellKind::kBlank) continue;
    if (outline.filled++ == 0) {
      outline.first = column;
      outline.starts_with_text = kind == CellKind::kText;
      outline.labelled = Label(row.cells[column].text).of_agents();
      outline.start = excerpt(row.cells[column].text);
    }
    outline.last = column;
    outline.ends_with_text = kind == CellKind::kText;
    outline.numbers += kind == CellKind::kNumber ? 1 : 0;
    if (kind != CellKind::kText || ++outline.texts > kCellsRead) continue;
    const std::string_view text = row.cells[column].text;
    outline.choices += rank_in(text) != 0 ? 1 : 0;
    outline.repeats |= !seen.insert(text).second;
    outline.words += concat(outline.words.empty() ? "" : " ", text);
  }
  return outline;
}

/// Whether a row has headings that each span several of the next row's: Monday and Tuesday above am, pm, am, pm.
bool groups_headings(const Outline& above, const Outline& header) {
  if (above.line + 1 != header.line || above.filled < 2 || above.texts < above.filled || above.last > header.last)
    return false;
  // "Exported,today" is a note.
  const bool heads = above.filled > 2 || above.first > header.first || above.labelled;
  return heads && (header.repeats || header.first > above.first ||
                   (above.first > header.first && above.filled < header.filled - 1));
}

/// Where all rows are words, only its labels show the header.
std::optional<std::size_t> rows_above_labels(const std::vector<Outline>& head) {
  const auto import_ids = std::ranges::find_if(head, is_import_id, &Outline::start);
  if (import_ids != head.end()) return std::max<std::ptrdiff_t>(import_ids - head.begin() - 2, 0);
  const auto header = std::ranges::find_if(head, [](const Outline& row) { return row.choices > 0 && row.filled > 1; });
  if (header == head.end() || header->choices < 2 || header->numbers > 0 || header + 1 == head.end()) return {};
  if (std::any_of(header + 1, head.end(), [](const Outline& row) { return row.choices > 0; })) return std::nullopt;
  const bool below_header =
      std::any_of(head.begin(), header, [&](const auto& row) { return row.last >= header->last; });
  return below_header ? 0 : header - head.begin();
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
    source.ask({above.start + " may be a title, or an agent whose cells are all blank",
                {{"if it is a title", concat("--skip-lines ", above.line)},
                 {"if it is an agent", concat("--skip-lines ", above.line - 1)}},
                {above.line}});
  }
  return count;
}

/// Also gathers the title.
std::size_t first_line_of_table(Rows& rows, std::string& title, const Source& source) {
  if (source.options.skip_lines) return *source.options.skip_lines + 1;
  constexpr std::size_t kRowsJudged = 16;
  std::vector<Outline> head;
  rows.for_each(1, kRowsJudged, [&](const Row& row) { head.push_back(outline_of(row)); });
  const bool short_rows = rows.traits().omits_trailing_blanks;
  const std::optional<std::size_t> above_labels = rows_above_labels(head);
  std::size_t count = above_labels ? *above_labels : rows_above_header(head, short_rows);
  if (count > 0 && !above_labels && groups_headings(head[count - 1], head[count])) --count;
  if (count == 0) count = lone_cells_above_table(head, short_rows, source);
  if (count == 0) return 1;
  for (std::size_t at = 0; at < count; ++at) title += concat(at == 0 ? "" : " ", head[at].words);
  source.note(concat(head.front().start, " is taken for a title, and the table starts on line ", head[count].line,
                     " (overrule with --skip-lines)"));
  return head[count].line;
}

bool lacks_corner(Rows& rows, std::size_t first_line, const Source& source) {
  if (rows.traits().omits_trailing_blanks || source.options.header == "no" || source.options.names == "no" ||
      source.options.layout.starts_with("choices") || source.options.header_rows > 1U) {
    return false;
  }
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
  if (named_row) return (top.numbers == 0 || top.texts == 0) && kind_of(row->cells.back().text) != CellKind::kText;
  // A title of words above a matrix must not cost it a column: the rows must count from 0, as a data frame's do.
  if (top.numbers > 0 || row->cells.front().text != "0") return false;
  row = rows.next_filled();
  return row != nullptr && row->cells.front().text == "1";
}

}  // namespace

Frame find_frame(Rows& rows, const Source& source) {
  constexpr std::size_t kLastRows = 6;
  Frame frame;
  const std::size_t start = first_line_of_table(rows, frame.title, source);
  frame.cornerless = lacks_corner(rows, start, source);
  std::vector<std::uint8_t> occupied;
  std::size_t reach = 0;  // one past the last occupied column
  std::size_t cells = 0;
  std::size_t shortest = SIZE_MAX;
  rows.rewind(start);
  while (const Row* const row = rows.next_filled()) {
    const std::size_t offset = frame.row_count == 0 && frame.cornerless ? 1 : 0;
    if (frame.row_count++ == 0) {
      frame.first_line = row->line;
      frame.width = row->cells.size() + offset;
    }
    frame.last_line = row->line;
    if (frame.last_lines.size() == kLastRows) frame.last_lines.erase(frame.last_lines.begin());
    frame.last_lines.push_back(row->line);
    occupied.resize(std::max(occupied.size(), row->cells.size() + offset));
    for (std::size_t column = 0; column < row->cells.size(); ++column) {
      if (row->cells[column].text.empty()) continue;
      occupied[column + offset] = 1;
      reach = std::max(reach, column + offset + 1);
    }
    shortest = std::min(shortest, row->cells.size() + offset);
    // A list spends three cells on each pair.
    cells += row->cells.size();
    if (cells / 4 > source.options.limits.cells)
      source.refuse({row->line}, concat("the table is past the limit of ", source.options.limits.cells, " cells"));
  }
  if (frame.row_count == 0) source.refuse({}, "there is no table: the file is empty");
  frame.ragged = !rows.traits().omits_trailing_blanks && shortest < reach;
  for (std::size_t column = 0; column < reach; ++column) {
    if (occupied[column] != 0) frame.columns.push_back(column);
  }
  return frame;
}

}  // namespace seriatim::reading
