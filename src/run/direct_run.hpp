// The direct solver with its check and its certificate.
#pragma once

#include <functional>
#include <string>

#include "model/whole_table.hpp"
#include "seriatim/solve.hpp"

namespace seriatim {

/// `progress` is as in AllocateOptions.
Solution run_direct(const Instance& instance, const Options& options,
                    const std::function<void(const std::string&)>& progress = {});

/// As a solver in front of the kit. It adds the payments where they are defined.
TableClaim claim_directly(const WholeTable& table, bool checks);

}  // namespace seriatim
