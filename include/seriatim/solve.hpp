#pragma once

#include <cstdint>
#include <iosfwd>
#include <string>
#include <string_view>
#include <vector>

#include "seriatim/ids.hpp"
#include "seriatim/instance.hpp"
#include "seriatim/oracle.hpp"
#include "seriatim/value.hpp"

namespace seriatim {

enum class Learner : std::uint8_t {
  kAuto,     ///< kPaper up to 32 items of one seat each and without payments, else kAuction
  kPaper,    ///< Algorithm 1 of Caragiannis, Mehlhorn and Rathi, for which each seat is an item
  kAuction,  ///< this project's learner, with far fewer queries
  kDirect,   ///< no learner: it reads the whole table and asks nothing, so learn() refuses it
};

/// "auto", "paper", "auction" or "direct".
std::string_view name(Learner learner);

struct Options {
  Learner learner = Learner::kAuto;
  /// Assert the lemmas and invariants at every step.
  bool checks = true;
  /// Also find the VCG payments.
  bool payments = false;
  /// Where to write a certificate, and a trace of every step, as JSON Lines. kDirect has no trace.
  std::ostream* certificate = nullptr;
  std::ostream* trace = nullptr;
};

struct Solution {
  /// The learner that ran: never kAuto.
  Learner learner = Learner::kAuto;
  Sequence sequence;
  Matching matching;
  Value welfare;
  std::uint64_t queries = 0;
  /// The most queries that this learner can ask at this size.
  Value query_bound;
  /// Empty unless asked for. The queries that they took are not part of `queries`.
  ByAgent<Value> payments;
  std::uint64_t payment_queries = 0;
  /// The names of the checks that ran, and so passed.
  std::vector<std::string> checks;
};

/// Finds a sequence of the greatest welfare by queries alone, with the checks that need no more than the answers.
/// Throws InconsistentOracle if no instance gives those answers, and InvariantViolation if a check fails.
Solution learn(Oracle& oracle, const Options& options = {});

/// As learn() on the instance's oracle, and also checks each step against the true values.
Solution solve(const Instance& instance, const Options& options = {});

}  // namespace seriatim
