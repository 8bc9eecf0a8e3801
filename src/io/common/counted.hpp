#pragma once

#include <cstddef>
#include <string>
#include <string_view>

#include "model/text.hpp"

namespace seriatim::io {

/// "1 seat", "2 seats".
inline std::string counted(std::size_t count, std::string_view noun) {
  return concat(count, ' ', noun, count == 1 ? "" : "s");
}

}  // namespace seriatim::io
