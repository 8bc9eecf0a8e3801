// JSON as a problem, and as a tree.
#include <cstddef>
#include <cstdint>

#include "../reading.hpp"
#include "text/instance_json.hpp"

// NOLINTNEXTLINE(readability-identifier-naming): libFuzzer's name
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace seriatim;
  const std::string bytes(data, data + size);
  fuzz::Picker picker(bytes);
  if (picker.below(2) == 0) fuzz::check_format(bytes, "json", picker);
  if (picker.now_and_then(8)) {
    fuzz::require(Json::parse(json_quote(printable(bytes)), "quoted").string() == printable(bytes),
                  "quoted text comes back");
  }
  try {
    const seriatim::Instance instance = instance_from_json(Json::parse(bytes, "input"));
    const auto problem = fuzz::read(bytes, {.format = "json"});
    fuzz::require(!problem || Reduction::of(*problem).instance() == instance,
                  "the tree and the stream read the same instance");
  } catch (const seriatim::InputError& error) {
    fuzz::require_printable(error.what());
  }
  return 0;
}
