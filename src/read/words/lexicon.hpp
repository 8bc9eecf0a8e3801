// The words with which people describe a column, as opposed to naming an item, in the commoner languages.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace seriatim::reading {

/// A word may have several.
using Senses = std::uint32_t;

namespace sense {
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
inline constexpr Senses kRating = 1U << 24;  ///< a word of a scale: yes, good
inline constexpr Senses kFiller = 1U << 25;  ///< of, your, and the ending of an ordinal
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

}  // namespace seriatim::reading
