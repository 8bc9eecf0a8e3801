#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "read/source.hpp"

namespace seriatim::reading {

/// Numbers names as they first appear.
class Register {
 public:
  std::size_t number_of(std::string name) {
    const auto [entry, is_new] = numbers_.try_emplace(std::move(name), names.size());
    if (is_new) names.push_back(entry->first);
    return entry->second;
  }

  std::vector<std::string> names;

 private:
  std::unordered_map<std::string, std::size_t> numbers_;
};

/// Whether two names are likely one, typed in two ways: alike but for accents, punctuation or one slip; or "3" and
/// "Room 3".
bool are_near(std::string_view left, std::string_view right);

/// Warns of two names that are alike but for case, accents, spaces or final punctuation.
void warn_of_twins(const std::vector<std::string>& names, std::string_view noun, const Source& source);

}  // namespace seriatim::reading
