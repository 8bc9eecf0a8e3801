#include "seriatim/errors.hpp"

#include "model/text.hpp"
#include "model/violation.hpp"

namespace seriatim {
namespace {

std::string place(const std::string& file, std::size_t line, std::size_t column) {
  if (line == 0) return file;
  return column == 0 ? concat(file, ':', line) : concat(file, ':', line, ':', column);
}

}  // namespace

InputError::InputError(const std::string& file, std::size_t line, std::size_t column, const std::string& cause)
    : Error(concat(place(file, line, column), ": ", cause)) {}

void violate(std::string_view lemma, const Spot& spot, const std::string& values) {
  std::string message = concat(lemma, " is violated at step ", spot.step);
  if (spot.agent) message += concat(", agent ", *spot.agent);
  if (spot.item) message += concat(", item ", *spot.item);
  throw InvariantViolation(concat(message, ": ", values));
}

}  // namespace seriatim
