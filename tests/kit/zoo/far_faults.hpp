// Mistakes that need a large instance, wide numbers, spare items or a long life to show, and a learner that makes them.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <string_view>

#include "seriatim/testing/conformance.hpp"

namespace seriatim::zoo {

enum class FarFault : std::uint8_t {
  kNone,
  kTakenMask,           ///< the items that are gone, in `limit` bits
  kKnownMask,           ///< an agent's known edges, in `limit` bits
  kFixedArray,          ///< room for `limit` items
  kJoinedEdgeKey,       ///< the edge (1, 11) under the same key as (11, 1)
  kJoinedQueryKey,      ///< answers cached under the agent's and the prefix's digits
  kTurnsSortedAsText,   ///< turn 10 before turn 2
  kUnstableLongSort,    ///< ties disturbed in rows of more than `limit`
  kRoundCap,            ///< returns whatever it has after `limit` rounds
  kRecursionDepth,      ///< throws after `limit` rounds
  kPathCap,             ///< gives up on an augmenting path of more than `limit` exchanges
  kShortList,           ///< each agent's first `limit` proxy ranks are all that M′ may use
  kRankScale,           ///< ranks packed below weights by a factor of `limit`
  kNarrowRank,          ///< ranks kept modulo `limit`
  kShortPrefix,         ///< a query names only the first `limit` agents before her
  kLoweringSkipped,     ///< C3 does nothing for items from `limit` on
  kTrustsLateTurns,     ///< from turn `limit` on, the exit takes the plan for the play
  kStaleAfterLarge,     ///< small instances go wrong once one has had `limit` items
  kWornOut,             ///< from the process's instance number `limit` on, every edge looks known
  kInfinity,            ///< 10^limit as infinity
  kWrappingIntegers,    ///< values kept in `limit` bits
  kTolerance,           ///< differences below 10^−limit count as none
  kRelativeTolerance,   ///< the same, relative to the larger
  kLargestDenominator,  ///< ε from the largest denominator to the power `limit`, not from the least common multiple
  kInternedByHash,      ///< values taken for equal if they are so modulo 2^limit − 1
  kDoublesIfSmall,      ///< sums rounded to 53 bits, if all values are integers below 2^limit
  kInt64IfSmall,        ///< sums wrapped at 2⁶³, if all values are integers below 2^limit
  kSquareCleanup,       ///< from one instance to the next, E* stays for spare items from `limit` on
};

struct FarVariant {
  std::string_view name = {};
  FarFault fault = FarFault::kNone;
  std::size_t limit = 0;
};

inline constexpr auto kFarFaults = std::to_array<FarVariant>({
    {"taken-mask-8", FarFault::kTakenMask, 8},
    {"taken-mask-32", FarFault::kTakenMask, 32},
    {"taken-mask-64", FarFault::kTakenMask, 64},
    {"known-mask-16", FarFault::kKnownMask, 16},
    {"known-mask-64", FarFault::kKnownMask, 64},
    {"fixed-array-10", FarFault::kFixedArray, 10},
    {"fixed-array-64", FarFault::kFixedArray, 64},
    {"joined-edge-key", FarFault::kJoinedEdgeKey},
    {"joined-query-key", FarFault::kJoinedQueryKey},
    {"turns-sorted-as-text", FarFault::kTurnsSortedAsText},
    {"unstable-above-16", FarFault::kUnstableLongSort, 16},
    {"unstable-above-32", FarFault::kUnstableLongSort, 32},
    {"round-cap-1000", FarFault::kRoundCap, 1000},
    {"recursion-depth-1000", FarFault::kRecursionDepth, 1000},
    {"path-cap-8", FarFault::kPathCap, 8},
    {"path-cap-32", FarFault::kPathCap, 32},
    {"short-list-10", FarFault::kShortList, 10},
    {"short-list-32", FarFault::kShortList, 32},
    {"rank-scale-50", FarFault::kRankScale, 50},
    {"rank-in-4-bits", FarFault::kNarrowRank, 16},
    {"short-prefix-32", FarFault::kShortPrefix, 32},
    {"lowering-skipped-from-32", FarFault::kLoweringSkipped, 32},
    {"trusts-turns-from-50", FarFault::kTrustsLateTurns, 50},
    {"stale-after-large", FarFault::kStaleAfterLarge, 16},
    {"worn-out-at-1024", FarFault::kWornOut, 1024},
    {"infinity-1e100", FarFault::kInfinity, 100},
    {"infinity-1e308", FarFault::kInfinity, 308},
    {"256-bit-integers", FarFault::kWrappingIntegers, 256},
    {"1024-bit-integers", FarFault::kWrappingIntegers, 1024},
    {"tolerance-1e-50", FarFault::kTolerance, 50},
    {"tolerance-1e-320", FarFault::kTolerance, 320},
    {"relative-tolerance-1e-80", FarFault::kRelativeTolerance, 80},
    {"relative-tolerance-1e-500", FarFault::kRelativeTolerance, 500},
    {"largest-denominator", FarFault::kLargestDenominator, 1},
    {"largest-denominator-cubed", FarFault::kLargestDenominator, 3},
    {"interned-by-hash", FarFault::kInternedByHash, 61},
    {"doubles-below-2^50", FarFault::kDoublesIfSmall, 50},
    {"int64-below-2^59", FarFault::kInt64IfSmall, 59},
    {"cleared-as-if-square", FarFault::kSquareCleanup, 8},
});

/// Algorithm 1 in polynomial time, as a user might write it. One function stands for one process: it may remember.
testing::LearnerFunction polynomial_algorithm_1(const FarVariant& variant);

}  // namespace seriatim::zoo
