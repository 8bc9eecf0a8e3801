// What the functions of seriatim/testing and of the Python package come down to.
#pragma once

#include "kit/judge/function_subject.hpp"
#include "kit/process/child.hpp"

namespace seriatim::kit {

/// `host` matters only if the campaign has a timeout.
testing::TableSummary test_in_process(const Contestant& contestant, const testing::Campaign& campaign,
                                      const Host& host = {});

testing::TableSummary fuzz_in_process(const Contestant& contestant, const testing::Campaign& campaign,
                                      const std::string& corpus, const Host& host = {});

/// One table as it is, but for decimals that stand for doubles.
std::optional<testing::TableFailure> check_in_process(const Contestant& contestant, const WholeTable& table,
                                                      testing::Campaign campaign, const Host& host = {});

}  // namespace seriatim::kit
