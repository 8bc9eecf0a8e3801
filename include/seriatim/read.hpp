// A problem from a file of any kind that `seriatim solve` reads. docs/files.md describes the kinds and the options.
#pragma once

#include <cstddef>
#include <cstdint>
#include <iosfwd>
#include <optional>
#include <string>
#include <vector>

#include "seriatim/problem.hpp"

namespace seriatim {

/// Past these a file is refused, before the memory for it is taken.
struct ReadingLimits {
  std::size_t cells = 100'000'000;
  std::size_t side = 1'000'000;  ///< agents, items, or seats of one item
  std::size_t text_bytes = std::size_t{1} << 31;
  std::size_t sheet_bytes = std::size_t{1} << 28;  ///< of one part of a workbook, unpacked
};

/// One member for each reading option of the command, with the word that it takes there. Later releases add members,
/// so set them by name.
struct ReadingOptions {
  bool minimize = false;
  std::optional<std::string> capacities = {};  ///< a path
  std::optional<std::string> missing = {};     ///< a number, or "forbid"
  std::string format = "auto";                 ///< csv, json, orlib, preflib, xlsx, mtx, dimacs
  std::string layout = "auto";                 ///< table, transposed, list, choices, choices-down
  std::string header = "auto";                 ///< yes, no
  std::string names = "auto";                  ///< yes, no
  std::string separator = "auto";              ///< comma, semicolon, tab, pipe, space, colon
  std::string decimal = "auto";                ///< point, comma
  std::optional<std::uint64_t> skip_lines = {};
  std::optional<std::string> encoding = {};
  std::optional<std::string> sheet = {};
  std::optional<std::string> scores = {};  ///< "5,3,1" or "Keen=2,Fine=1,Cannot=x"
  bool maximize = false;
  std::optional<std::uint64_t> header_rows = {};
  /// These four take headings, or positions such as "@3", "@3-6" and, for a row, "@line7".
  std::vector<std::string> ignore = {};
  std::vector<std::string> agents_in = {};
  std::vector<std::string> items_in = {};
  std::vector<std::string> values_in = {};
  std::optional<std::string> seats_in = {};
  std::optional<std::string> capacities_sheet = {};
  std::string repeats = "auto";  ///< all, first, latest
  bool partial = false;
  std::optional<std::uint64_t> seed = {};
  ReadingLimits limits = {};
  std::optional<std::string> seats = {};  ///< a number, or "even"
};

/// Reads a file, or standard input for "-". Throws InputError with the file, the place and the cause.
Problem read_problem(const std::string& path, const ReadingOptions& options = {});
/// `name` is for messages, and its extension is a hint at the format.
Problem read_problem(std::istream& bytes, const std::string& name, const ReadingOptions& options = {});

}  // namespace seriatim
