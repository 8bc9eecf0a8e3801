// The learner under test, whether it is a process or a function.
#pragma once

#include <algorithm>
#include <chrono>
#include <cstdint>
#include <deque>
#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "check/conformance/finding.hpp"
#include "check/conformance/rules.hpp"
#include "seriatim/testing/conformance.hpp"

namespace seriatim::kit {

using Clock = std::chrono::steady_clock;
using Milliseconds = std::chrono::milliseconds;
using conformance::Finding;
using conformance::Rules;
using testing::Verdict;

/// On a busy machine a limit on the learner's time stretches, up to this many times.
inline constexpr int kMostStretch = 4;

/// The last few lines that passed in either direction.
class Exchanges {
 public:
  enum class Speaker : std::uint8_t { kOracle, kLearner };
  struct Line {
    Speaker speaker;
    std::string text;
  };

  void add(Speaker speaker, std::string_view text) {
    if (lines_.size() == kMostLines) lines_.pop_front();
    if (text.ends_with('\n')) text.remove_suffix(1);
    std::string& kept = lines_.emplace_back(Line{speaker, std::string(text.substr(0, kLongestLine))}).text;
    if (text.size() > kLongestLine) kept += "...";
  }
  [[nodiscard]] const std::deque<Line>& lines() const { return lines_; }

 private:
  static constexpr std::size_t kMostLines = 7;
  static constexpr std::size_t kLongestLine = 400;

  std::deque<Line> lines_;
};

struct Outcome {
  /// Nothing if the learner passed.
  std::optional<Finding> finding;
  std::uint64_t queries = 0;
  Exchanges exchanges;
  /// The end of its standard error.
  std::string diagnostics;
  Clock::duration time = {};
  /// Its allowance ran out, so it neither passed nor failed.
  bool abandoned = false;
  /// Its result had payments.
  bool charged = false;
  /// It said, rightly, that there is no full matching.
  bool infeasible = false;
  /// If it passed and the haste was curious: see fuzz/traits.hpp.
  std::vector<std::uint64_t> traits = {};
};

/// What bounds one attempt.
struct Haste {
  std::optional<Clock::time_point> deadline = std::nullopt;
  /// Call a timeout early, at a multiple of the learner's usual pace. Such a verdict must be confirmed.
  bool impatient = false;
  /// The learner's own time for the instance, after which it is abandoned.
  std::optional<Milliseconds> allowance = std::nullopt;
  /// Queries that are allowed whatever the budget says.
  std::uint64_t least_budget = 0;
  bool curious = false;

  [[nodiscard]] bool expired() const { return deadline && Clock::now() >= *deadline; }
};

/// The deadline has passed: no verdict.
class OutOfTime : public Error {
 public:
  OutOfTime() : Error("the time is up") {}
};

class Subject {
 public:
  Subject() = default;
  Subject(const Subject&) = delete;
  Subject& operator=(const Subject&) = delete;
  virtual ~Subject() = default;

  virtual Outcome examine(const WholeTable& table, const Haste& haste) = 0;
  /// Whether the next instance would be the first that the learner sees.
  [[nodiscard]] virtual bool fresh() const { return true; }
  virtual void restart() {}
  /// Ends the run in good order. Returns a remark if the learner did not.
  virtual std::optional<std::string> finish() { return std::nullopt; }
  /// How long other work has kept the learner off the processor, counted from any fixed moment.
  [[nodiscard]] virtual Clock::duration time_starved() const { return {}; }
};

/// The time from now on, less that in which a busy machine does not let the learner run.
class OwnClock {
 public:
  explicit OwnClock(const Subject& subject) : subject_(&subject), starved_before_(subject.time_starved()) {}

  [[nodiscard]] Clock::duration spent() const {
    const Clock::duration passed = Clock::now() - start_;
    return std::clamp(passed - (subject_->time_starved() - starved_before_), passed / kMostStretch, passed);
  }
  /// Asks the system only once that may be so.
  [[nodiscard]] bool has_reached(Clock::duration limit) const {
    return Clock::now() - start_ >= limit && spent() >= limit;
  }

 private:
  const Subject* subject_;
  Clock::time_point start_ = Clock::now();
  Clock::duration starved_before_;
};

using SubjectFactory = std::function<std::unique_ptr<Subject>()>;

}  // namespace seriatim::kit
