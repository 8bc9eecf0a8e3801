#pragma once

#include <optional>
#include <string>
#include <utility>

#include "seriatim/errors.hpp"
#include "seriatim/testing/conformance.hpp"

namespace seriatim::conformance {

using testing::Verdict;

/// What a learner did wrong on one instance.
struct Finding {
  Verdict verdict = Verdict::kCrash;
  /// Tells apart faults with one verdict, such as two lemmas, so that shrinking cannot slide from one to another.
  std::string rule;
  std::string cause;
  /// With its matching, if the result had the right shape.
  std::optional<testing::TableClaim> returned = std::nullopt;
  std::optional<Instance> twin = std::nullopt;
  /// Over budget by going round in a loop, which no larger budget would mend.
  bool loops = false;

  [[nodiscard]] bool same_fault(const Finding& other) const { return verdict == other.verdict && rule == other.rule; }
};

/// The only exception that counts against a learner. Any other is a fault of the kit, and is never turned into one.
class Foul : public Error {
 public:
  explicit Foul(Finding finding) : Error(finding.cause), finding_(std::move(finding)) {}
  Foul(Verdict verdict, std::string rule, std::string cause)
      : Foul(Finding{verdict, std::move(rule), std::move(cause)}) {}

  [[nodiscard]] const Finding& finding() const { return finding_; }

 private:
  Finding finding_;
};

}  // namespace seriatim::conformance
