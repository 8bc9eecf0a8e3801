#pragma once

#include <cstddef>
#include <string>
#include <vector>

#include "io/common/counted.hpp"
#include "io/common/json_scan.hpp"
#include "io/problem/options.hpp"

namespace seriatim::io {

/// The file being read: what every reader needs in order to refuse it, or to say what it assumed.
struct Source {
  std::string name;
  const ReadingOptions& options;
  std::vector<std::string>& notes;

  [[noreturn]] void refuse(Place place, const std::string& cause) const;
  void note(const std::string& assumption) const;
  /// Refuses a table that is past the limits.
  void check_size(std::size_t agents, std::size_t items, Place place = {}) const;
};

}  // namespace seriatim::io
