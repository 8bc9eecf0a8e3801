// The JSON that the page's script draws. It is private to the page, and no stored format.
#pragma once

#include <cstddef>
#include <string>

#include "problem/reduction.hpp"
#include "text/json_writer.hpp"
#include "write/page/recording.hpp"

namespace seriatim::page {

/// The result in the file's own items and units, with as many agents as fit in about `budget` bytes.
JsonObject summary_json(const Reduction& problem, const Allocation& allocation, const std::string& title,
                        std::size_t budget);

/// The steps, thinned until they fit in `budget` bytes. The first and the last always stay.
JsonObject steps_json(const Reduction& problem, const Recording& recording, const Value& optimum, std::size_t budget);

}  // namespace seriatim::page
