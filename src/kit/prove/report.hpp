#pragma once

#include <iosfwd>
#include <string>

#include "kit/prove/proof.hpp"

namespace seriatim::kit::prove {

/// `replay` follows a failure, and says how to run it again.
std::string text_report(const ProofResult& result, const std::string& replay = "");

/// `saved` is the failure's file, or empty. schemas/proof.schema.json describes the format.
std::string json_report(const ProofResult& result, const std::string& saved);

/// One test case for each size. One that is unknown is an error, never a skip.
void write_junit_report(std::ostream& out, const ProofResult& result);

}  // namespace seriatim::kit::prove
