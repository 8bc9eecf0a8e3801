// A sample of a table's columns, and what the steps of a proposal have settled about them so far.
#pragma once

#include <span>

#include "read/propose/share.hpp"
#include "read/table/reading.hpp"
#include "read/words/label.hpp"

namespace seriatim::reading {

struct SampledCell {
  std::string text;
  Place place;
  CellKind kind = CellKind::kBlank;
  std::optional<std::uint64_t> whole;
};

/// Cells along a row, or down a column.
using Strip = std::span<const SampledCell>;

std::size_t count_kind(Strip cells, CellKind kind);
bool mostly_text(Strip cells);
/// Of those that are filled.
std::size_t count_distinct(Strip cells);
bool are_distinct(Strip cells);
/// Whole numbers, no two of them equal.
bool are_distinct_wholes(Strip cells);
/// Two or more whole numbers, each one more than the last.
bool counts_up(Strip cells);

/// Whether cells that could be values are more likely ids, next to the strips of values that run `beside` them.
bool look_like_ids(Strip cells, const std::vector<Strip>& beside);
/// Whether two columns pair up as a list's agents and items would, and as values hardly ever do.
bool look_like_pairs(Strip agents, Strip items);

/// The sample has at least this many rows of a wide table, the first included.
inline constexpr std::size_t kRowsOfEveryColumn = 4;

struct Column {
  std::size_t index = 0;
  Heading heading;
  Label label;
  /// The heading, or the first row's cell, and then a sample of those below.
  std::vector<SampledCell> cells;
  /// Among those below. A word with a score, and an ordinal such as "1st choice", count as numbers.
  std::size_t filled = 0;
  std::size_t numbers = 0;
  std::size_t texts = 0;
  std::size_t ordinals = 0;

  [[nodiscard]] Strip body() const { return Strip(cells).subspan(1); }
  [[nodiscard]] bool of_words() const { return texts > numbers; }
  [[nodiscard]] bool of_numbers() const { return numbers > texts; }
  [[nodiscard]] bool is_unique() const { return are_distinct(body()); }
  [[nodiscard]] bool mostly_differs() const { return Share{count_distinct(body()), filled} > kHalf; }
  [[nodiscard]] Share share_filled() const { return {filled, body().size()}; }
  [[nodiscard]] Share share_of_words() const { return {texts, texts + numbers}; }
  [[nodiscard]] bool is_unheaded() const { return heading.text.empty(); }
  /// Its heading describes an agent, as "Age" does.
  [[nodiscard]] bool describes_agents() const;
  /// For messages: "the column 'Age'", or "column 3".
  [[nodiscard]] std::string title() const;
  [[nodiscard]] std::string position() const { return concat('@', index + 1); }
  [[nodiscard]] Part part() const;
};

using Columns = std::vector<const Column*>;

Columns columns_where(Columns columns, const auto& fits) {
  std::erase_if(columns, [&](const Column* column) { return !fits(*column); });
  return columns;
}

Indices indices_of(const Columns& columns);
/// "Name", "Student ID", "Worker \ Job".
inline bool labels_agents(const SampledCell& cell) { return Label(cell.text).of_agents(); }

struct NamedRow {
  std::size_t line;
  std::string name;
  Label label = {};

  [[nodiscard]] Part part() const;
};

/// The top left of a table, where no label may say which numbers are names: the first column that may hold names, and
/// those of the values.
struct Corner {
  explicit Corner(Columns given = {});

  [[nodiscard]] const SampledCell& cell() const { return top.front(); }
  [[nodiscard]] bool is_labelled() const { return labels_agents(cell()) || Label(cell().text).of_items(); }
  [[nodiscard]] Strip rest_of_top() const { return Strip(top).subspan(1); }
  [[nodiscard]] Strip down(std::size_t at, bool below_top) const {
    return Strip(columns[at]->cells).subspan(below_top ? 1 : 0);
  }

  Columns columns;
  std::vector<SampledCell> top;
};

/// What showed that the rows hold choices.
enum class Clue : std::uint8_t { kNone, kHeadings, kSharedWords, kListsInCells, kOnlyTheOption };

struct Survey {
  /// Finds the table and its header's rows, applies the options that point at columns, and samples the rest.
  Survey(Rows& all_rows, const Source& file);
  Survey(const Survey&) = delete;
  Survey& operator=(const Survey&) = delete;

  /// Takes these columns out of `open`, and returns their indices.
  Indices take(const Columns& taken);
  void leave_out(const NamedRow& row);
  void settle_header(bool has_header);
  /// Null for an empty one.
  [[nodiscard]] const Column* column(std::size_t index) const;
  [[nodiscard]] Columns columns_at(const Indices& indices) const;
  [[nodiscard]] Columns values() const { return columns_at(reading.values); }
  [[nodiscard]] bool values_given() const { return !options.values_in.empty(); }
  [[nodiscard]] bool is_named() const { return !reading.row_names().empty(); }
  /// The layout is this one, and no option said so.
  [[nodiscard]] bool guessed(Layout layout) const { return reading.layout == layout && options.layout == "auto"; }
  [[noreturn]] void refuse(std::string cause, std::vector<Remedy> remedies = {}) const {
    source.refuse({frame.first_line}, std::move(cause), std::move(remedies));
  }
  /// Without a label to go by, only a small table with a header is searched for them.
  [[nodiscard]] bool may_have_stray_rows() const {
    constexpr std::size_t kMostCells = 50'000;
    return !labelled_rows.empty() || (reading.header_rows > 0 && frame.row_count * columns.size() <= kMostCells);
  }
  void for_each_row(const auto& visit) const { for_each_in_body(rows, frame, reading, visit); }

  Rows& rows;
  const Source& source;
  const ReadingOptions& options;
  const Frame frame;
  Reading reading;

  std::vector<Column> columns;
  /// Those that have no role yet. Any that are still here at the end are left out, and must be accounted for.
  Columns open;
  /// Addresses, times and a tool's ids. They are left out, unless nothing else names the agents.
  Columns spare;
  /// Those near the top or the bottom whose names say that they are no agents: "Capacity", "Total".
  std::vector<NamedRow> labelled_rows;
  /// The header as one, and the rows below it that are neither ignored nor labelled.
  std::size_t row_count = 0;
  std::size_t first_line_of_body = SIZE_MAX;

  /// Whether there is a header, if that is certain.
  std::optional<bool> header;
  /// The first row is words that label the columns, so far as can be told.
  bool worded = false;
  bool from_form = false;
  const Column* times = nullptr;  ///< the time of each answer, if a column has it

  /// How the guesses came about, for the doubts. The corner is empty unless the layout is a table's.
  Corner corner;
  bool header_by_corner = false;
  Clue clue = Clue::kNone;
  /// A column with as good a claim to hold a choice, or a list's values, as those that were taken.
  const Column* rival = nullptr;
  Texts kept_answers;  ///< of each person who answered more than once, the row that counts
};

/// The senses of a heading that asks for a ranking.
inline constexpr Senses kOfRankings = kChoice | kRank | kOrder;

/// "Rank your project 1", "Preferences" above columns without headings.
bool is_headed_as_ranking(const Columns& columns);
/// "How would you rank studio 1?", whose number is an item's and no place.
bool asks_for_rank(const Column& column);

/// Some sampled columns, read as if they were choices.
struct Picks {
  explicit Picks(const Columns& columns);

  /// People do list an item twice, but ratings repeat all the time.
  [[nodiscard]] bool rarely_repeat() const { return Share{repeating_rows, long_rows} <= kQuarter; }
  /// They repeat within rows, or half of the words are such as "good" and "never".
  [[nodiscard]] bool look_like_ratings() const;
  [[nodiscard]] bool has(std::string_view word, bool or_on_top = false) const;
  /// Whether the first row has a word of the rows below.
  [[nodiscard]] bool top_recurs() const;

  /// All as typed_form() has them.
  Texts top;
  std::vector<Texts> rows;
  std::map<std::string, std::string> words;  ///< with the way in which each was first typed
  std::size_t count = 0;
  std::size_t long_rows = 0;  ///< with two or more
  std::size_t repeating_rows = 0;
};

}  // namespace seriatim::reading
