// Encodings, delimited tables, lists and choices, the other formats of plain text, and capacities.
#include <cstddef>
#include <cstdint>

#include "../reading.hpp"
#include "read/capacities.hpp"

namespace seriatim::fuzz {
namespace {

void check_capacities(const std::string& text, bool of_choices) {
  const ReadingOptions options{.limits = kLimits};
  reading::Account account;
  const reading::Source source{"input", options, account};
  reading::Content content;
  if (of_choices) {
    content.ballots.emplace().add(0, "a", 0, {}, source);
  } else {
    content.table.item_names = {"a", "b"};
    content.first_number = 0;
  }
  try {
    reading::read_capacities(text, content, source);
    require(content.seats.size() == content.table.item_names.size(), "each item has its seats");
    require(std::ranges::max(content.seats) <= kLimits.side, "seats are within the limit");
  } catch (const InputError& error) {
    require_printable(error.what());
  }
}

ReadingOptions overruling_options(Picker& picker) {
  ReadingOptions options{.missing = "0", .format = "csv"};
  options.layout = picker.one_of({"auto", "table", "list", "choices", "transposed", "choices-down"});
  options.header = picker.one_of({"auto", "yes", "no"});
  options.names = picker.one_of({"auto", "yes", "no"});
  options.decimal = picker.one_of({"auto", "comma"});
  return options;
}

ReadingOptions pointing_options(Picker& picker) {
  const std::size_t kind = picker.below(10);
  ReadingOptions options{.missing = "0", .format = "csv", .maximize = true};
  if (kind == 0) options.scores = "a=2,b=x,1=5";
  if (kind == 1) options.scores = "5,3";
  if (kind == 2) options.ignore = {"a"};
  if (kind == 3) options.ignore = {"@2", "@line2"};
  if (kind == 4) options.values_in = {"@3-9"};
  if (kind == 5) options.agents_in = {"@2", "@1"};
  if (kind == 6) options.seats_in = picker.one_of({"@2", "@line2"});
  if (kind == 7) options.header_rows = 2;
  if (kind == 8) options.repeats = "latest";
  if (kind == 9) options.seats = "even";
  return options;
}

}  // namespace
}  // namespace seriatim::fuzz

// NOLINTNEXTLINE(readability-identifier-naming): libFuzzer's name
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace seriatim;
  const std::string bytes(data, data + size);
  fuzz::Picker picker(bytes);
  const std::size_t way = picker.below(6);
  if (way <= 1) fuzz::check_format(bytes, picker.one_of({"csv", "csv", "csv", "orlib"}), picker);
  if (way == 2) fuzz::check_reading(bytes, fuzz::overruling_options(picker), picker);
  if (way == 3) fuzz::check_reading(bytes, fuzz::pointing_options(picker), picker);
  if (way == 4) fuzz::check_reading(bytes, {.minimize = true}, picker);
  if (way == 5) fuzz::check_capacities(bytes, picker.below(2) == 0);
  return 0;
}
