// PrefLib's orders and categories.
#include <cstddef>
#include <cstdint>

#include "../reading.hpp"

// NOLINTNEXTLINE(readability-identifier-naming): libFuzzer's name
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace seriatim;
  const std::string bytes(data, data + size);
  fuzz::Picker picker(bytes);
  if (picker.below(3) == 0) {
    fuzz::check_reading(bytes, {.format = "preflib", .scores = "5,1/2"}, picker);
  } else {
    fuzz::check_format(bytes, "preflib", picker);
  }
  return 0;
}
