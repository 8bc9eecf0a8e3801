// What fast loops need of a Value's insides.
#pragma once

#include <cstdint>
#include <cstring>
#include <optional>
#include <span>

#include "seriatim/value.hpp"

namespace seriatim {

__extension__ using Wide = __int128;

struct WideRatio {
  Wide top;
  Wide bottom;
};

/// In lowest terms. Nothing if a part needs more than 126 bits, and for a symbol.
std::optional<WideRatio> wide_ratio(const Value& value);
Value from_wide(Wide integer);
/// digits / power_of_ten, sooner than by division. `digits` is not the least int64.
Value short_decimal(std::int64_t digits, std::int64_t power_of_ten);

/// The place of the first that is below 0, or else their number.
std::size_t first_negative(std::span<const Value> values);

/// While two values live, they are equal if their words are.
inline std::int64_t word_of(const Value& value) {
  std::int64_t word = 0;
  std::memcpy(&word, static_cast<const void*>(&value), sizeof word);
  return word;
}

/// A value as a bare word, which its keeper must hand to from_word() in the end.
std::int64_t into_word(Value value);
Value from_word(std::int64_t word);
/// Leaves the word with its keeper.
Value copy_of_word(std::int64_t word);

}  // namespace seriatim
