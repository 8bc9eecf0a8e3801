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

/// The length of the input picks the options, so that a seed is just a file.
ReadingOptions overruling_options(std::size_t choices) {
  const auto pick = [&](std::initializer_list<const char*> words) {
    return words.begin()[std::exchange(choices, choices / words.size()) % words.size()];
  };
  ReadingOptions options{.missing = "0", .format = "csv"};
  options.layout = pick({"auto", "table", "list", "choices", "transposed", "choices-down"});
  options.header = pick({"auto", "yes", "no"});
  options.names = pick({"auto", "yes", "no"});
  options.decimal = pick({"auto", "comma"});
  return options;
}

ReadingOptions pointing_options(std::size_t choice) {
  constexpr std::size_t kKinds = 10;
  ReadingOptions options{.missing = "0", .format = "csv", .maximize = true};
  if (choice % kKinds == 0) options.scores = "a=2,b=x,1=5";
  if (choice % kKinds == 1) options.scores = "5,3";
  if (choice % kKinds == 2) options.ignore = {"a"};
  if (choice % kKinds == 3) options.ignore = {"@2", "@line2"};
  if (choice % kKinds == 4) options.values_in = {"@3-9"};
  if (choice % kKinds == 5) options.agents_in = {"@2", "@1"};
  if (choice % kKinds == 6) options.seats_in = choice % 2 == 0 ? "@2" : "@line2";
  if (choice % kKinds == 7) options.header_rows = 2;
  if (choice % kKinds == 8) options.repeats = "latest";
  if (choice % kKinds == 9) options.seats = "even";
  return options;
}

}  // namespace
}  // namespace seriatim::fuzz

// NOLINTNEXTLINE(readability-identifier-naming): libFuzzer's name
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace seriatim;
  const std::string bytes(data, data + size);
  fuzz::check_format(bytes, size % 4 == 0 ? "orlib" : "csv");
  fuzz::check_reading(bytes, fuzz::overruling_options(size));
  fuzz::check_reading(bytes, fuzz::pointing_options(size));
  fuzz::check_reading(bytes, {.minimize = true});
  fuzz::check_capacities(bytes, size % 2 == 0);
  return 0;
}
