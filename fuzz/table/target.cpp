// Encodings, delimited tables and lists, OR-Library files and capacities.
#include <cstddef>
#include <cstdint>

#include "../reading.hpp"
#include "read/table/delimited.hpp"
#include "read/table/read_rows.hpp"

namespace seriatim::fuzz {
namespace {

void check_capacities(const std::string& text) {
  const ReadingOptions options{.limits = kLimits};
  std::vector<std::string> notes;
  const reading::Source source{"input", options, notes};
  try {
    const Capacities seats = reading::read_capacities(*reading::delimited_rows(text, source), {"a", "b"}, 0, source);
    require(seats.size() == 2 && seats[0] <= kLimits.side && seats[1] <= kLimits.side, "seats are within the limit");
  } catch (const InputError& error) {
    require_printable(error.what());
  }
}

/// The length of the input picks the options, so that a seed is just a file.
ReadingOptions overruling_options(std::size_t choices) {
  const auto pick = [&](std::initializer_list<const char*> words) {
    return words.begin()[std::exchange(choices, choices / words.size()) % words.size()];
  };
  return {.missing = "0",
          .format = "csv",
          .layout = pick({"auto", "table", "list"}),
          .header = pick({"auto", "yes", "no"}),
          .names = pick({"auto", "yes", "no"}),
          .decimal = pick({"auto", "comma"})};
}

}  // namespace
}  // namespace seriatim::fuzz

// NOLINTNEXTLINE(readability-identifier-naming): libFuzzer's name
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace seriatim;
  const std::string bytes(data, data + size);
  fuzz::check_format(bytes, size % 4 == 0 ? "orlib" : "csv");
  fuzz::check_reading(bytes, fuzz::overruling_options(size));
  fuzz::check_capacities(bytes);
  return 0;
}
