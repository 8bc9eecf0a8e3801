#pragma once

#include "model/slots.hpp"
#include "read/cells/scores.hpp"
#include "read/cells/spelling.hpp"

namespace seriatim::reading {

/// What a kind of file suggests about 1.234 and 1,234 when no other number in it shows the decimal mark.
enum class DecimalHabit : std::uint8_t {
  kFixedPoint,    ///< the format says so
  kPoint,         ///< commas separate the cells: both are read with a decimal point
  kMostlyPoint,   ///< 1.234 has a decimal point; 1,234 is ambiguous
  kEitherLocale,  ///< as kMostlyPoint, but 1.234 among whole numbers is ambiguous too
  kUnknown,       ///< both are ambiguous
};

/// For a cell that starts with '='.
[[noreturn]] void refuse_formula(Place place, const Source& source);

/// Reads the cells of one file, and holds them to one decimal mark and one currency.
class EntryReader {
 public:
  EntryReader(const Source& source, DecimalHabit habit);

  /// `text` is trimmed. A `typed` cell is a number to its format, and so is spelled plainly.
  Entry read(std::string_view text, Place place, bool typed = false) {
    return scored_ ? read_scored(text, place, typed) : read_number(text, place, typed);
  }

  /// Call after the last cell. False if a late cell showed that early ones were misread: then read them all again.
  [[nodiscard]] bool settle();
  /// '.' or ',', or 0 if nothing has shown it.
  [[nodiscard]] char decimal_mark() const { return mark_; }

 private:
  struct Witness {
    std::string text;
    Place place;
  };
  struct Decimal {
    std::int64_t digits;
    std::int64_t scale;
    Value value;
  };

  Value decimal(std::int64_t digits, std::int64_t scale);
  Entry read_number(std::string_view text, Place place, bool typed);
  Entry read_scored(std::string_view text, Place place, bool typed);
  Entry read_ordinal(std::string_view text, std::size_t rank, Place place);
  Entry read_other(std::string_view text, Place place);
  Entry read_blank(std::string_view text, Place place);
  std::optional<Spelling> spell(std::string_view text, Place place);
  void learn_mark(char mark, std::string_view text, Place place);
  void note_dress(const Spelling& spelling, std::string_view text, Place place);
  [[nodiscard]] Value parse(std::string_view plain, Place place) const;
  void settle_by_habit() const;

  const Source& source_;
  DecimalHabit habit_;
  bool scored_ = source_.options.scores.has_value();
  Scores scores_;
  Slots<Decimal> decimals_;
  std::optional<Entry> missing_;
  char mark_ = 0;                        // 0 until something shows it
  std::optional<Witness> mark_witness_;  // none if the mark was given
  std::optional<Witness> ambiguous_point_;
  std::optional<Witness> ambiguous_comma_;
  std::string_view currency_;
  bool seen_whole_ = false;
};

/// Reads cells that count seats, to which --scores and --missing do not apply.
class SeatsReader {
 public:
  SeatsReader(const Source& source, DecimalHabit habit)
      : options_{.decimal = source.options.decimal, .limits = source.options.limits, .seats = source.options.seats},
        source_{source.name, options_, source.account},
        cells_(source_, habit) {}
  SeatsReader(const SeatsReader&) = delete;
  SeatsReader& operator=(const SeatsReader&) = delete;

  /// With --seats, a blank gives none.
  std::optional<std::size_t> read(std::string_view text, Place place, bool typed = false);
  /// As EntryReader::settle().
  [[nodiscard]] bool settle() { return cells_.settle(); }

 private:
  ReadingOptions options_;
  Source source_;
  EntryReader cells_;
};

}  // namespace seriatim::reading
