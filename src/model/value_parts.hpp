// What Amount needs of a Value's insides.
#pragma once

#include <cstdint>
#include <optional>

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

/// A value as a bare word, which its keeper must hand to from_word() in the end.
std::int64_t into_word(Value value);
Value from_word(std::int64_t word);
/// Leaves the word with its keeper.
Value copy_of_word(std::int64_t word);

}  // namespace seriatim
