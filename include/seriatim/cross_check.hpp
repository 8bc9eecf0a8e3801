// A second opinion from the Z3 solver on whether a sequence is optimal, in two independent ways.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <string>
#include <string_view>

#include "seriatim/ids.hpp"
#include "seriatim/instance.hpp"
#include "seriatim/value.hpp"

namespace seriatim {

struct CrossCheck {
  /// Only kOptimal is a pass.
  enum class Verdict : std::uint8_t {
    kUnknown,   ///< Z3 used up its effort
    kTooLarge,  ///< Z3 was not asked
    kBeaten,
    kOptimal,
  };

  Verdict verdict = Verdict::kUnknown;
  /// The verdict in a sentence.
  std::string summary;
  /// With kBeaten: a sequence that was played on the instance, and the greater welfare that it gave.
  Sequence better_sequence;
  Value better_welfare;
};

/// "unknown", "too-large", "beaten" or "optimal".
std::string_view name(CrossCheck::Verdict verdict);

struct CrossCheckOptions {
  /// Z3's resource limit, at least 1. It counts steps, not seconds, so one version of Z3 always gives the same result.
  std::uint32_t effort = 50'000'000;
};

/// Does any action sequence give more? Z3 is told how agents pick. Takes up to 8 agents.
/// Both checks take values of up to 500 characters, and throw InputError unless `sequence` holds each agent once.
CrossCheck cross_check_sequences(const Instance& instance, std::span<const Agent> sequence,
                                 const CrossCheckOptions& options = {});

/// Does any matching give more? Z3 is told nothing about picking. Takes up to 10,000 cells, such as 100 by 100.
CrossCheck cross_check_matchings(const Instance& instance, std::span<const Agent> sequence,
                                 const CrossCheckOptions& options = {});

}  // namespace seriatim
