// What `seriatim verify` prints. An accepted result is in the problem's items and units, or else in the certificate's.
#pragma once

#include <iosfwd>
#include <string>

#include "seriatim/problem.hpp"

namespace seriatim {

/// `file` is the certificate's name, and `costs` says that the problem minimizes.
void write_verdict_text(std::ostream& out, const VerifiedAllocation& verified, const std::string& file, bool costs);
void write_verdict_json(std::ostream& out, const VerifiedAllocation& verified);

}  // namespace seriatim
