// What the fuzz targets of the file readers ask of every input.
#pragma once

#include <algorithm>
#include <cstdlib>
#include <iostream>
#include <list>
#include <optional>
#include <sstream>
#include <string>
#include <string_view>

#include "model/text.hpp"
#include "problem/reduction.hpp"
#include "read/cells/decoder.hpp"
#include "read/options.hpp"
#include "read/read_problem.hpp"
#include "text/json.hpp"
#include "write/result.hpp"

namespace seriatim::fuzz {

/// Low enough that no input is slow, and that inputs reach the refusals.
inline constexpr ReadingLimits kLimits = {.cells = 2000, .side = 300, .text_bytes = 1 << 16, .sheet_bytes = 1 << 16};

inline void require(bool holds, std::string_view property) {
  if (holds) return;
  std::cerr << "violated: " << property << '\n';
  std::abort();
}

inline void require_printable(const std::string& text) { require(printable(text) == text, "messages are printable"); }

inline std::optional<Problem> read(const std::string& bytes, ReadingOptions options) {
  options.limits = kLimits;
  std::istringstream stream(bytes);
  try {
    return read_problem(stream, "input", options);
  } catch (const InputError& error) {
    require_printable(error.what());
    require(std::string_view(error.what()).starts_with("input"), "a refusal names the file");
    return std::nullopt;
  }
}

/// The model, written out as JSON with its names, is read as the same model with the same names.
inline void require_round_trip(const Reduction& problem) {
  std::ostringstream text;
  text << problem.instance();
  std::string json = text.str();
  json.pop_back();
  for (const Agent agent : problem.agent_names.ids()) {
    json += concat(agent == Agent(0) ? ",\"agents\":[" : ",", json_quote(problem.agent_names[agent]));
  }
  if (json.size() + 2 > kLimits.text_bytes) return;
  const std::optional<Problem> again = read(json + "]}", {});
  require(again && Reduction::of(*again).instance() == problem.instance(), "the model survives a round trip");
  require(again->agent_names() == problem.agent_names, "the names survive a round trip");
}

inline void require_results(const Problem& problem) {
  const Allocation allocation = allocate(problem, {.learner = Learner::kDirect});
  std::ostringstream json;
  const ChoiceCounts counts = count_choices(problem, allocation);
  write_result_json(json, problem, allocation, counts);
  require(Json::parse(json.str(), "result").at("welfare").value() == allocation.welfare,
          "the JSON result holds the welfare");
  std::stringstream lines;
  write_result_text(lines, problem, allocation, counts);
  for (std::string line; std::getline(lines, line);) require_printable(line);
  std::ostringstream csv;
  write_result_csv(csv, problem, allocation);
  require(csv.str().find(",\"=") == std::string::npos, "no cell is a formula");
}

/// The options that a dry run prints read the same problem.
inline void require_stated_reading(const std::string& bytes, const Problem& problem) {
  ReadingOptions options;
  for (auto word = problem.reading().begin(); word != problem.reading().end(); ++word) {
    const std::string& flag = *word;
    const bool has_word = !std::ranges::find(reading::kOptions, flag, &reading::Option::flag)->argument.empty();
    options = reading::with_options(options, has_word ? concat(flag, ' ', shell_quote(*++word, "")) : flag);
  }
  const std::optional<Problem> again = read(bytes, options);
  require(again && again->agent_names() == problem.agent_names() && again->item_names() == problem.item_names(),
          "the stated reading gives the same names");
  require(Reduction::of(*again).model == Reduction::of(problem).model, "the stated reading gives the same model");
}

/// An input gets one set of options, so that many inputs run. They follow from all of its bytes, so that a seed is just
/// a file, and its mutants try the others.
class Picker {
 public:
  explicit Picker(std::string_view bytes) {
    for (const char byte : bytes) state_ = (state_ * 31) + static_cast<unsigned char>(byte);
  }

  std::size_t below(std::size_t count) { return std::exchange(state_, state_ / count) % count; }
  /// For the dearer checks: true for one input in `count` while fuzzing, and for every input of a replayed corpus.
  bool now_and_then([[maybe_unused]] std::size_t count) {
#ifdef FUZZING_BUILD_MODE_UNSAFE_FOR_PRODUCTION
    return below(count) == 0;
#else
    return true;
#endif
  }
  const char* one_of(std::initializer_list<const char*> words) { return words.begin()[below(words.size())]; }

 private:
  std::uint64_t state_ = 0;
};

/// Without the further readings that try each piece of advice.
inline void check_one_reading(const std::string& bytes, ReadingOptions options) {
  options.limits = kLimits;
  std::istringstream stream(bytes);
  reading::CapacitiesInput no_seats;
  const reading::Attempt attempt = reading::attempt_reading({stream, "input"}, no_seats, options, false);
  if (attempt.refusal) return require_printable(attempt.refusal->cause);
  const Preferences& table = attempt.content.table;
  require(table.entries.values.size() == table.agent_count * table.item_count, "the table is whole");
  for (const reading::Doubt& warning : attempt.account.warnings) require_printable(warning.cause);
}

/// The bytes are refused with an InputError, or give a problem that can be solved and printed.
inline void check_reading(const std::string& bytes, const ReadingOptions& options, Picker& picker) {
  constexpr std::size_t kLargestSolved = 4;
  if (!picker.now_and_then(12)) return check_one_reading(bytes, options);
  const std::optional<Problem> problem = read(bytes, options);
  if (!problem) return;
  for (const auto* const lines : {&problem->summary(), &problem->notes(), &problem->warnings()}) {
    for (const std::string& line : *lines) require_printable(line);
  }
  require_stated_reading(bytes, *problem);
  if (problem->infeasibility()) return require_printable(problem->infeasibility()->explanation);
  require_round_trip(Reduction::of(*problem));
  if (Reduction::of(*problem).instance().item_count() <= kLargestSolved) require_results(*problem);
}

/// With the options that let the most through, or with none. Without its format, a mutant is mostly read as CSV.
inline void check_format(const std::string& bytes, const std::string& format, Picker& picker) {
  const ReadingOptions lenient = {.minimize = true, .missing = "forbid", .format = format, .partial = true, .seed = 1};
  const ReadingOptions plain = {.format = format == "csv" || picker.below(8) == 0 ? "auto" : format};
  check_reading(bytes, picker.below(2) == 0 ? plain : lenient, picker);
}

/// The C library would otherwise load a code page from the disk for each guess.
inline const std::list<reading::Converter> kOpenCodePages = [] {
  std::list<reading::Converter> open;
  for (const char* const name : {"WINDOWS-1250", "WINDOWS-1251", "WINDOWS-1252", "MACINTOSH", "CP850", "CP932", "CP949",
                                 "GB18030", "BIG5", "UTF-16LE"})
    open.emplace_back(name);
  return open;
}();

}  // namespace seriatim::fuzz
