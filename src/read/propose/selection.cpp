// The options that point at rows and columns.
#include <algorithm>

#include "model/text.hpp"
#include "read/propose/steps.hpp"
#include "read/table/ranking_cell.hpp"
#include "read/table/selector.hpp"
#include "text/printable.hpp"

namespace seriatim::reading {
namespace {

std::vector<std::size_t> columns_for(const Selector& selector, const Survey& survey) {
  const Column& first = survey.columns.front();
  const bool headed =
      survey.worded ||
      (survey.header != false && (first.heading.text.empty() || first.label.of_agents() || first.label.of_items()));
  const auto names = [&](const std::string& text) { return selector.names(text); };
  std::vector<std::size_t> found;
  for (std::size_t index = 0; index <= survey.frame.columns.back(); ++index) {
    const Column* const column = headed ? survey.column(index) : nullptr;
    const bool named = column != nullptr && (names(column->heading.text) || names(column->heading.item) ||
                                             std::ranges::any_of(column->heading.cells, names));
    if (named || selector.has_column(index)) found.push_back(index);
  }
  return found;
}

[[noreturn]] void refuse_selector(std::string_view option, const std::string& word, std::string_view things,
                                  const Survey& survey) {
  std::vector<std::string> headings;
  headings.reserve(survey.columns.size());
  for (const Column& column : survey.columns) headings.push_back(column.heading.text);
  survey.source.refuse({}, concat(option, ' ', excerpt(word), " names no ", things, "; the first row has ",
                                  first_names(headings, 12), ", and @2 is the second column"));
}

bool has_seats_inside(const ReadingOptions& options) {
  return options.seats_in && !options.capacities && !options.capacities_sheet;
}

/// Whether a row of choices holds such an item, or a list's row is about one.
bool mentions_item(const Row& row, const Selector& selector, const Reading& reading) {
  if (reading.layout == Layout::kList) return selector.names(name_in(row, reading.items));
  return reading.layout == Layout::kChoices && std::ranges::any_of(reading.values, [&](std::size_t column) {
           RankingSplitter splitter;
           if (reading.values.size() == 1) splitter.see(row.at(column).text);
           return std::ranges::any_of(splitter.split(row.at(column).text),
                                      [&](const auto& choice) { return selector.names(choice.name); });
         });
}

}  // namespace

void select_rows(Survey& survey) {
  const ReadingOptions& options = survey.source.options;
  const std::vector<Selector> ignored(options.ignore.begin(), options.ignore.end());
  const Selector seats(has_seats_inside(options) ? *options.seats_in : "");
  if (ignored.empty() && !has_seats_inside(options)) return;
  survey.rows.rewind(survey.frame.first_line);
  while (const Row* const row = survey.rows.next_filled()) {
    if (std::ranges::any_of(ignored, [&](const Selector& each) { return each.has_line(row->line); }))
      survey.reading.ignored_lines.insert(row->line);
    const bool named = row->line != survey.frame.first_line && seats.names(row->at(survey.frame.columns.front()).text);
    if (named || seats.has_line(row->line)) survey.reading.seats_line = row->line;
  }
}

void select_columns(Survey& survey) {
  const ReadingOptions& options = survey.source.options;
  Reading& reading = survey.reading;
  std::vector<bool> taken(survey.frame.columns.back() + 1);
  const auto take = [&](std::string_view option, const std::vector<std::string>& words) {
    std::vector<std::size_t> indices;
    for (const std::string& word : words) {
      const std::vector<std::size_t> found = columns_for(Selector(word), survey);
      if (found.empty() && option != "--ignore") refuse_selector(option, word, "column", survey);
      for (const std::size_t index : found) {
        if (!taken[index]) taken[indices.emplace_back(index)] = true;
      }
    }
    if (indices.empty() && !words.empty() && option != "--ignore") {
      survey.source.refuse({}, concat(option, " names only columns that another option has taken"));
    }
    return indices;
  };
  take("--ignore", options.ignore);
  reading.agents = take("--agents-in", options.agents_in);
  reading.items = take("--items-in", options.items_in);
  if (has_seats_inside(options) && !reading.seats_line)
    reading.seats_column = take("--seats-in", {*options.seats_in}).front();
  reading.values = take("--values-in", options.values_in);
  std::erase_if(survey.open, [&](const Column* column) { return taken[column->index]; });
}

void select_named_rows(Survey& survey) {
  Reading& reading = survey.reading;
  const SheetFeatures* const sheet = survey.rows.features();
  for (const std::string& word : survey.source.options.ignore) {
    const Selector selector(word);
    if (reading.header_rows == 0 && !selector.is_position() && !columns_for(selector, survey).empty()) {
      survey.source.refuse({survey.frame.first_line},
                           concat("--ignore ", excerpt(word),
                                  " may mean a column or a row; settle it with --header yes or --header no"));
    }
    bool found = !columns_for(selector, survey).empty() ||
                 (sheet != nullptr && std::ranges::any_of(sheet->other_sheets, [&](const std::string& name) {
                    return selector.names(name);
                  }));
    for (const std::size_t line : reading.ignored_lines) found = found || selector.has_line(line);
    if (selector.is_position() && found) continue;
    skip_header(survey.rows, survey.frame, reading);
    while (const Row* const row = survey.rows.next_filled()) {
      const auto names = [&](std::size_t column) { return selector.names(row->at(column).text); };
      const std::size_t first = survey.frame.columns.front();
      const bool is_value = std::ranges::count(reading.values, first) > 0;
      const std::string name = name_in(*row, reading.row_names());
      const bool item = mentions_item(*row, selector, reading);
      const bool named = selector.names(name) || std::ranges::any_of(reading.row_names(), names) ||
                         (!is_value && name.empty() && names(first));
      if (named || (item && reading.layout == Layout::kList))
        survey.leave_out({row->line, name.empty() ? word : name, {}});
      found = found || named || item;
    }
    // With choices it may be an item that only the capacities list.
    if (!found && !(reading.layout == Layout::kChoices && survey.source.options.capacities))
      refuse_selector("--ignore", word, "column or row", survey);
    if (!found) survey.source.warn(concat("--ignore ", excerpt(word), " names nothing in this file"));
  }
}

}  // namespace seriatim::reading
