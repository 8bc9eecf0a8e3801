#include "model/large_vector.hpp"
#include "read/table/reading.hpp"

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

struct RowReader {
  Rows& rows;
  const Frame& frame;
  const Reading& reading;
  const Source& source;
  EntryReader cells{source, rows.traits().decimals};
  SeatsReader seats{source, rows.traits().decimals};
  NamedPairs list = {};

  Content read() {
    skip_header(rows, frame, reading);
    if (next_in_body(rows, reading) == nullptr)
      source.refuse({frame.first_line}, "there is a header, but no row below it");
    if (reading.values.empty()) {
      source.refuse({frame.first_line}, "there are names, but no column of numbers",
                    {{"if each row is an agent's choices", "--layout choices"}});
    }
    if (reading.has_choices()) return read_choices();
    Content content;
    do {
      content = {.value_columns = reading.values};
      reading.layout == Layout::kList ? read_list(content) : read_table(content);
    } while (!cells.settle() || !seats.settle());
    // The mark would hold for a file of capacities too, which need not share it.
    if (cells.decimal_mark() != 0 && !source.options.capacities)
      source.account.stated.decimal = cells.decimal_mark() == ',' ? "comma" : "point";
    if (const Scores scores(source.options); reading.layout == Layout::kList)
      std::move(list).fill(content, source, scores.by_place.empty() ? std::nullopt : scores.unlisted);
    if (reading.layout == Layout::kTransposed) transpose(content.table);
    return content;
  }

  [[nodiscard]] std::string required_name(const Row& row, const Indices& columns, std::string_view noun) const {
    std::string name = name_in(row, columns);
    if (!name.empty()) return name;
    source.refuse(row.place(columns.front()), concat("this row has no ", noun),
                  {{"to leave it out", concat("--ignore @line", row.line)},
                   {"if the column holds no names", "--names no " + pointing_at("--ignore", columns)}});
  }

  std::optional<std::size_t> seats_in(const Row& row, std::size_t column) {
    return seats.read(row.at(column).text, row.place(column), row.at(column).typed);
  }

  Entry entry_in(const Row& row, std::size_t column) try {
    const Cell cell = row.at(column);
    return cells.read(cell.text, row.place(column), cell.typed);
  } catch (Refusal& refusal) {
    if (refusal.doubt.is_question) throw;
    // A cell that is no value may show that its row or its column holds none.
    const bool on_top = row.line == frame.first_line;
    const bool at_left = column == frame.columns.front();
    const bool is_second = row.line == frame.first_line + 1 && kind_of(row.cells.back().text) != CellKind::kNumber;
    std::vector<Remedy>& remedies = refusal.doubt.remedies;
    remedies.insert(remedies.begin(),
                    {{"if the first row and column hold names", on_top && at_left ? "--header yes --names yes" : ""},
                     {"if this row is a header", on_top ? "--header yes" : ""},
                     {"if the header has two rows", is_second ? "--header-rows 2" : ""},
                     {"if this column holds names", at_left ? "--names yes" : ""}});
    remedies.push_back({"to leave out its row", concat("--ignore @line", row.line)});
    remedies.push_back({"to leave out its column", concat("--ignore @", column + 1)});
    throw;
  }

  [[nodiscard]] Part whose(const Row& row) const {
    return {concat(excerpt(name_in(row, reading.row_names())), " (line ", row.line, ')'), concat("@line", row.line)};
  }

  Texts column_names(Content& content) {
    const std::vector<Heading> headings = read_headings(rows, frame, reading);
    Indices unnamed;
    for (std::size_t at = 0; at < reading.values.size(); ++at) {
      const Heading& heading = headings[reading.values[at]];
      if (heading.text.empty()) unnamed.push_back(reading.values[at]);
      if (heading.question && reading.layout == Layout::kTable)
        content.aliases.insert(content.aliases.end(), {{heading.text, at}, {heading.item, at}});
    }
    if (unnamed.empty()) return names_under(headings, reading.values);
    source.refuse({frame.first_line, unnamed[0] + 1}, "the header has no name for this column",
                  {{"if the header goes on below", concat("--header-rows ", reading.header_rows + 1)},
                   {"if each row is an agent's choices", "--layout choices"},
                   {"to leave such columns out", pointing_at("--ignore", unnamed)}});
  }

  void read_table(Content& content) {
    Preferences& table = content.table;
    const Indices& names = reading.row_names();
    table.item_count = reading.values.size();
    const std::size_t filled_rows =
        frame.row_count -
        std::min(frame.row_count, reading.header_rows + reading.ignored_lines.size() + (reading.seats_line ? 1 : 0));
    source.check_size(filled_rows, table.item_count);
    if (reading.header_rows > 0) table.item_names = column_names(content);
    table.entries.values = large_vector<Value>((filled_rows + reading.header_rows) * table.item_count);
    const bool keeps_empty_rows = source.options.missing && names.empty();
    skip_header(rows, frame, reading);
    for (const Row* row = rows.next(); row != nullptr && row->line <= frame.last_line; row = rows.next()) {
      // A row of separators may be an agent with blank cells; an empty line never is.
      const bool spelled_out = row->cells.size() > 1 || rows.traits().omits_trailing_blanks;
      if ((row->blank() && !(keeps_empty_rows && spelled_out)) || reading.ignored_lines.contains(row->line)) continue;
      if (row->line == reading.seats_line) {
        for (const std::size_t column : reading.values) content.seats.push_back(seats_in(*row, column));
        continue;
      }
      source.check_size(++table.agent_count, table.item_count, {row->line});
      if (!names.empty()) table.agent_names.push_back(required_name(*row, names, "name"));
      if (reading.seats_column) content.seats.push_back(seats_in(*row, *reading.seats_column));
      for (const std::size_t column : reading.values) table.entries.push_back(entry_in(*row, column));
      const auto is_blank = [&](std::size_t column) { return row->at(column).text.empty(); };
      if (!names.empty() && std::ranges::all_of(reading.values, is_blank)) content.unanswered.push_back(whose(*row));
    }
  }

  void read_list(Content& content) {
    list.pairs.clear();
    skip_header(rows, frame, reading);
    while (const Row* const row = next_in_body(rows, reading)) {
      const std::size_t agent = list.agents.number_of(required_name(*row, reading.agents, "agent"));
      const std::size_t item = list.items.number_of(required_name(*row, reading.items, "item"));
      list.pairs.push_back({agent, item, entry_in(*row, reading.values.front()), row->line});
      source.check_size(list.agents.names.size(), list.items.names.size(), {row->line});
      if (!reading.seats_column) continue;
      const std::size_t column = *reading.seats_column;
      if (item == content.seats.size()) {
        content.seats.push_back(seats_in(*row, column));
      } else if (!row->at(column).text.empty() && seats_in(*row, column) != content.seats[item]) {
        source.refuse(row->place(column),
                      concat("an earlier row gives ", excerpt(list.items.names[item]), " other seats"),
                      {{"if the column holds no seats", concat("--ignore @", column + 1)}});
      }
    }
  }

  Content read_choices() {
    const bool down = reading.layout == Layout::kChoicesDown;
    const Indices& columns = reading.values;
    RankingSplitter splitter;
    if (columns.size() == 1 && !down)
      for_each_in_body(rows, frame, reading, [&](const Row& row) { splitter.see(row.at(columns[0]).text); });
    Content content{.ballots = Ballots()};
    Texts& names = content.table.agent_names;
    std::size_t count = 0;
    for_each_in_body(rows, frame, reading, [&](const Row& row) {
      source.check_size(count + 1, columns.size(), {row.line});
      if (!reading.agents.empty()) names.push_back(required_name(row, reading.agents, "name"));
      for (std::size_t at = 0; at < columns.size(); ++at) {
        if (row.at(columns[at]).text.starts_with('=')) refuse_formula(row.place(columns[at]), source);
        for (const auto& [name, rank] : splitter.split(row.at(columns[at]).text)) {
          if (is_no_choice(name) || is_ignored(name, source)) continue;
          content.ballots->add(down ? at : count, name, down ? count : at + rank, row.place(columns[at]), source);
        }
      }
      if (!down && !content.ballots->has_any_of(count)) content.unanswered.push_back(whose(row));
      ++count;
    });
    content.table.agent_count = down ? columns.size() : count;
    if (down && reading.header_rows > 0) names = column_names(content);
    for (std::size_t at = 0; down && at < columns.size(); ++at) {
      const std::string number = concat(columns[at] + 1);
      if (!content.ballots->has_any_of(at)) content.unanswered.push_back({"column " + number, '@' + number});
    }
    return content;
  }
};

}  // namespace

Content read_rows(Rows& rows, const Frame& frame, const Reading& reading, const Source& source) {
  return RowReader{rows, frame, reading, source}.read();
}

}  // namespace seriatim::reading
