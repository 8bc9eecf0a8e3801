// The roles in a table: names, values and seats.
#include <numeric>

#include "read/propose/propose.hpp"

namespace seriatim::reading {
namespace {

/// Labelled or not, words name the rows. Without a header, a name may take several columns.
Columns columns_of_names(const Survey& survey) {
  const Columns& open = survey.open;
  if (survey.worded && !(survey.options.names == "yes" && !open.empty() && survey.spare.empty())) {
    Columns candidates = columns_where(open, [](const Column& column) {
      return !column.heading.bracketed && (column.of_words() || (column.texts > 0 && column.label.of_agents()));
    });
    if (candidates.empty() && survey.from_form && !open.empty() && open[0]->label.of_agents()) candidates = {open[0]};
    return choose_names(survey, candidates);
  }
  const auto is_all_words = [](const Column* column) {
    return count_kind(column->cells, CellKind::kText) == column->cells.size();
  };
  const auto first_value = std::ranges::find_if_not(open, is_all_words);
  const bool in_parts = first_value - open.begin() > 1 && first_value != open.end() && survey.row_count > 1;
  return in_parts && survey.options.names != "no" ? Columns(open.begin(), first_value) : Columns();
}

/// Settles the names and the header. Where no words give the names, the corner says whether the first column does.
void find_names(Survey& survey, Indices& names) {
  const ReadingOptions& options = survey.options;
  if (names.empty()) names = survey.take(columns_of_names(survey));
  const Columns& open = survey.open;
  const bool may_name =
      names.empty() && !open.empty() && (!survey.values_given() || open[0]->index < survey.reading.values[0]);
  Columns judged = survey.values_given() ? survey.values() : open;
  if (may_name && survey.values_given()) judged.insert(judged.begin(), open[0]);
  if (!names.empty() && survey.column(names[0]) != nullptr) judged.insert(judged.begin(), survey.column(names[0]));
  if (judged.empty()) survey.refuse("no column is left for the values");
  survey.corner = Corner(judged);
  survey.header_by_corner = !survey.header;
  const bool header = table_has_header(survey.corner, survey);
  survey.settle_header(header);
  if (may_name && table_has_names(survey.corner, header, survey)) names = survey.take({open[0]});
  if ((!header && options.header == "auto") || (names.empty() && options.names == "auto")) {
    survey.source.note(concat("the first row is read as ", header ? "item names" : "values", ", the first column as ",
                              names.empty() ? "values" : "agent names", " (overrule with --header, --names)"));
  }
}

/// A column of seats shows that the rows are the items. Returns the columns that bound them and are not read.
Columns find_seats_column(Survey& survey) {
  const ReadingOptions& options = survey.options;
  if (!survey.worded || survey.values_given() || survey.from_form || survey.open.size() < 3) return {};
  const auto headed = [&](const auto& fits) {
    const Columns found =
        columns_where(survey.open, [&](const Column& each) { return fits(each.label) && each.numbers > 0; });
    return found.empty() ? nullptr : found.front();
  };
  const Column* least = headed([](const Label& label) { return label.of_minimum(); });
  const Column* most = headed([](const Label& label) { return label.of_seats(); });
  // "Min" and "Max" are people too, but hardly both and side by side.
  const Column* const min = headed([](const Label& label) { return label.says(kLeast); });
  const Column* const max = headed([](const Label& label) { return label.says(kMost); });
  const auto follows_min = [&](const Column* column) {
    return min != nullptr && column != nullptr && min->index + 1 == column->index;
  };
  if (most == nullptr && follows_min(max)) most = max;
  if (least == nullptr && follows_min(most)) least = min;
  if (options.seats_in || options.layout == "table" || (options.capacities && options.layout == "auto")) most = nullptr;
  if (most != nullptr && !options.capacities)
    survey.reading.seats_column = survey.take({std::exchange(most, nullptr)}).front();
  Columns unread = {least, most};
  std::erase(unread, nullptr);
  return unread;
}

void place_labelled_rows(Survey& survey) {
  Reading& reading = survey.reading;
  for (const NamedRow& row : survey.labelled_rows) {
    if (is_ignored(row.name, survey.source) || (!row.label.of_seats() && !row.label.of_minimum())) continue;
    const bool wants_seats = reading.layout == Layout::kTable && !reading.seats_line && !survey.options.capacities &&
                             !survey.options.capacities_sheet;
    wants_seats && !row.label.of_minimum() ? void(reading.seats_line = row.line) : survey.leave_out(row);
  }
}

/// The columns of a form's grid questions.
Columns grid_of(const Survey& survey) {
  constexpr std::size_t kLongestNameWithDash = 3;  // "Room - A" is no question
  std::map<std::string, Columns> questions;
  for (const Column* const column : survey.open) {
    const bool asks = column->heading.bracketed || survey.reading.header_rows > 1 ||
                      column->label.word_count() > kLongestNameWithDash;
    if (column->heading.question && asks) questions[*column->heading.question].push_back(column);
  }
  std::erase_if(questions, [](const auto& entry) {
    return entry.second.size() < 2 || std::ranges::none_of(entry.second, &Column::numbers);
  });
  return columns_where(survey.open, [&](const Column& each) {
    return each.heading.question && questions.contains(*each.heading.question);
  });
}

/// A form's grid, or else the columns that are left, less those of words.
Columns value_columns(const Survey& survey) {
  if (Columns grid = survey.from_form ? grid_of(survey) : Columns(); !grid.empty()) return grid;
  const Columns numeric = columns_where(survey.open, [](const Column& column) { return !column.of_words(); });
  if (numeric.empty() || survey.header != true) return survey.open;
  return columns_where(survey.open, [&](const Column& column) {
    const bool is_known = column.describes_agents() || column.label.says(kName | kAgent | kItem | kEmail);
    // Among the values, or among numbers of their own, words are more likely a fault, which the reader will name.
    const bool is_outside = &column < numeric.front() || &column > numeric.back() || survey.from_form;
    const bool is_all_words = column.share_of_words() > kFourFifths && column.body().size() >= 2;
    return !column.of_words() || !(is_known || (is_outside && is_all_words));
  });
}

/// Where blanks have a meaning and nothing is named, an empty column inside the table is an item like any other.
void judge_empty_columns(Survey& survey) {
  Reading& reading = survey.reading;
  const std::size_t filled = reading.values.size();
  if (reading.header_rows > 0 || filled == 0 || filled + reading.row_names().size() != survey.columns.size()) return;
  if (survey.options.missing) {
    const std::size_t first =
        reading.row_names().empty() ? reading.values.front() : std::ranges::max(reading.row_names()) + 1;
    if (first > reading.values.front()) return;
    reading.values.resize(reading.values.back() + 1 - first);
    std::iota(reading.values.begin(), reading.values.end(), first);
    for (const std::string& word : survey.options.ignore)
      std::erase_if(reading.values, [&](std::size_t index) { return Selector(word).has_column(index); });
  }
  if (reading.values.size() > filled || reading.values.size() + reading.row_names().size() < survey.frame.width)
    survey.source.note("an empty column with no name counts only between others, and with --missing");
}

}  // namespace

void propose_table(Survey& survey) {
  const ReadingOptions& options = survey.options;
  Reading& reading = survey.reading;
  const Columns bounds = find_seats_column(survey);
  survey.take(bounds);
  if (options.layout == "transposed" || (options.layout == "auto" && reading.seats_column))
    reading.layout = Layout::kTransposed;
  find_names(survey, reading.layout == Layout::kTransposed ? reading.items : reading.agents);
  if (survey.values_given()) return;
  Columns values = value_columns(survey);
  // A row or a column is left out only where its label and its numbers agree.
  for (const auto& [column, holds] : stray_columns(survey, values)) {
    if (is_headed_as_stray(*column)) std::erase(values, column);
  }
  reading.values = survey.take(values);
  survey.open.insert(survey.open.end(), bounds.begin(), bounds.end());
  judge_empty_columns(survey);
  if (!reading.row_names().empty()) place_labelled_rows(survey);
  if (survey.labelled_rows.empty()) return;
  for (const auto& [row, holds] : stray_rows(survey)) {
    if (row.label.of_summary()) survey.leave_out(row);
  }
}

}  // namespace seriatim::reading
