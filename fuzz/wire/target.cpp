// Any bytes, taken as either side of the wire protocol, are refused with an error or read in one way only.
#include <algorithm>
#include <cstdint>
#include <cstdlib>
#include <iostream>
#include <sstream>

#include "check/conformance/referee.hpp"
#include "seriatim/solve.hpp"
#include "wire/wire_oracle.hpp"

namespace seriatim {
namespace {

void require(bool holds, const char* claim) {
  if (holds) return;
  std::cerr << "failed: " << claim << '\n';
  std::abort();
}

/// Up to the first line that is too long.
std::vector<std::string> split(std::string_view text, std::size_t piece) {
  constexpr std::size_t kLongestLine = 1000;
  const auto source = [&](std::span<char> room) {
    const std::size_t length = text.copy(room.data(), std::min(piece, room.size()));
    text.remove_prefix(length);
    return length;
  };
  wire::LineReader reader(source, "input", kLongestLine);
  std::vector<std::string> lines;
  try {
    while (const std::optional<std::string_view> line = reader.next()) lines.emplace_back(*line);
  } catch (const InputError&) {
    require(reader.pending().size() > kLongestLine, "only a long line is refused");
  }
  return lines;
}

std::optional<wire::Message> parsed(const std::string& line) {
  try {
    return wire::parse(line, "input", 1);
  } catch (const InputError&) {
    return std::nullopt;
  }
}

/// A learner can be at fault, but cannot make the referee fail.
void play_as_learner(const wire::Message& message, conformance::Referee& referee) {
  try {
    if (const auto* query = std::get_if<wire::Query>(&message)) referee.query(query->agent, query->after);
    if (const auto* state = std::get_if<wire::State>(&message)) referee.report(*state);
    if (const auto* result = std::get_if<wire::Result>(&message)) referee.judge(result->sequence);
  } catch (const conformance::Foul& foul) {
    require(!foul.finding().cause.empty(), "a foul has a cause");
  }
}

/// An oracle can be at fault, but cannot break a learner's invariants.
void play_as_oracle(const std::string& text, Learner learner) {
  std::istringstream in(text);
  std::ostringstream out;
  wire::WireOracle oracle(in, out, "input");
  try {
    // Learners believe a prover's comparisons, so one that lies could break them.
    while (oracle.next_instance() && !oracle.symbolic() && oracle.item_count() <= 8)
      learn(oracle, {.learner = learner});
  } catch (const InputError& error) {
    require(*error.what() != '\0', "a refusal has a cause");
  } catch (const InconsistentOracle& error) {
    require(*error.what() != '\0', "a contradiction has a cause");
  }
}

void check(const std::string& text) {
  const std::vector<std::string> lines = split(text, text.size());
  require(lines == split(text, 1 + (text.size() % 7)), "lines do not depend on how the bytes arrive");
  conformance::Referee referee(Instance::from_rows({{9, 1}, {10, 8}}), {});
  for (const std::string& line : lines) {
    const std::optional<wire::Message> message = parsed(line);
    // A final tab means nothing in JSON, but sends the line past the quick reader.
    require(message == parsed(line + '\t'), "the quick reader agrees with the JSON parser");
    if (!message) break;  // as either side would
    require(message == parsed(wire::to_line(*message)), "a written message reads back the same");
    play_as_learner(*message, referee);
  }
  for (const Learner learner : {Learner::kPaper, Learner::kAuction}) play_as_oracle(text, learner);
}

}  // namespace
}  // namespace seriatim

// NOLINTNEXTLINE(readability-identifier-naming): libFuzzer's name
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  seriatim::check(std::string(data, data + size));
  return 0;
}
