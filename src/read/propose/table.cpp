// The roles in a table: names, values and seats.
#include <algorithm>
#include <iterator>
#include <map>
#include <numeric>
#include <utility>

#include "model/text.hpp"
#include "read/propose/corner.hpp"
#include "read/propose/steps.hpp"
#include "read/table/selector.hpp"
#include "text/printable.hpp"

namespace seriatim::reading {
namespace {

/// The columns of a form's grid questions; none if the table is not from a form.
Columns grid_of(const Survey& survey) {
  if (!survey.from_form) return {};
  std::map<std::string, Columns> questions;
  for (const Column* const column : survey.open) {
    // "Room - A" is only a name.
    const bool asks = column->heading.bracketed || survey.reading.header_rows > 1 || column->label.word_count() > 3;
    if (column->heading.question && asks) questions[*column->heading.question].push_back(column);
  }
  std::erase_if(questions, [](const auto& entry) {
    return entry.second.size() < 2 ||
           std::ranges::all_of(entry.second, [](const Column* column) { return column->numbers == 0; });
  });
  Columns grid;
  bool warned = false;
  std::map<std::string_view, const Column*> asked;
  for (const Column* const column : survey.open) {
    if (!column->heading.question || !questions.contains(*column->heading.question)) continue;
    grid.push_back(column);
    const Column* const earlier = asked.emplace(column->heading.item, column).first->second;
    if (earlier->heading.question == column->heading.question || std::exchange(warned, true)) continue;
    survey.source.warn(concat(earlier->title(), " and ", column->title(),
                              " are read as different items; to read one question only, say --values-in ",
                              shell_word(*column->heading.question + '*')));
  }
  return grid;
}

/// Settles the names and the header. Labelled or not, a column of words names the rows; numbers are the corner's
/// matter.
void find_names(Survey& survey, std::vector<std::size_t>& names) {
  const ReadingOptions& options = survey.source.options;
  const bool by_position = names.empty() && !survey.open.empty() && options.names == "yes" && survey.spare.empty();
  if (names.empty() && survey.worded && !by_position) {
    Columns candidates;
    std::ranges::copy_if(survey.open, std::back_inserter(candidates), [&](const Column* column) {
      return !column->heading.bracketed && (column->of_words() || (column->texts > 0 && column->label.of_agents()));
    });
    const Column* const first = survey.open.empty() ? nullptr : survey.open.front();
    if (candidates.empty() && survey.from_form && first != nullptr && first->label.of_agents()) candidates = {first};
    names = survey.take(choose_names(survey, candidates));
  } else if (names.empty() && options.names != "no") {
    const auto first_value = std::ranges::find_if_not(survey.open, [](const Column* column) {
      return column->texts == column->body().size() && column->cells[0].kind == CellKind::kText;
    });
    if (first_value - survey.open.begin() > 1 && first_value != survey.open.end() && survey.row_count > 1)
      names = survey.take({survey.open.begin(), first_value});
  }

  // The corner is judged as if the names stood first.
  const Columns rest = survey.open;
  if (survey.values_given())
    survey.open.resize(names.empty() && !rest.empty() && rest[0]->index < survey.reading.values[0] ? 1 : 0);
  const bool may_name = names.empty() && !survey.open.empty();
  if (const Column* const first = names.empty() ? nullptr : survey.column(names.front()))
    survey.open.insert(survey.open.begin(), first);
  for (const std::size_t index : survey.reading.values) {
    if (const Column* const column = survey.column(index)) survey.open.push_back(column);
  }
  if (survey.open.empty()) survey.source.refuse({survey.frame.first_line}, "no column is left for the values");
  const Corner corner(survey);
  const bool header = corner.table_has_header();
  const bool named = may_name && corner.has_names(header);
  survey.open = rest;
  survey.settle_header(header);
  if (named) names = survey.take({rest.front()});
  if ((!header && options.header == "auto") || (names.empty() && options.names == "auto")) {
    survey.source.note(concat("the first row is read as ", header ? "item names" : "values", ", the first column as ",
                              names.empty() ? "values" : "agent names", " (overrule with --header, --names",
                              rest.size() == 3 ? ", --layout)" : ")"));
  }
}

/// A column of seats shows that the rows are the items.
void find_seats_column(Survey& survey) {
  const ReadingOptions& options = survey.source.options;
  if (!survey.worded || survey.values_given() || survey.from_form || survey.open.size() < 3) return;
  const auto labelled = [&](const auto& fits) {
    const auto found = std::ranges::find_if(
        survey.open, [&](const Column* column) { return fits(column->label) && column->numbers > 0; });
    return found == survey.open.end() ? nullptr : *found;
  };
  const Column* least = labelled([](const Label& label) { return label.of_minimum(); });
  const Column* most = labelled([](const Label& label) { return label.of_seats(); });
  // "Min" and "Max" are people too, but hardly both and side by side.
  const Column* const lone_least = labelled([](const Label& label) { return label.says(sense::kLeast); });
  const Column* const lone_most = labelled([](const Label& label) { return label.says(sense::kMost); });
  if (most == nullptr && lone_least != nullptr && lone_most != nullptr && lone_least->index + 1 == lone_most->index)
    most = lone_most;
  if (least == nullptr && most != nullptr && lone_least != nullptr && lone_least->index + 1 == most->index)
    least = lone_least;
  if (least != nullptr) survey.take({least});
  if (most == nullptr || options.seats_in) return;
  const Label& corner = survey.columns.front().label;
  if (options.layout == "table" || (options.capacities && options.layout == "auto")) {
    return survey.source.warn(concat(most->title(),
                                     " is read as an item; if it holds seats, say --layout transposed, or --ignore ",
                                     most->selector()));
  }
  const std::size_t index = survey.take({most}).front();
  if (options.capacities) return;
  survey.reading.seats_column = index;
  if (options.layout == "auto" && !corner.of_items()) {
    survey.source.warn(concat("the rows are read as items, with their seats in ", most->title(),
                              ", since an agent cannot get several items; if the rows are agents, say --ignore ",
                              most->selector()));
  }
}

void place_labelled_rows(Survey& survey) {
  const ReadingOptions& options = survey.source.options;
  Reading& reading = survey.reading;
  for (const LabelledRow& row : survey.labelled_rows) {
    if (is_ignored(row.name, options) || (!row.label.of_seats() && !row.label.of_minimum())) continue;
    if (row.label.of_minimum()) {
      survey.source.warn(
          concat("the minimum in the row ", excerpt(row.name), " is not kept: an item may get fewer agents, or none"));
    } else if (reading.layout == Layout::kTransposed) {
      survey.source.warn(concat("the row ", excerpt(row.name), " is left out: an agent cannot get several items"));
    } else if (!reading.seats_line && !options.capacities && !options.capacities_sheet) {
      reading.seats_line = row.line;
      continue;
    }
    survey.leave_out(row);
  }
}

/// The columns that are left, less those that hold other answers.
Columns value_columns(Survey& survey) {
  const Columns grid = grid_of(survey);
  const auto has_numbers = [](const Column* column) { return !column->of_words(); };
  const auto first = std::ranges::find_if(survey.open, has_numbers);
  const auto last = std::find_if(survey.open.rbegin(), survey.open.rend(), has_numbers).base();
  Columns values;
  for (auto at = survey.open.begin(); at != survey.open.end(); ++at) {
    const Column& column = **at;
    const bool known =
        column.describes_agents() || column.label.says(sense::kName | sense::kAgent | sense::kItem | sense::kEmail);
    // Among the values, words are more likely a fault, which the reader will name.
    const bool outside = at < first || at >= last || survey.from_form;
    const bool words =
        column.of_words() && (known || (outside && column.texts > 4 * column.numbers && column.body().size() >= 2));
    const bool other = grid.empty() ? survey.header == true && words && first != survey.open.end()
                                    : !std::ranges::binary_search(grid, &column);
    if (!other) values.push_back(&column);
    if (other && !known && (column.numbers > 0 || !survey.from_form)) {
      survey.source.warn(concat(column.title(), column.of_words() ? " holds words" : " is no part of the grid",
                                ", and is left out; --ignore ", column.selector(),
                                " confirms that, and --values-in overrules it"));
    }
  }
  return values;
}

/// Where blanks have a meaning and nothing is named, an empty column inside the table is an item like any other.
void judge_empty_columns(Survey& survey) {
  Reading& reading = survey.reading;
  const std::size_t filled = reading.values.size();
  if (reading.header_rows > 0 || filled == 0 || filled + reading.row_names().size() != survey.columns.size()) return;
  if (survey.source.options.missing) {
    const std::size_t first =
        reading.row_names().empty() ? reading.values.front() : std::ranges::max(reading.row_names()) + 1;
    if (first > reading.values.front()) return;
    reading.values.resize(reading.values.back() + 1 - first);
    std::iota(reading.values.begin(), reading.values.end(), first);
    for (const std::string& word : survey.source.options.ignore) {
      std::erase_if(reading.values,
                    [ignored = Selector(word)](std::size_t index) { return ignored.has_column(index); });
    }
  }
  if (reading.values.size() > filled || reading.values.size() + reading.row_names().size() < survey.frame.width) {
    survey.source.note("an empty column with no name counts only between others, and with --missing");
  }
}

}  // namespace

void propose_table(Survey& survey) {
  const ReadingOptions& options = survey.source.options;
  Reading& reading = survey.reading;
  find_seats_column(survey);
  if (options.layout == "transposed" || (options.layout == "auto" && reading.seats_column))
    reading.layout = Layout::kTransposed;
  find_names(survey, reading.layout == Layout::kTransposed ? reading.items : reading.agents);
  if (survey.values_given()) return;
  Columns values = value_columns(survey);
  judge_stray_columns(survey, values);
  reading.values = survey.take(values);
  judge_empty_columns(survey);
  if (!reading.row_names().empty()) place_labelled_rows(survey);
  judge_stray_rows(survey);
}

}  // namespace seriatim::reading
