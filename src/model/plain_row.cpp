#include "model/plain_row.hpp"

#include <numeric>

#include "model/value_word.hpp"

namespace seriatim {
namespace {

ValueWord::Ratio short_ratio(std::int64_t word) {
  return ValueWord::is_big(word) ? ValueWord::Ratio{0, 0} : ValueWord::ratio(word);
}

}  // namespace

void PlainRow::load(std::span<const Value> values) {
  tops_.resize(values.size());
  if (common_ == 1 && load_integers(values)) return;
  while (common_ != 0) {
    if (load_over_common_bottom(values)) return;
    known_ = {};
  }
  load_fractions(values);
}

bool PlainRow::load_integers(std::span<const Value> values) {
  std::uint64_t all_words = 0;
  for (std::size_t place = 0; place < values.size(); ++place) {
    const auto word = static_cast<std::uint64_t>(word_of(values[place]));
    all_words |= word;
    tops_[place] = static_cast<std::int64_t>(word / ValueWord::kUnit);
  }
  return all_words % ValueWord::kUnit == 0;
}

/// False if it had to change the common bottom.
bool PlainRow::load_over_common_bottom(std::span<const Value> values) {
  std::int64_t* next = tops_.data();
  for (const Value& value : values) {
    const std::int64_t word = word_of(value);
    Known& known = known_[word];
    if (known.word != word) {
      const auto [top, bottom] = short_ratio(word);
      if (bottom == 0 || common_ % bottom != 0) {
        if (__builtin_mul_overflow(common_, bottom / std::gcd(common_, bottom), &common_)) common_ = 0;
        return false;
      }
      known.word = word;
      if (__builtin_mul_overflow(top, common_ / bottom, &known.top) || known.top > kMostCommonTop) {
        common_ = 0;
        return false;
      }
    }
    *next++ = known.top;
  }
  return true;
}

void PlainRow::load_fractions(std::span<const Value> values) {
  bottoms_.resize(values.size());
  for (std::size_t place = 0; place < values.size(); ++place) {
    const auto [top, bottom] = short_ratio(word_of(values[place]));
    tops_[place] = top;
    bottoms_[place] = bottom;
  }
}

}  // namespace seriatim
