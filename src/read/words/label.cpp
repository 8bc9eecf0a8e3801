#include "read/words/label.hpp"

#include <algorithm>

#include "text/words.hpp"

namespace seriatim::reading {

namespace {

/// "1 = best", "lower is better".
bool says_less_is_better(std::string_view text) {
  if (text.find(' ') == std::string_view::npos && text.find('=') == std::string_view::npos) return false;
  const std::string form = typed_form(text);
  for (std::string_view phrases =
           "1=best 1=most 1=top 1isbest 1isthebest 1beingthebest 1beingthemost 1beingyourtop lowerisbetter "
           "lessisbetter";
       !phrases.empty();) {
    const std::size_t at = form.find(take_until(phrases, ' '));
    if (at != std::string::npos && (at == 0 || !is_digit(form[at - 1]))) return true;
  }
  return false;
}

}  // namespace

Label::Label(std::string_view text) : divided_(text.find('\\') != std::string_view::npos || text == "Unnamed: 0") {
  constexpr std::size_t kLongestRead = 400;
  // The letters are labels only in lower case: "I" and "J" are the names of the ninth and tenth of something.
  if (text == "I" || text == "J") return;
  words_ = words_in(text.substr(0, kLongestRead));
  for (const Word& word : words_) all_ |= word.senses;
  if (says_less_is_better(text.substr(0, kLongestRead))) all_ |= kRank;
  known_ = std::ranges::none_of(words_, [](const Word& word) { return word.senses == 0; });
}

bool Label::leads_with(Senses senses) const {
  const auto describes = [](const Word& word) { return !word.letter && (word.senses & (kId | kItem | kAgent)) != 0; };
  return !words_.empty() && (words_.front().senses & senses) != 0 &&
         std::all_of(words_.begin() + 1, words_.end(), describes);
}

bool Label::bounds(Senses senses) const {
  return says(senses) && mentions(kSeats | kAgent | kAmount) && !mentions(kValue);
}

bool Label::only_describes(bool is_unique) const {
  if (mentions(kSeats | kMost | kLeast | kLoad | kStanding | kChoice | kValue)) return false;
  return says(kRemark | kName | kNamePart | kEmail | kPhone | kTime | kAttribute) || (is_unique && says(kId));
}

std::size_t Label::choice() const {
  constexpr Senses kOfChoice = kChoice | kRank | kOrder;
  const auto bare = [](const Word& word) { return word.ordinal || (word.senses & kFiller) != 0; };
  if (!mentions(kOfChoice) && !std::ranges::all_of(words_, bare)) return 0;
  for (const Word& word : words_) {
    if (word.ordinal || (word.number != 0 && !word.digits)) return word.number;
  }
  return number().value_or(0);
}

std::optional<std::size_t> Label::number() const {
  const auto last =
      std::find_if(words_.rbegin(), words_.rend(), [](const Word& word) { return word.digits || word.number != 0; });
  if (last == words_.rend()) return std::nullopt;
  return last->number;
}

std::size_t rank_in(std::string_view cell) {
  constexpr std::size_t kLongestRank = 40;
  if (cell.starts_with('#')) return whole_number(cell.substr(1)).value_or(0);
  return cell.size() > kLongestRank ? 0 : Label(cell).choice();
}

}  // namespace seriatim::reading
