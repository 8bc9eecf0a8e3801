// The mistakes that the test learner can make, one at a time. src/kit/cases/bug_kinds.inc explains those of the corpus.
#pragma once

#include <array>
#include <cstdint>
#include <string_view>

namespace seriatim::zoo {

enum class Fault : std::uint8_t {
  kNone,
  kPrintedEpsilon,
  kUndefinedEpsilon,
  kRanksAsItems,
  kResortByIndex,
  kResortByPosition,
  kWelfareAssertion,
  kPositiveWelfare,
  kBoundAssertion,
  kDoubles,
  kSingleFloats,
  kInt64Values,
  kInt64Sums,
  kInt32Sums,
  kFiniteInfinity,
  kTruncatedFractions,
  kSixDecimals,
  kAbsoluteTolerance,
  kRelativeTolerance,
  kFixedEpsilon,
  kTextComparison,
  kZeroIsUnknown,
  kNoPareto,
  kSequenceByWeight,
  kNoSwap,
  kWeakInequality,
  kUnstableSort,
  kSwapWithNeighbour,
  kTiesByItem,
  kStopAtBounds,
  kStopAtKnownWelfare,
  kStopAtPlateau,
  kStopAtRepeat,
  kStopAtPlannedPicks,
  kRoundLimit,
  kNoLowering,
  kNoResort,
  kLoweredAsKnown,
  kLowerWholeRow,
  kLowerToZero,
  kStaleKnownMatching,
  kGreedyMatching,
  kCacheBySet,
  kAgentInOwnPrefix,
  kOneBasedAgents,
  kShortPrefix,
  kLastAgentUnasked,
  kInverseSequence,
  kMatchingAsSequence,
  kPairwiseSwaps,     ///< a matching improved only by swaps between two agents
  kNarrowPacking,     ///< weight and rank packed as n · weight − rank, where n² is needed
  kAliasedRankings,   ///< one ranking shared by all agents
  kStaleSequence,     ///< π kept for as long as M′ stays the same
  kUpdatesPastFirst,  ///< updates that go on after the first surprise, when a planned item may be gone
};

struct NamedFault {
  Fault fault;
  std::string_view name;
};

/// The corpus was searched for with these.
inline constexpr auto kFaults = std::to_array<NamedFault>({
    {Fault::kPrintedEpsilon, "printed-epsilon"},
    {Fault::kUndefinedEpsilon, "undefined-epsilon"},
    {Fault::kRanksAsItems, "ranks-as-items"},
    {Fault::kResortByIndex, "resort-by-index"},
    {Fault::kResortByPosition, "resort-by-position"},
    {Fault::kWelfareAssertion, "welfare-assertion"},
    {Fault::kPositiveWelfare, "positive-welfare"},
    {Fault::kBoundAssertion, "bound-assertion"},
    {Fault::kDoubles, "doubles"},
    {Fault::kSingleFloats, "single-floats"},
    {Fault::kInt64Values, "int64-values"},
    {Fault::kInt64Sums, "int64-sums"},
    {Fault::kInt32Sums, "int32-sums"},
    {Fault::kFiniteInfinity, "finite-infinity"},
    {Fault::kTruncatedFractions, "truncated-fractions"},
    {Fault::kSixDecimals, "six-decimals"},
    {Fault::kAbsoluteTolerance, "absolute-tolerance"},
    {Fault::kRelativeTolerance, "relative-tolerance"},
    {Fault::kFixedEpsilon, "fixed-epsilon"},
    {Fault::kTextComparison, "text-comparison"},
    {Fault::kZeroIsUnknown, "zero-is-unknown"},
    {Fault::kNoPareto, "no-pareto"},
    {Fault::kSequenceByWeight, "sequence-by-weight"},
    {Fault::kNoSwap, "no-swap"},
    {Fault::kWeakInequality, "weak-inequality"},
    {Fault::kUnstableSort, "unstable-sort"},
    {Fault::kSwapWithNeighbour, "swap-with-neighbour"},
    {Fault::kTiesByItem, "ties-by-item"},
    {Fault::kStopAtBounds, "stop-at-bounds"},
    {Fault::kStopAtKnownWelfare, "stop-at-known-welfare"},
    {Fault::kStopAtPlateau, "stop-at-plateau"},
    {Fault::kStopAtRepeat, "stop-at-repeat"},
    {Fault::kStopAtPlannedPicks, "stop-at-planned-picks"},
    {Fault::kRoundLimit, "round-limit"},
    {Fault::kNoLowering, "no-lowering"},
    {Fault::kNoResort, "no-resort"},
    {Fault::kLoweredAsKnown, "lowered-as-known"},
    {Fault::kLowerWholeRow, "lower-whole-row"},
    {Fault::kLowerToZero, "lower-to-zero"},
    {Fault::kStaleKnownMatching, "stale-known-matching"},
    {Fault::kGreedyMatching, "greedy-matching"},
    {Fault::kCacheBySet, "cache-by-set"},
    {Fault::kAgentInOwnPrefix, "agent-in-own-prefix"},
    {Fault::kOneBasedAgents, "one-based-agents"},
    {Fault::kShortPrefix, "short-prefix"},
    {Fault::kLastAgentUnasked, "last-agent-unasked"},
    {Fault::kInverseSequence, "inverse-sequence"},
    {Fault::kMatchingAsSequence, "matching-as-sequence"},
});

/// These were written after the corpus was fixed, to measure what it catches beyond its own faults.
inline constexpr auto kHeldOutFaults = std::to_array<NamedFault>({
    {Fault::kPairwiseSwaps, "pairwise-swaps"},
    {Fault::kNarrowPacking, "narrow-packing"},
    {Fault::kAliasedRankings, "aliased-rankings"},
    {Fault::kStaleSequence, "stale-sequence"},
    {Fault::kUpdatesPastFirst, "updates-past-first"},
});

}  // namespace seriatim::zoo
