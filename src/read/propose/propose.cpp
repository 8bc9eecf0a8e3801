#include "read/propose/propose.hpp"

namespace seriatim::reading {
namespace {

/// Only choices come in rows of unequal length. Elsewhere a short row has lost a cell, and nobody knows which.
void require_even_rows(const Survey& survey) {
  const Frame& frame = survey.frame;
  if (!frame.ragged) return;
  const auto beyond = std::ranges::lower_bound(frame.columns, frame.width);
  const std::size_t least = (beyond == frame.columns.begin() ? *beyond : beyond[-1]) + 1;
  survey.for_each_row([&](const Row& row) {
    std::size_t stray = frame.width;
    while (stray < row.cells.size() && row.cells[stray].text.empty()) ++stray;
    if (stray >= row.cells.size() && row.cells.size() >= least) return;
    if (is_ignored(row.at(frame.columns.front()).text, survey.source)) return;
    survey.source.refuse(row.place(std::min(stray, row.cells.size())),
                         concat("ragged rows: this one has ", counted(row.cells.size(), "cell"), ", but line ",
                                frame.first_line, " has ", frame.width - (frame.cornerless ? 1 : 0)),
                         {{"to leave it out", concat("--ignore @line", row.line)},
                          {"if the table ends above it",
                           row.line < frame.last_line ? concat("--ignore @line", row.line, '-', frame.last_line) : ""},
                          {"if each row is an agent's choices", "--layout choices"}});
  });
}

void set_aside_index(Survey& survey) {
  if (survey.open.empty() || survey.values_given()) return;
  const Column& first = *survey.open.front();
  const bool before_addresses = !survey.spare.empty() && first.is_unheaded() && are_distinct_wholes(first.body());
  if (!before_addresses && !starts_with_index(Corner(survey.open), survey)) return;
  survey.take({&first});
  survey.header = true;
}

/// Options can ask for what no layout has.
void require_fitting_roles(const Survey& survey) {
  const Reading& reading = survey.reading;
  const auto refuse_if = [&](bool wrong, const char* cause) { return wrong ? survey.refuse(cause) : void(); };
  const bool items_in_rows = reading.layout == Layout::kTransposed || reading.layout == Layout::kList;
  refuse_if(!items_in_rows && !reading.items.empty(), "--items-in does not apply, since the rows are read as agents");
  refuse_if(!items_in_rows && reading.seats_column,
            "--seats-in names a column, but the rows are read as agents, and an agent gets only one item");
  refuse_if(
      (reading.layout == Layout::kTransposed || reading.layout == Layout::kChoicesDown) && !reading.agents.empty(),
      "--agents-in does not apply, since the columns are read as agents");
  refuse_if(reading.layout != Layout::kTable && reading.seats_line,
            "--seats-in names a row, but the columns are not read as items");
}

/// Says what is left out, and states the rest as options.
void give_account(const Survey& survey) {
  constexpr std::array kLayoutWords = {"table", "transposed", "list", "choices", "choices-down"};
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
  Texts& ignored = survey.source.account.ignored;
  const std::vector<bool> used = reading.columns_in_use(survey.frame);
  const auto rows = std::ssize(ignored);
  for (const Column& column : survey.columns) {
    if (!used[column.index]) ignored.insert(ignored.end() - rows, column.title());
  }
  std::erase_if(stated.ignore, [](const std::string& word) { return word.starts_with("@line"); });
  for (const std::size_t line : reading.ignored_lines) stated.ignore.push_back(concat("@line", line));
}

}  // namespace

void propose(Survey& survey) {
  set_aside_bookkeeping(survey);
  if (!propose_choices_down(survey) && !propose_choices(survey)) {
    require_even_rows(survey);
    set_aside_index(survey);
    if (!propose_list(survey)) propose_table(survey);
  }
  require_fitting_roles(survey);
  select_named_rows(survey);
  sift_answers(survey);
  give_account(survey);
}

Texts phrases_in(const Survey& survey) {
  const Reading& reading = survey.reading;
  if (reading.has_choices()) return {};
  Texts phrases = {survey.frame.title};
  if (const SheetFeatures* const sheet = survey.rows.features()) phrases.push_back(sheet->name);
  const Columns values = survey.values();
  if (reading.header_rows == 0 || values.empty()) return phrases;
  // The corner, as in "Worker \ Cost"; but one item that is called "Cost Accounting" says nothing of the others.
  const Column& first = survey.columns.front();
  if (reading.has_table() && !reading.row_names().empty() && reading.row_names().front() == first.index)
    phrases.push_back(first.heading.text);
  for (const Senses senses : {kRank, kCost, kOrder, kChoice, kBurden}) {
    const auto speaks = [&](const Column* column) {
      return reading.has_table() && values.size() == 1 ? column->label.says(senses) : column->label.mentions(senses);
    };
    if (std::ranges::all_of(values, speaks)) phrases.push_back(values.front()->heading.text);
  }
  return phrases;
}

}  // namespace seriatim::reading
