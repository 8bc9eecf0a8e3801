// The headings of the columns, and the names that they give.
#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <vector>

#include "read/table/reading.hpp"

namespace seriatim::reading {

struct Heading {
  /// Its cells in the header's rows, joined. A blank in an upper row continues the cell to its left.
  std::string text;
  /// Set for "Question [Item]", for "Question - Item", and for a heading in several rows.
  std::optional<std::string> question;
  /// What follows the question, or else the whole text.
  std::string item;
  bool bracketed = false;
  /// Each row's own cell, in ignored rows too.
  std::vector<std::string> cells;
};

/// One for each column up to the frame's last.
std::vector<Heading> read_headings(Rows& rows, const Frame& frame, const Reading& reading);

/// The headings of these columns, without a question that they all share.
std::vector<std::string> names_under(const std::vector<Heading>& headings, const std::vector<std::size_t>& columns);

}  // namespace seriatim::reading
