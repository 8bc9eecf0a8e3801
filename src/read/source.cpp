#include "read/source.hpp"

#include <unordered_map>
#include <utility>

#include "model/text.hpp"
#include "seriatim/errors.hpp"
#include "text/printable.hpp"

namespace seriatim::reading {

void Source::refuse(Place place, const std::string& cause) const {
  throw InputError(name, place.line, place.column, cause);
}

void Source::note(const std::string& assumption) const { notes.push_back(concat(name, ": ", assumption)); }

void Source::check_size(std::size_t agents, std::size_t items, Place place) const {
  const ReadingLimits& limits = options.limits;
  if (agents > limits.side) refuse(place, concat("more agents than the limit of ", limits.side));
  if (items > limits.side) refuse(place, concat("more items than the limit of ", limits.side));
  if (items > 0 && agents > limits.cells / items) {
    refuse(place, concat(agents, " agents by ", items, " items is past the limit of ", limits.cells, " cells"));
  }
}

void Source::tell_apart(std::vector<std::string>& names, std::string_view noun) const {
  std::unordered_map<std::string, std::size_t> last_number;
  for (const std::string& given : names) last_number.emplace(given, 0);
  if (last_number.size() == names.size()) return;
  bool noted = false;
  for (std::string& given : names) {
    std::size_t& number = last_number[given];
    if (++number == 1) continue;
    while (!last_number.emplace(concat(given, " (", number, ')'), 1).second) ++number;
    const std::string repeated = std::exchange(given, concat(given, " (", number, ')'));
    if (std::exchange(noted, true)) continue;
    note(concat(noun, "s with one name are all kept, and numbered: ", excerpt(repeated), ", ", excerpt(given)));
  }
}

}  // namespace seriatim::reading
