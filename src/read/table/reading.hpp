// Where a table stands among the rows, and what each of its rows and columns means. It is plain data: propose/ fills
// it in from the options and from its guesses, and read_rows() only obeys it.
#pragma once

#include "read/content.hpp"
#include "read/table/rows.hpp"

namespace seriatim::reading {

/// Where the table stands among the rows: below any title, and in the columns that hold something.
struct Frame {
  std::size_t first_line = 0;
  std::size_t last_line = 0;
  std::size_t row_count = 0;  ///< of rows that are not blank, the header included
  std::size_t width = 0;      ///< of the first row, blank cells included
  Indices columns;
  /// The first row lacks the corner cell, as R and printed data frames leave it out; its cells belong one to the right.
  bool cornerless = false;
  /// Some row is longer or shorter than the first, which only choices may be.
  bool ragged = false;
  /// The lines of its last few rows, where totals and capacities stand.
  Indices last_lines;
  /// The words above it.
  std::string title;
};

/// Refuses rows that are empty or past the limits.
Frame find_frame(Rows& rows, const Source& source);

enum class Layout : std::uint8_t {
  kTable,        ///< a row for each agent, a column for each item
  kTransposed,   ///< a row for each item, a column for each agent
  kList,         ///< a row for each pair
  kChoices,      ///< a row for each agent, with her items in order
  kChoicesDown,  ///< a column for each agent, with her items in order
};

/// Columns are counted from 0. One that is not listed here is ignored.
struct Reading {
  Layout layout = Layout::kTable;
  /// How many rows, from the frame's first, are the header.
  std::size_t header_rows = 0;
  /// The cells of several columns are joined into one name.
  Indices agents;
  Indices items;
  /// The values, or the choices in order.
  Indices values;
  std::optional<std::size_t> seats_column;
  std::optional<std::size_t> seats_line;
  /// Of the header or of the body.
  std::set<std::size_t> ignored_lines;

  [[nodiscard]] bool has_choices() const { return layout == Layout::kChoices || layout == Layout::kChoicesDown; }
  [[nodiscard]] bool has_table() const { return layout == Layout::kTable || layout == Layout::kTransposed; }
  /// For each column up to the frame's last, whether it has a role.
  [[nodiscard]] std::vector<bool> columns_in_use(const Frame& frame) const;
  /// The columns that say whose row it is.
  [[nodiscard]] const Indices& row_names() const { return layout == Layout::kTransposed ? items : agents; }
};

/// Goes to the first row below the header.
void skip_header(Rows& rows, const Frame& frame, const Reading& reading);
/// The next row that holds something, and is neither ignored nor the row of seats.
const Row* next_in_body(Rows& rows, const Reading& reading);
void for_each_in_body(Rows& rows, const Frame& frame, const Reading& reading, const auto& visit) {
  skip_header(rows, frame, reading);
  while (const Row* const row = next_in_body(rows, reading)) visit(*row);
}
/// Empty if all these cells are blank.
std::string name_in(const Row& row, const Indices& columns);
/// Whether --ignore has this name. If so, that word is no longer idle.
bool is_ignored(std::string_view name, const Source& source);

struct Heading {
  /// Its cells in the header's rows, joined. A blank in an upper row continues the cell to its left.
  std::string text;
  /// Set for "Question [Item]", for "Question - Item", and for a heading in several rows.
  std::optional<std::string> question;
  /// What follows the question, or else the whole text.
  std::string item;
  bool bracketed = false;
  /// Each row's own cell, in ignored rows too.
  Texts cells;
};

/// One for each column up to the frame's last.
std::vector<Heading> read_headings(Rows& rows, const Frame& frame, const Reading& reading);

/// The headings of these columns, without a question that they all share.
Texts names_under(const std::vector<Heading>& headings, const Indices& columns);

/// Reads the rows as the reading says, and guesses nothing. In a list, agents and items are numbered as they first
/// appear.
Content read_rows(Rows& rows, const Frame& frame, const Reading& reading, const Source& source);

/// A heading or a name; the start of several, as in "Q2_*"; columns by position, "@3" or "@3-6"; or "@line7".
class Selector {
 public:
  explicit Selector(std::string_view word);

  /// Letter case and stray spaces do not matter.
  [[nodiscard]] bool names(std::string_view text) const;
  [[nodiscard]] bool has_column(std::size_t column) const { return !lines_ && within(column + 1); }
  [[nodiscard]] bool has_line(std::size_t line) const { return lines_ && within(line); }
  [[nodiscard]] bool is_position() const { return first_ != 0; }

 private:
  [[nodiscard]] bool within(std::size_t number) const { return first_ <= number && number <= last_; }

  std::string form_;
  std::size_t first_ = 0;
  std::size_t last_ = 0;
  bool lines_ = false;
};

/// A word for a shell that selects what has this name, or else `position` where the name would not do.
std::string selector_for(const std::string& name, const std::string& position);
/// The option once for each run of these columns: "--ignore @2-4 --ignore @7".
std::string pointing_at(std::string_view option, const Indices& columns);
/// Selectors for just these columns, in their order.
Texts positions_of(const Indices& columns);

/// A blank, "No preference", or the -1 with which programs fill up a row.
bool is_no_choice(std::string_view cell);

/// For a whole ranking in one cell: "Kiln;Loom;", "3,1,2", "Kiln > Loom = Forge", "['Kiln', 'Loom']". It sees the
/// cells of a column, and then splits them all at the strongest mark that any has.
class RankingSplitter {
 public:
  struct Choice {
    std::string_view name;
    std::size_t rank;  ///< from 0
  };

  void see(std::string_view cell);
  [[nodiscard]] bool splits() const { return mark_ < kMarks.size(); }
  [[nodiscard]] std::vector<Choice> split(std::string_view cell) const;

 private:
  static constexpr std::string_view kMarks = "\n;>|, ";

  std::size_t mark_ = kMarks.size();
};

}  // namespace seriatim::reading
