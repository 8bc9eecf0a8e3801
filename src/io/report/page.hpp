// The files of page/, joined into one by the build.
#pragma once

#include <string_view>

namespace seriatim::io::report {

extern const std::string_view kPageBeforeData;
extern const std::string_view kPageAfterData;

}  // namespace seriatim::io::report
