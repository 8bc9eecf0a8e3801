#include "io/problem/source.hpp"

#include "model/text.hpp"
#include "seriatim/errors.hpp"

namespace seriatim::io {

void Source::refuse(Place place, const std::string& cause) const {
  throw InputError(name, place.line, place.column, cause);
}

void Source::note(const std::string& assumption) const { notes.push_back(concat(name, ": ", assumption)); }

void Source::check_size(std::size_t agents, std::size_t items, Place place) const {
  const Limits& limits = options.limits;
  if (agents > limits.side) refuse(place, concat("more agents than the limit of ", limits.side));
  if (items > limits.side) refuse(place, concat("more items than the limit of ", limits.side));
  if (items > 0 && agents > limits.cells / items) {
    refuse(place, concat(agents, " agents by ", items, " items is past the limit of ", limits.cells, " cells"));
  }
}

}  // namespace seriatim::io
