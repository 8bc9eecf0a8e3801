#pragma once

#include <iosfwd>

#include "kit/judge/campaign.hpp"

namespace seriatim::kit {

/// One test case for each case that ran. Expected failures count as skipped.
void write_junit_report(std::ostream& out, const Report& report);

}  // namespace seriatim::kit
