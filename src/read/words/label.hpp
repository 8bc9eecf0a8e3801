// What a heading, a title or the name of a row says.
#pragma once

#include <cstddef>
#include <optional>
#include <string_view>
#include <vector>

#include "read/words/lexicon.hpp"

namespace seriatim::reading {

class Label {
 public:
  Label() = default;
  explicit Label(std::string_view text);

  /// Anywhere, even in a sentence.
  [[nodiscard]] bool mentions(Senses senses) const { return (all_ & senses) != 0; }
  /// It mentions one of these, and all its words are known: "Max students", but not "Max Planck".
  [[nodiscard]] bool says(Senses senses) const { return mentions(senses) && known_; }

  /// "Name", "student_id", "Worker \ Job", but not "Student A".
  [[nodiscard]] bool of_agents() const { return divided_ || leads_with(sense::kAgent | sense::kId); }
  /// "item", "ProjectID".
  [[nodiscard]] bool of_items() const { return leads_with(sense::kItem); }
  /// "cost", "Score".
  [[nodiscard]] bool of_values() const { return leads_with(sense::kValue); }
  /// "Capacity", "Max students". A lone "Max" or "Min" may be a person.
  [[nodiscard]] bool of_seats() const { return bounds(sense::kMost | sense::kSeats) && !mentions(sense::kLeast); }
  [[nodiscard]] bool of_minimum() const { return bounds(sense::kLeast); }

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

}  // namespace seriatim::reading
