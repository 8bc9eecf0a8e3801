// The learner to be proved, whether it is a process or a function.
#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <string>

#include "kit/judge/function_subject.hpp"
#include "kit/prove/path.hpp"

namespace seriatim::kit::prove {

class Candidate {
 public:
  Candidate() = default;
  Candidate(const Candidate&) = delete;
  Candidate& operator=(const Candidate&) = delete;
  virtual ~Candidate() = default;

  // Both throw what the path or the examiner throws, even if the learner catches it, and Foul if the learner breaks
  // down.
  /// Runs the learner on unknowns.
  virtual wire::SymbolicClaim follow(Path& path) = 0;
  /// Runs it on numbers: `examiner` answers for `table`, which a solver is also shown.
  virtual TableClaim play(testing::Examiner& examiner, const WholeTable& table, const Path& path) = 0;

  /// False until it has shown that it knows what to do with unknowns.
  [[nodiscard]] virtual bool speaks_symbolic() const { return true; }
  /// Ends a run that has gone wrong, and returns what was last said.
  virtual Outcome abandon() { return {}; }
  /// As Subject::finish().
  virtual std::optional<std::string> finish() { return std::nullopt; }
};

using CandidateFactory = std::function<std::unique_ptr<Candidate>()>;

/// A learner with audits that need the hidden instance. They get it from `truth`, which makes for more paths.
using AuditedLearner = std::function<Sequence(testing::Examiner&, const std::function<Instance()>& truth)>;

CandidateFactory function_candidates(AuditedLearner learner);
CandidateFactory contestant_candidates(const Contestant& contestant);

}  // namespace seriatim::kit::prove
