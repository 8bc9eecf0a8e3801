// What the functions of seriatim/testing and of the Python package come down to.
#pragma once

#include "kit/judge/campaign.hpp"
#include "kit/judge/function_subject.hpp"
#include "kit/process/child.hpp"

namespace seriatim::kit {

/// The rules and the deadline of a campaign.
RunOptions options_in_process(const Contestant& contestant, const testing::Campaign& campaign);
/// Forked processes if the campaign has a timeout. Only then does `host` matter.
SubjectFactory subjects_in_process(const Contestant& contestant, const testing::Campaign& campaign, const Rules& rules,
                                   const Host& host);

testing::TableSummary test_in_process(const Contestant& contestant, const testing::Campaign& campaign,
                                      const Host& host = {});

testing::TableSummary fuzz_in_process(const Contestant& contestant, const testing::Campaign& campaign,
                                      const std::string& corpus, const Host& host = {});

/// One table as it is, but for decimals that stand for doubles.
std::optional<testing::TableFailure> check_in_process(const Contestant& contestant, const WholeTable& table,
                                                      testing::Campaign campaign, const Host& host = {});

}  // namespace seriatim::kit
