#pragma once

#include <array>
#include <cstdint>

namespace seriatim {

/// A small cache, for work on the cells of a table that has few different ones. A key always leads to the same slot,
/// and other keys lead there too, so an entry must say whose it is.
template <class Entry>
class Slots {
 public:
  Entry& operator[](std::int64_t key) {
    constexpr std::uint64_t kGoldenRatio = 0x9E37'79B9'7F4A'7C15;
    return entries_[(static_cast<std::uint64_t>(key) * kGoldenRatio) >> (64 - kBits)];
  }

 private:
  static constexpr int kBits = 9;

  std::array<Entry, 1 << kBits> entries_{};
};

}  // namespace seriatim
