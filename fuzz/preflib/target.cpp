// PrefLib's orders and categories.
#include <cstddef>
#include <cstdint>

#include "../reading.hpp"

// NOLINTNEXTLINE(readability-identifier-naming): libFuzzer's name
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace seriatim;
  const std::string bytes(data, data + size);
  fuzz::check_format(bytes, "preflib");
  fuzz::check_reading(bytes, {.format = "preflib", .scores = "5,1/2"});
  return 0;
}
