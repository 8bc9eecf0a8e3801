#include "read/propose/survey.hpp"

#include "read/propose/propose.hpp"

namespace seriatim::reading {
namespace {

const Cell& first_filled(const Row& row) {
  return *std::ranges::find_if(row.cells, [](const Cell& cell) { return !cell.text.empty(); });
}

void find_labelled_rows(Survey& survey) {
  constexpr int kFirstRows = 3;
  std::set<std::size_t> seen;
  const auto look_at = [&](const Row& row) {
    const std::string_view name = first_filled(row).text;
    const Label label(name);
    const bool is_odd = label.of_seats() || label.of_minimum() || label.of_summary() || is_ignored(name, survey.source);
    if (seen.insert(row.line).second && is_odd) survey.labelled_rows.push_back({row.line, clean_name(name), label});
  };
  skip_header(survey.rows, survey.frame, survey.reading);
  for (int taken = 0; taken < kFirstRows; ++taken) {
    if (const Row* const row = next_in_body(survey.rows, survey.reading)) look_at(*row);
  }
  if (seen.empty()) return;
  survey.rows.rewind(std::max(*seen.begin(), survey.frame.last_lines.front()));
  while (const Row* const row = next_in_body(survey.rows, survey.reading)) look_at(*row);
}

void add_cell(Column& column, const Row& row, const Scores& scores) {
  const std::string_view text = row.at(column.index).text;
  CellKind kind = kind_of(text);
  constexpr std::size_t kWordsBeforeOrdinals = 3;  // a column that has shown none by then has none to speak of
  const bool ordinal = kind == CellKind::kText && column.texts < kWordsBeforeOrdinals && rank_in(text) != 0;
  if (ordinal || (kind != CellKind::kBlank && scores.of_word(text) != nullptr)) kind = CellKind::kNumber;
  column.cells.push_back({std::string(text), row.place(column.index), kind, whole_number(text)});
  column.filled += kind != CellKind::kBlank ? 1 : 0;
  column.numbers += kind == CellKind::kNumber ? 1 : 0;
  column.texts += kind == CellKind::kText ? 1 : 0;
  column.ordinals += ordinal ? 1 : 0;
}

/// A few rows of every column, and many of the first few.
void take_sample(Survey& survey) {
  constexpr std::size_t kLongColumns = 6;
  constexpr std::size_t kMostRows = 1000;
  constexpr std::size_t kCellsWanted = 8000;
  const Frame& frame = survey.frame;
  const std::size_t full_rows = std::clamp(kCellsWanted / frame.columns.size(), kRowsOfEveryColumn, kMostRows);
  const Scores scores(survey.options);
  std::vector<Heading> headings = read_headings(survey.rows, frame, survey.reading);
  survey.columns.reserve(frame.columns.size());
  for (const std::size_t index : frame.columns) {
    Column& column = survey.columns.emplace_back(Column{.index = index, .heading = std::move(headings[index])});
    const std::string& text = column.heading.text;
    if (survey.header != false && !whole_number(text)) column.label = Label(text);
    column.cells.reserve(std::min(full_rows, frame.row_count));
    column.cells.push_back({text,
                            {frame.first_line, std::max<std::size_t>(index + (frame.cornerless ? 0 : 1), 1)},
                            kind_of(text),
                            whole_number(text)});
  }
  skip_header(survey.rows, frame, survey.reading);
  std::size_t taken = 1;
  while (const Row* const row = taken < kMostRows ? next_in_body(survey.rows, survey.reading) : nullptr) {
    if (std::ranges::count(survey.labelled_rows, row->line, &NamedRow::line) > 0) continue;
    const std::size_t width = std::min(survey.columns.size(), taken++ < full_rows ? SIZE_MAX : kLongColumns);
    for (std::size_t at = 0; at < width; ++at) add_cell(survey.columns[at], *row, scores);
  }
  survey.row_count =
      taken < kMostRows
          ? taken
          : std::max(taken, frame.row_count + 1 - survey.reading.header_rows - survey.labelled_rows.size());
  for (Column& column : survey.columns) {
    SampledCell& top = column.cells.front();
    const bool like_body = scores.of_word(top.text) != nullptr ||
                           (column.ordinals > 0 && !column.heading.question && rank_in(top.text) != 0);
    if (like_body && !survey.header.value_or(false)) top.kind = CellKind::kNumber;
  }
}

bool has_worded_top(const Survey& survey) {
  if (survey.header) return *survey.header;
  const std::vector<Column>& columns = survey.columns;
  const auto tops = [&](CellKind kind) {
    return std::ranges::count(columns, kind, [](const Column& column) { return column.cells[0].kind; });
  };
  if (tops(CellKind::kText) < 2) return false;
  if (columns.front().label.says(kAgent | kId | kTime | kNamePart)) return true;
  if (tops(CellKind::kNumber) > 0) return false;
  std::set<std::string_view> below;
  for (const Column& column : columns) {
    if (column.numbers > column.texts && column.cells[0].kind == CellKind::kText) return true;
    for (const SampledCell& cell : column.body()) below.insert(cell.text);
  }
  return std::ranges::none_of(columns, [&](const Column& column) {
    return column.cells[0].kind == CellKind::kText && below.contains(column.heading.text);
  });
}

}  // namespace

bool Column::describes_agents() const {
  return !heading.bracketed && label.says(kAttribute | kPhone | kTime | (label.mentions(kValue) ? 0 : kId));
}

std::string Column::title() const {
  return label.word_count() == 0 || cells[0].kind != CellKind::kText ? concat("column ", index + 1)
                                                                     : "the column " + excerpt(heading.text);
}

Part Column::part() const {
  return {title(), selector_for(title().starts_with("the") ? heading.text : "", position())};
}

Part NamedRow::part() const {
  return {name.empty() ? concat("line ", line) : "the row " + excerpt(name), selector_for(name, concat("@line", line))};
}

Corner::Corner(Columns given) : columns(std::move(given)) {
  for (const Column* const column : columns) top.push_back(column->cells.front());
}

Survey::Survey(Rows& all_rows, const Source& file)
    : rows(all_rows), source(file), options(file.options), frame(find_frame(all_rows, file)) {
  select_rows(*this);
  find_header_rows(*this);
  skip_header(rows, frame, reading);
  if (const Row* const row = rows.next_filled()) rows.spread_merged_cells(first_line_of_body = row->line);
  find_labelled_rows(*this);
  take_sample(*this);
  worded = has_worded_top(*this);
  for (const Column& each : columns) open.push_back(&each);
  select_columns(*this);
}

Indices indices_of(const Columns& columns) {
  Indices indices;
  for (const Column* const column : columns) indices.push_back(column->index);
  return indices;
}

Indices Survey::take(const Columns& taken) {
  std::erase_if(open, [gone = std::set(taken.begin(), taken.end())](auto each) { return gone.contains(each); });
  return indices_of(taken);
}

void Survey::leave_out(const NamedRow& row) {
  if (reading.ignored_lines.insert(row.line).second)
    source.account.ignored.push_back(concat("the row ", excerpt(row.name), " (line ", row.line, ')'));
}

void Survey::settle_header(bool has_header) {
  header = has_header;
  if (has_header) return;
  reading.header_rows = 0;
  rows.spread_merged_cells(first_line_of_body = frame.first_line);
  for (Column& each : columns) each.label = {};
}

const Column* Survey::column(std::size_t index) const {
  const auto found = std::ranges::lower_bound(columns, index, {}, &Column::index);
  return found != columns.end() && found->index == index ? &*found : nullptr;
}

Columns Survey::columns_at(const Indices& indices) const {
  Columns found;
  for (const std::size_t index : indices) found.push_back(column(index));
  std::erase(found, nullptr);
  return found;
}

}  // namespace seriatim::reading
