// What the steps of a proposal look at, and what they have settled so far.
#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <vector>

#include "read/propose/strip.hpp"
#include "read/source.hpp"
#include "read/table/header.hpp"
#include "read/table/reading.hpp"
#include "read/words/label.hpp"

namespace seriatim::reading {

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
  /// Its heading describes an agent, as "Age" does.
  [[nodiscard]] bool describes_agents() const;
  /// For messages: "the column 'Age'", or "column 3".
  [[nodiscard]] std::string title() const;
  /// For an option in a message.
  [[nodiscard]] std::string selector() const;
};

using Columns = std::vector<const Column*>;

/// A row near the top or the bottom whose name says that it is no agent: "Capacity", "Total".
struct LabelledRow {
  std::size_t line;
  std::string name;
  Label label;
};

struct Survey {
  /// Finds the header's rows, applies the options that point at columns, and samples the rest.
  Survey(Rows& all_rows, const Frame& whole_frame, const Source& file);
  Survey(const Survey&) = delete;
  Survey& operator=(const Survey&) = delete;

  /// Takes these columns out of `open`, and returns their indices.
  std::vector<std::size_t> take(const Columns& taken);
  void leave_out(const LabelledRow& row);
  void settle_header(bool has_header);
  [[nodiscard]] const Column* column(std::size_t index) const;
  /// With --values-in the user has said what counts, and nothing more is left out or doubted.
  [[nodiscard]] bool values_given() const { return !source.options.values_in.empty(); }

  Rows& rows;
  const Frame& frame;
  const Source& source;
  Reading reading;

  std::vector<Column> columns;
  /// Those that have no role yet. Any that are still here at the end are ignored.
  Columns open;
  /// Ignored, unless nothing else names the agents: addresses and times.
  Columns spare;
  std::vector<LabelledRow> labelled_rows;
  /// The header as one, and the rows below it that are neither ignored nor labelled.
  std::size_t row_count = 0;

  /// Whether there is a header, if that is certain.
  std::optional<bool> header;
  /// The first row is words that label the columns, so far as can be told.
  bool worded = false;
  bool from_form = false;
  /// The time of each answer, if a column has it.
  const Column* times = nullptr;
};

}  // namespace seriatim::reading
