#include "read/table/read_rows.hpp"

#include <algorithm>
#include <utility>

#include "model/text.hpp"
#include "read/pair_list.hpp"
#include "read/register.hpp"
#include "read/table/header.hpp"
#include "read/table/ranking_cell.hpp"
#include "read/table/seats.hpp"
#include "text/printable.hpp"
#include "text/words.hpp"

namespace seriatim::reading {
namespace {

void transpose(Preferences& table) {
  Entries entries;
  entries.values.reserve(table.entries.values.size());
  for (std::size_t column = 0; column < table.item_count; ++column) {
    for (std::size_t row = 0; row < table.agent_count; ++row)
      entries.push_back({table.value(row, column), !table.allows(row, column)});
  }
  table.entries = std::move(entries);
  std::swap(table.agent_count, table.item_count);
  std::swap(table.agent_names, table.item_names);
}

class RowReader {
 public:
  RowReader(Rows& rows, const Frame& frame, const Reading& reading, const Source& source)
      : rows_(rows),
        frame_(frame),
        reading_(reading),
        source_(source),
        cells_(source, rows.traits().decimals),
        seats_(source, rows.traits().decimals) {}

  Content read() {
    skip_header(rows_, frame_, reading_);
    if (next_in_body(rows_, reading_) == nullptr)
      source_.refuse({frame_.first_line}, "there is a header, but no row below it");
    if (reading_.values.empty()) {
      source_.refuse({frame_.first_line}, "there are names, but no column of numbers (see --separator, --layout)");
    }
    if (reading_.layout == Layout::kChoices) return read_choices();
    Content content;
    do {
      content = {};
      reading_.layout == Layout::kList ? read_list(content) : read_table(content);
    } while (!cells_.settle() || !seats_.settle());
    // The mark would hold for a file of capacities too, which need not share it.
    if (cells_.decimal_mark() != 0 && !source_.options.capacities) {
      source_.account.stated.decimal = cells_.decimal_mark() == ',' ? "comma" : "point";
    }
    // --missing lets footnotes and the titles of sections pass for rows.
    if (!unanswered_.empty())
      source_.warn(concat("there is no value for ", first_few(unanswered_), "; --ignore NAME leaves a row out"));
    if (reading_.layout == Layout::kList) finish_list(content);
    if (reading_.layout == Layout::kTransposed) transpose(content.table);
    return content;
  }

 private:
  [[nodiscard]] std::string required_name(const Row& row, const std::vector<std::size_t>& columns,
                                          std::string_view noun) const {
    std::string name = name_in(row, columns);
    if (!name.empty()) return name;
    source_.refuse(row.place(columns.front()),
                   concat("this row has no ", noun, "; --ignore @line", row.line, " leaves it out"));
  }

  Entry entry_in(const Row& row, std::size_t column) {
    const Cell cell = row.at(column);
    return cells_.read(cell.text, row.place(column), cell.typed);
  }

  void name_columns(Content& content) {
    const std::vector<Heading> headings = read_headings(rows_, frame_, reading_);
    content.table.item_names = names_under(headings, reading_.values);
    for (std::size_t at = 0; at < reading_.values.size(); ++at) {
      const Heading& heading = headings[reading_.values[at]];
      if (heading.text.empty())
        source_.refuse({frame_.first_line, reading_.values[at] + 1},
                       "the header has no name for this column (see --header-rows, --ignore, --layout)");
      if (!heading.question || reading_.layout != Layout::kTable) continue;
      content.aliases.emplace_back(heading.text, at);
      content.aliases.emplace_back(heading.item, at);
    }
  }

  void read_table(Content& content) {
    Preferences& table = content.table;
    const std::vector<std::size_t>& names = reading_.row_names();
    table.item_count = reading_.values.size();
    const std::size_t filled_rows =
        frame_.row_count - std::min(frame_.row_count, reading_.header_rows + reading_.ignored_lines.size() +
                                                          (reading_.seats_line ? 1 : 0));
    source_.check_size(filled_rows, table.item_count);
    if (reading_.header_rows > 0) name_columns(content);
    table.entries.values.reserve((filled_rows + reading_.header_rows) * table.item_count);
    unanswered_.clear();
    const bool keeps_empty_rows = source_.options.missing && names.empty();
    skip_header(rows_, frame_, reading_);
    for (const Row* row = rows_.next(); row != nullptr && row->line <= frame_.last_line; row = rows_.next()) {
      // A row of separators may be an agent with blank cells; an empty line never is.
      const bool spelled_out = row->cells.size() > 1 || rows_.traits().omits_trailing_blanks;
      if ((row->blank() && !(keeps_empty_rows && spelled_out)) || reading_.ignored_lines.contains(row->line)) continue;
      if (row->line == reading_.seats_line) {
        for (const std::size_t column : reading_.values)
          content.seats.push_back(seats_.read(row->at(column), row->place(column)));
        continue;
      }
      source_.check_size(++table.agent_count, table.item_count, {row->line});
      if (!names.empty()) table.agent_names.push_back(required_name(*row, names, "name"));
      if (const auto column = reading_.seats_column)
        content.seats.push_back(seats_.read(row->at(*column), row->place(*column)));
      for (const std::size_t column : reading_.values) table.entries.push_back(entry_in(*row, column));
      const auto is_blank = [&](std::size_t column) { return row->at(column).text.empty(); };
      if (!names.empty() && std::ranges::all_of(reading_.values, is_blank))
        unanswered_.push_back(concat(excerpt(table.agent_names.back()), " (line ", row->line, ')'));
    }
  }

  void read_list(Content& content) {
    pairs_.clear();
    skip_header(rows_, frame_, reading_);
    while (const Row* const row = next_in_body(rows_, reading_)) {
      const std::size_t agent = agents_.number_of(required_name(*row, reading_.agents, "agent"));
      const std::size_t item = items_.number_of(required_name(*row, reading_.items, "item"));
      pairs_.push_back({agent, item, entry_in(*row, reading_.values.front()), row->line});
      source_.check_size(agents_.names.size(), items_.names.size(), {row->line});
      if (!reading_.seats_column) continue;
      const Place place = row->place(*reading_.seats_column);
      const Cell cell = row->at(*reading_.seats_column);
      if (item == content.seats.size()) {
        content.seats.push_back(seats_.read(cell, place));
      } else if (!cell.text.empty() && seats_.read(cell, place) != content.seats[item]) {
        source_.refuse(place, concat("an earlier row gives ", excerpt(items_.names[item]), ' ',
                                     counted(content.seats[item], "seat"), " (see --seats-in, --ignore)"));
      }
    }
  }

  void finish_list(Content& content) {
    Preferences& table = content.table;
    warn_of_twins(agents_.names, "agent", source_);
    warn_of_twins(items_.names, "item", source_);
    table = {.agent_count = agents_.names.size(), .item_count = items_.names.size()};
    table.agent_names = std::move(agents_.names);
    table.item_names = std::move(items_.names);
    const Scores scores(source_.options);
    fill_from_pairs(content, std::move(pairs_), source_, scores.by_place.empty() ? std::nullopt : scores.unlisted);
  }

  Content read_choices() {
    RankingSplitter splitter;
    skip_header(rows_, frame_, reading_);
    while (const Row* const row = reading_.values.size() == 1 ? next_in_body(rows_, reading_) : nullptr) {
      splitter.see(row->at(reading_.values.front()).text);
    }
    Content content;
    Ballots& ballots = content.ballots.emplace();
    skip_header(rows_, frame_, reading_);
    while (const Row* const row = next_in_body(rows_, reading_)) {
      ballots.add_agent();
      source_.check_size(++content.table.agent_count, reading_.values.size(), {row->line});
      if (!reading_.agents.empty()) content.table.agent_names.push_back(required_name(*row, reading_.agents, "name"));
      for (std::size_t at = 0; at < reading_.values.size(); ++at) {
        const std::string_view cell = row->at(reading_.values[at]).text;
        const Place place = row->place(reading_.values[at]);
        if (cell.starts_with('=')) refuse_formula(place, source_);
        if (cell.empty()) continue;
        for (const auto& [name, rank] : splitter.split(cell)) {
          if (!is_no_choice(name) && !is_ignored(name, source_.options))
            ballots.add_pick(name, at + rank, place, source_);
        }
      }
    }
    return content;
  }

  Rows& rows_;
  const Frame& frame_;
  const Reading& reading_;
  const Source& source_;
  EntryReader cells_;
  SeatsReader seats_;
  Register agents_;
  Register items_;
  std::vector<ListedPair> pairs_;
  std::vector<std::string> unanswered_;
};

}  // namespace

Content read_rows(Rows& rows, const Frame& frame, const Reading& reading, const Source& source) {
  return RowReader(rows, frame, reading, source).read();
}

}  // namespace seriatim::reading
