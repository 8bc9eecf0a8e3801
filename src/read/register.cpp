#include "read/register.hpp"

#include <algorithm>

#include "model/text.hpp"
#include "text/printable.hpp"
#include "text/words.hpp"

namespace seriatim::reading {

bool are_near(std::string_view left, std::string_view right) {
  const std::string first = skeleton_of(left);
  const std::string second = skeleton_of(right);
  if (first == second) return true;
  const auto abbreviates = [](std::string_view number, std::string_view name) {
    return whole_number(number) && name.ends_with(concat(' ', number));
  };
  if (abbreviates(left, right) || abbreviates(right, left)) return true;
  if (std::min(first.size(), second.size()) < 4) return false;
  std::string_view one = first;
  std::string_view other = second;
  while (!one.empty() && !other.empty() && one.front() == other.front()) one.remove_prefix(1), other.remove_prefix(1);
  const std::size_t unshared = one.size() + other.size();
  while (!one.empty() && !other.empty() && one.back() == other.back()) one.remove_suffix(1), other.remove_suffix(1);
  // "Lab 1" and "Lab 2", or "Room A" and "Room B", are meant to differ.
  const bool last_letter = unshared == 2 && one.size() == 1;
  if (last_letter || std::ranges::any_of(one, is_digit) || std::ranges::any_of(other, is_digit)) return false;
  const bool swapped = one.size() == 2 && other.size() == 2 && one[0] == other[1] && one[1] == other[0];
  return swapped || (one.size() <= 1 && other.size() <= 1);
}

void warn_of_twins(const std::vector<std::string>& names, std::string_view noun, const Source& source) {
  std::unordered_map<std::string, const std::string*> folded;
  for (const std::string& name : names) {
    const auto [twin, is_new] = folded.emplace(skeleton_of(name), &name);
    if (is_new) continue;
    return source.warn(
        concat(excerpt(*twin->second), " and ", excerpt(name), " are read as two different ", noun, 's'));
  }
}

}  // namespace seriatim::reading
