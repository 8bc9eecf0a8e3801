// The options that point at rows and columns.
#include "read/propose/propose.hpp"

namespace seriatim::reading {
namespace {

Indices columns_for(const Selector& selector, const Survey& survey) {
  const Column& first = survey.columns.front();
  const bool headed = survey.worded || (survey.header != false &&
                                        (first.is_unheaded() || first.label.of_agents() || first.label.of_items()));
  const auto names = [&](const std::string& text) { return selector.names(text); };
  Indices found;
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
  const Texts headings = texts_from(survey.columns, [](const Column& column) { return column.heading.text; });
  survey.refuse(concat(option, ' ', excerpt(word), " names no ", things, "; the first row has ",
                       first_names(headings, 12), ", and @2 is the second column"));
}

bool has_seats_inside(const ReadingOptions& options) {
  return options.seats_in && !options.capacities && !options.capacities_sheet;
}

}  // namespace

void select_rows(Survey& survey) {
  const ReadingOptions& options = survey.options;
  const std::vector<Selector> ignored(options.ignore.begin(), options.ignore.end());
  const Selector seats(has_seats_inside(options) ? *options.seats_in : "");
  if (ignored.empty() && !has_seats_inside(options)) return;
  survey.rows.for_each(survey.frame.first_line, SIZE_MAX, [&](const Row& row) {
    if (std::ranges::any_of(ignored, [&](const Selector& each) { return each.has_line(row.line); }))
      survey.reading.ignored_lines.insert(row.line);
    const bool named = row.line != survey.frame.first_line && seats.names(row.at(survey.frame.columns.front()).text);
    if (named || seats.has_line(row.line)) survey.reading.seats_line = row.line;
  });
}

void select_columns(Survey& survey) {
  const ReadingOptions& options = survey.options;
  Reading& reading = survey.reading;
  std::vector<bool> taken(survey.frame.columns.back() + 1);
  const auto take = [&](std::string_view option, const Texts& words) {
    Indices indices;
    for (const std::string& word : words) {
      const Indices found = columns_for(Selector(word), survey);
      if (found.empty() && option != "--ignore") refuse_selector(option, word, "column", survey);
      for (const std::size_t index : found) {
        if (!taken[index]) taken[indices.emplace_back(index)] = true;
      }
    }
    if (indices.empty() && !words.empty() && option != "--ignore")
      survey.refuse(concat(option, " names only columns that another option has taken"));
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
  const Reading& reading = survey.reading;
  const std::size_t first = survey.frame.columns.front();
  const bool first_may_name = std::ranges::count(reading.values, first) == 0;
  for (const std::string& word : survey.options.ignore) {
    const Selector selector(word);
    bool found = !columns_for(selector, survey).empty();
    if (found && reading.header_rows == 0 && !selector.is_position()) {
      survey.source.ask({concat("--ignore ", excerpt(word), " may mean a column or a row"),
                         {{"if the first row is a header", "--header yes"}, {"if not", "--header no"}}});
    }
    for (const std::size_t line : reading.ignored_lines) found = found || selector.has_line(line);
    skip_header(survey.rows, survey.frame, reading);
    while (const Row* const row = selector.is_position() ? nullptr : survey.rows.next_filled()) {
      const auto names = [&](std::size_t column) { return selector.names(row->at(column).text); };
      const std::string name = name_in(*row, reading.row_names());
      const bool named = selector.names(name) || std::ranges::any_of(reading.row_names(), names) ||
                         (first_may_name && name.empty() && names(first)) ||
                         selector.names(name_in(*row, reading.items));
      if (named) survey.leave_out({row->line, name.empty() ? word : name});
      found = found || named;
    }
    // It may yet be a chosen item, or name a sheet or a part of the capacities.
    const bool may_come = reading.has_choices() || survey.options.capacities || survey.rows.features() != nullptr;
    if (!found && !may_come) refuse_selector("--ignore", word, "column or row", survey);
    if (found) std::erase(survey.source.account.idle_ignores, word);
  }
}

}  // namespace seriatim::reading
