#include "read/propose/propose.hpp"

#include <algorithm>
#include <array>

#include "model/text.hpp"
#include "read/propose/corner.hpp"
#include "read/propose/steps.hpp"
#include "read/table/selector.hpp"
#include "read/xlsx/reference.hpp"
#include "text/printable.hpp"
#include "text/words.hpp"

namespace seriatim::reading {
namespace {

/// Only choices come in rows of unequal length. Elsewhere a short row has lost a cell, and nobody knows which.
void require_even_rows(Survey& survey) {
  const Frame& frame = survey.frame;
  const auto refuse = [&](const Row& row, std::size_t column) {
    survey.source.refuse(row.place(column),
                         concat("ragged rows: this one has ", counted(row.cells.size(), "cell"), ", but line ",
                                frame.first_line, " has ", frame.width - (frame.cornerless ? 1 : 0),
                                " (see --ignore @line", row.line, ", or --layout choices)"));
  };
  const std::size_t reach =
      frame.ragged
          ? *(std::ranges::lower_bound(frame.columns, frame.width) - (frame.columns.front() < frame.width ? 1 : 0)) + 1
          : 0;
  skip_header(survey.rows, frame, survey.reading);
  while (const Row* const row = frame.ragged ? next_in_body(survey.rows, survey.reading) : nullptr) {
    if (is_ignored(row->at(frame.columns.front()).text, survey.source.options)) continue;
    for (std::size_t column = frame.width; column < row->cells.size(); ++column) {
      if (!row->cells[column].text.empty()) refuse(*row, column);
    }
    if (row->cells.size() < reach) refuse(*row, row->cells.size());
  }
}

bool starts_with_index(const Survey& survey) {
  if (survey.open.empty() || survey.values_given()) return false;
  const Column& first = *survey.open.front();
  const bool before_addresses =
      !survey.spare.empty() && first.heading.text.empty() && are_distinct_wholes(first.body());
  return before_addresses || Corner(survey).starts_with_index();
}

/// Options can ask for what no layout has.
void require_fitting_roles(const Survey& survey) {
  const Reading& reading = survey.reading;
  const auto refuse_if = [&](bool wrong, std::string_view cause) {
    if (wrong) survey.source.refuse({}, concat(cause, " (see --layout)"));
  };
  const bool items_in_rows = reading.layout == Layout::kTransposed || reading.layout == Layout::kList;
  refuse_if(!items_in_rows && !reading.items.empty(), "--items-in does not apply, since the rows are read as agents");
  refuse_if(!items_in_rows && reading.seats_column,
            "--seats-in names a column, but the rows are read as agents, and an agent gets only one item");
  refuse_if(reading.layout == Layout::kTransposed && !reading.agents.empty(),
            "--agents-in does not apply, since the rows are read as items");
  refuse_if(reading.layout != Layout::kTable && reading.seats_line,
            "--seats-in names a row, but the columns are not read as items");
}

std::vector<bool> columns_in_use(const Survey& survey) {
  const Reading& reading = survey.reading;
  std::vector<bool> used(survey.frame.columns.back() + 1);
  for (const auto* const columns : {&reading.agents, &reading.items, &reading.values}) {
    for (const std::size_t index : *columns) used[index] = true;
  }
  if (reading.seats_column) used[*reading.seats_column] = true;
  return used;
}

void account_for_unused_columns(const Survey& survey, const std::vector<bool>& used) {
  std::vector<std::string> unused;
  for (const Column& column : survey.columns) {
    if (used[column.index]) continue;
    unused.push_back(column.title());
    const auto some_above = [&](std::uint64_t bound) {
      return std::ranges::any_of(column.body(), [&](const SampledCell& cell) { return cell.whole > bound; });
    };
    if (is_ignored(column.heading.text, survey.source.options)) continue;
    if (column.label.says(sense::kLeast) && some_above(0)) {
      survey.source.warn(concat("the minimum in ", column.title(), " is not kept"));
    } else if ((column.label.mentions(sense::kLoad) || column.label.says(sense::kMost | sense::kSeats)) &&
               some_above(1) && !survey.source.options.capacities) {
      survey.source.warn(concat(
          column.title(), " is left out: an agent gets only one item, and seats come from --capacities or --seats-in"));
    }
  }
  std::vector<std::string>& ignored = survey.source.account.ignored;
  ignored.insert(ignored.begin(), unused.begin(), unused.end());
}

/// What is read, but is not plain to see in a spreadsheet.
void warn_of_sheet_features(const Survey& survey, const std::vector<bool>& used) {
  const SheetFeatures* const sheet = survey.rows.features();
  if (sheet == nullptr) return;
  const Reading& reading = survey.reading;
  std::vector<std::string> hidden;
  std::size_t body = SIZE_MAX;
  skip_header(survey.rows, survey.frame, reading);
  while (const Row* const row =
             body == SIZE_MAX || !sheet->hidden_lines.empty() ? next_in_body(survey.rows, reading) : nullptr) {
    body = std::min(body, row->line);
    if (!std::ranges::binary_search(sheet->hidden_lines, row->line)) continue;
    hidden.push_back(
        concat("row ", row->line,
               reading.row_names().empty() ? "" : concat(" (", excerpt(name_in(*row, reading.row_names())), ')')));
  }
  for (const std::size_t index : reading.values) {
    if (index < sheet->hidden_columns.size() && sheet->hidden_columns[index] && survey.column(index) != nullptr)
      hidden.push_back(survey.column(index)->title());
  }
  if (!hidden.empty())
    survey.source.warn(
        concat("hidden, but read like the others: ", first_few(hidden, 10), "; --ignore NAME leaves one out"));

  std::vector<std::string> merged;
  for (const Range& range : sheet->merged) {
    const bool in_body = range.first.line >= body && range.first.line <= survey.frame.last_line &&
                         !reading.ignored_lines.contains(range.first.line);
    if (in_body && range.first.column <= used.size() && used[range.first.column - 1])
      merged.push_back(concat(reference_to(range.first), ':', reference_to(range.last)));
  }
  if (!merged.empty())
    survey.source.warn(concat("every cell of a merged range is read as what the range shows: ", first_few(merged, 10)));
}

std::vector<std::string> phrases_in(const Survey& survey) {
  const Reading& reading = survey.reading;
  if (reading.layout == Layout::kChoices) return {};
  std::vector<std::string> phrases = {survey.frame.title};
  if (const SheetFeatures* const sheet = survey.rows.features()) phrases.push_back(sheet->name);
  if (reading.header_rows == 0 || reading.values.empty()) return phrases;
  // The corner, as in "Worker \ Cost"; but one item that is called "Cost Accounting" says nothing of the others.
  if (reading.layout != Layout::kList && !reading.row_names().empty() &&
      survey.column(reading.row_names().front()) == &survey.columns.front()) {
    phrases.push_back(survey.columns.front().heading.text);
  }
  for (const Senses senses : {sense::kRank, sense::kCost, sense::kOrder, sense::kChoice, sense::kBurden}) {
    const auto mentions = [&](std::size_t index) {
      return survey.column(index) != nullptr && survey.column(index)->label.mentions(senses);
    };
    const bool alone = reading.layout != Layout::kList && reading.values.size() == 1;
    if (std::ranges::all_of(reading.values, mentions) &&
        (!alone || survey.column(reading.values.front())->label.says(senses)))
      phrases.push_back(survey.column(reading.values.front())->heading.text);
  }
  return phrases;
}

void state_as_options(const Survey& survey) {
  constexpr std::array kLayoutWords = {"table", "transposed", "list", "choices"};
  const Reading& reading = survey.reading;
  ReadingOptions& stated = survey.source.account.stated;
  stated.layout = kLayoutWords.at(static_cast<std::size_t>(reading.layout));
  stated.skip_lines = survey.frame.first_line - 1;
  stated.header = reading.header_rows > 0 ? "yes" : "no";
  if (reading.header_rows > 0) stated.header_rows = reading.header_rows;
  stated.names = reading.row_names().empty() ? "no" : "yes";
  stated.agents_in = positions_of(reading.agents);
  stated.items_in = positions_of(reading.items);
  stated.values_in = positions_of(reading.values);
  if (reading.seats_column) stated.seats_in = concat('@', *reading.seats_column + 1);
  if (reading.seats_line) stated.seats_in = concat("@line", *reading.seats_line);
  std::erase_if(stated.ignore, [](const std::string& word) { return word.starts_with("@line"); });
  for (const std::size_t line : reading.ignored_lines) stated.ignore.push_back(concat("@line", line));
}

}  // namespace

Proposal propose(Rows& rows, const Frame& frame, const Source& source) {
  Survey survey(rows, frame, source);
  set_aside_bookkeeping(survey);
  if (!propose_choices(survey)) {
    require_even_rows(survey);
    if (starts_with_index(survey)) {
      survey.take({survey.open.front()});
      survey.header = true;
    }
    if (!propose_list(survey)) propose_table(survey);
  }
  require_fitting_roles(survey);
  select_named_rows(survey);
  sift_answers(survey);
  const std::vector<bool> used = columns_in_use(survey);
  account_for_unused_columns(survey, used);
  warn_of_sheet_features(survey, used);
  state_as_options(survey);
  return {survey.reading, phrases_in(survey)};
}

}  // namespace seriatim::reading
