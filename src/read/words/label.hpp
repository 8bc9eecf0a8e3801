// What a heading, a title, the name of a row or a timestamp says, by the words with which people describe a column.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace seriatim::reading {

/// A word may have several.
using Senses = std::uint32_t;

inline namespace sense {
inline constexpr Senses kAgent = 1U << 0;
inline constexpr Senses kItem = 1U << 1;
inline constexpr Senses kValue = 1U << 2;
inline constexpr Senses kId = 1U << 3;
inline constexpr Senses kName = 1U << 4;
inline constexpr Senses kNamePart = 1U << 5;  ///< surname
inline constexpr Senses kEmail = 1U << 6;
inline constexpr Senses kPhone = 1U << 7;
inline constexpr Senses kAttribute = 1U << 8;  ///< age, class
inline constexpr Senses kRemark = 1U << 9;
inline constexpr Senses kTime = 1U << 10;
inline constexpr Senses kBookkeeping = 1U << 11;  ///< what a survey tool adds: progress, latitude
inline constexpr Senses kSeats = 1U << 12;
inline constexpr Senses kMost = 1U << 13;
inline constexpr Senses kLeast = 1U << 14;
inline constexpr Senses kAmount = 1U << 15;
inline constexpr Senses kLoad = 1U << 16;
inline constexpr Senses kSum = 1U << 17;
inline constexpr Senses kMean = 1U << 18;
inline constexpr Senses kRank = 1U << 19;
inline constexpr Senses kCost = 1U << 20;
inline constexpr Senses kOrder = 1U << 21;   ///< may mean ranks: priority
inline constexpr Senses kBurden = 1U << 22;  ///< may mean costs: price, minutes
inline constexpr Senses kChoice = 1U << 23;
inline constexpr Senses kRating = 1U << 24;    ///< a word of a scale: yes, good
inline constexpr Senses kStanding = 1U << 25;  ///< an attribute that may bear on who gets what: gpa, group
inline constexpr Senses kFiller = 1U << 26;    ///< of, your, and the ending of an ordinal
}  // namespace sense

struct Word {
  Senses senses = 0;
  /// 2 for "2", "2nd", "second" and "Zweitwunsch".
  std::size_t number = 0;
  bool digits = false;
  bool ordinal = false;
  bool letter = false;  ///< just one
};

/// Splits at punctuation, around digits, and where a capital follows a small letter.
std::vector<Word> words_in(std::string_view text);

class Label {
 public:
  Label() = default;
  explicit Label(std::string_view text);

  /// Anywhere, even in a sentence.
  [[nodiscard]] bool mentions(Senses senses) const { return (all_ & senses) != 0; }
  /// It mentions one of these, and all its words are known: "Max students", but not "Max Planck".
  [[nodiscard]] bool says(Senses senses) const { return mentions(senses) && known_; }

  /// "Name", "student_id", "Worker \ Job", but not "Student A".
  [[nodiscard]] bool of_agents() const { return divided_ || leads_with(kAgent | kId); }
  /// "item", "ProjectID".
  [[nodiscard]] bool of_items() const { return leads_with(kItem); }
  /// "cost", "Score".
  [[nodiscard]] bool of_values() const { return leads_with(kValue); }
  /// "Capacity", "Max students". A lone "Max" or "Min" may be a person.
  [[nodiscard]] bool of_seats() const { return bounds(kMost | kSeats) && !mentions(kLeast); }
  [[nodiscard]] bool of_minimum() const { return bounds(kLeast); }
  /// "Total", "Average".
  [[nodiscard]] bool of_summary() const { return says(kSum | kMean); }
  /// "Comments", "Email", "Age": it only describes its row. An id does so only if no two rows share one.
  [[nodiscard]] bool only_describes(bool is_unique) const;

  /// 2 for "Second choice", "Wunsch 2" and "2nd"; 0 if it is no choice.
  [[nodiscard]] std::size_t choice() const;
  /// The last number in it: 2 for "Project 2" and "Q7_2".
  [[nodiscard]] std::optional<std::size_t> number() const;
  [[nodiscard]] std::size_t word_count() const { return words_.size(); }

 private:
  [[nodiscard]] bool leads_with(Senses senses) const;
  [[nodiscard]] bool bounds(Senses senses) const;

  std::vector<Word> words_;
  Senses all_ = 0;
  bool known_ = false;
  bool divided_ = false;
};

/// A cell of the last header row that Qualtrics writes: {"ImportId":"startDate"}.
inline bool is_import_id(std::string_view cell) {
  return cell.substr(0, 16).find("ImportId") != std::string_view::npos;
}

/// The rank that a cell spells out, as in "1st choice" or "#1"; 0 if it is anything else.
std::size_t rank_in(std::string_view cell);

/// A date and a time of day: "2031/03/01 9:10:07 AM CET", "01.03.2031 09:10", "2031年3月1日 9:10".
bool is_timestamp(std::string_view text);

/// Whether one timestamp is the earlier, whichever of day and month is written first. False where that is unclear.
bool is_surely_earlier(std::string_view left, std::string_view right);

}  // namespace seriatim::reading
