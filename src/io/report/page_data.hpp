// The JSON that the page's script draws. It is private to the page, and no stored format.
#pragma once

#include <cstddef>
#include <string>

#include "io/problem/problem.hpp"
#include "io/report/recording.hpp"
#include "model/text.hpp"
#include "seriatim/solve.hpp"

namespace seriatim::io::report {

/// The result in the file's own items and units, with as many agents as fit in about `budget` bytes.
std::string result_json(const Problem& problem, const Solution& solution, const std::string& title, std::size_t budget);

/// The steps, thinned until they fit in `budget` bytes. The first and the last always stay.
std::string steps_json(const Problem& problem, const Recording& recording, const Value& optimum, std::size_t budget);

/// The JSON array of what `write` makes of each element.
std::string json_array(const auto& elements, const auto& write) {
  std::string text = "[";
  for (const auto& element : elements) {
    if (text.size() > 1) text += ',';
    append_text(text, write(element));
  }
  return text + ']';
}

}  // namespace seriatim::io::report
