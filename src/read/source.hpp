#pragma once

#include <cstddef>
#include <string>
#include <vector>

#include "model/text.hpp"
#include "seriatim/read.hpp"
#include "text/json_scan.hpp"

namespace seriatim::reading {

/// The file being read: what every reader needs in order to refuse it, or to say what it assumed.
struct Source {
  std::string name;
  const ReadingOptions& options;
  std::vector<std::string>& notes;

  [[noreturn]] void refuse(Place place, const std::string& cause) const;
  void note(const std::string& assumption) const;
  /// Refuses a table that is past the limits.
  void check_size(std::size_t agents, std::size_t items, Place place = {}) const;
  /// Makes repeated names different, "Ann" and "Ann (2)", with a note.
  void tell_apart(std::vector<std::string>& names, std::string_view noun) const;
};

}  // namespace seriatim::reading
