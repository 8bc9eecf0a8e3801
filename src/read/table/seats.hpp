// How many agents each item takes.
#pragma once

#include <cstddef>

#include "read/content.hpp"
#include "read/source.hpp"
#include "read/table/rows.hpp"

namespace seriatim::reading {

/// Reads cells that count seats, to which --scores and --missing do not apply.
class SeatsReader {
 public:
  SeatsReader(const Source& source, DecimalHabit habit)
      : options_{.decimal = source.options.decimal, .limits = source.options.limits},
        source_{source.name, options_, source.account},
        cells_(source_, habit) {}
  SeatsReader(const SeatsReader&) = delete;
  SeatsReader& operator=(const SeatsReader&) = delete;

  std::size_t read(const Cell& cell, Place place);
  /// As EntryReader::settle().
  [[nodiscard]] bool settle() { return cells_.settle(); }

 private:
  ReadingOptions options_;
  Source source_;
  EntryReader cells_;
};

/// Whether a sheet's name or first row speaks of seats.
bool speaks_of_seats(Rows& rows);

/// Sets the content's seats from rows of item and seats, or from a row of items above a row of seats. Ballots also take
/// their items from it.
void read_capacities(Rows& rows, Content& content, const Source& source);

}  // namespace seriatim::reading
