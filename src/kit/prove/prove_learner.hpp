#pragma once

#include "kit/judge/in_process.hpp"
#include "seriatim/testing/prove.hpp"

namespace seriatim::kit::prove {

/// What the functions of seriatim/testing/prove.hpp and of the Python package come down to.
testing::TableProof prove_in_process(const Contestant& contestant, const testing::ProofOptions& options,
                                     const Host& host = {});

}  // namespace seriatim::kit::prove
