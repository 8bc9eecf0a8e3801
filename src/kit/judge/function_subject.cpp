#include "kit/judge/function_subject.hpp"

#include <exception>
#include <stdexcept>

#include "check/conformance/referee.hpp"
#include "text/printable.hpp"
#include "wire/claim.hpp"
#include "wire/message.hpp"

namespace seriatim::kit {
namespace {

using conformance::Foul;
using Speaker = Exchanges::Speaker;

class Sitting;
using Contestant = std::function<testing::Claim(Sitting&)>;

/// Whatever the referee throws passes through the learner's code, which may swallow or replace it, so it is also
/// kept here: a foul still counts, and a fault of the kit is not mistaken for a crash.
class Sitting final : public testing::Examiner {
 public:
  Sitting(conformance::Referee& referee, std::function<void()> watch) : referee_(referee), watch_(std::move(watch)) {}

  [[nodiscard]] std::size_t agent_count() const override { return referee_.truth().agent_count(); }
  [[nodiscard]] std::size_t item_count() const override { return referee_.truth().item_count(); }

  Answer query(Agent agent, std::span<const Agent> after) override {
    Answer answer;
    guarded([&] {
      exchanges_.add(Speaker::kLearner, wire::query_line(agent, after));
      answer = referee_.query(agent, after);
      exchanges_.add(Speaker::kOracle, wire::to_line(answer));
    });
    return answer;
  }

  void report(const ProxyState& state) override {
    guarded([&] {
      exchanges_.add(Speaker::kLearner, wire::to_line(state));
      referee_.report(state);
    });
  }

  void charge(const ByAgent<Value>& payments) override { payments_ = payments; }

  void sit(const Contestant& contestant) {
    testing::Claim claim;
    std::optional<std::string> thrown;
    try {
      claim = contestant(*this);
    } catch (const testing::Cancelled&) {
      throw;
    } catch (const std::length_error& error) {
      thrown = "std::length_error " + excerpt(error.what(), 400);
    } catch (const std::exception& error) {
      thrown = excerpt(error.what(), 400);
    } catch (...) {
      thrown = "something that is no std::exception";
    }
    if (ending_) std::rethrow_exception(ending_);
    if (thrown) throw Foul(Verdict::kCrash, "", "the learner threw " + *thrown);
    if (payments_) claim.payments = std::move(payments_);
    exchanges_.add(Speaker::kLearner, wire::claim_line(claim));
    referee_.judge(claim);
  }

  [[nodiscard]] const Instance& truth() const { return referee_.truth(); }
  [[nodiscard]] const Exchanges& exchanges() const { return exchanges_; }

 private:
  void guarded(const auto& step) {
    if (ending_) std::rethrow_exception(ending_);
    try {
      watch_();
      step();
    } catch (...) {
      ending_ = std::current_exception();
      throw;
    }
  }

  conformance::Referee& referee_;
  std::function<void()> watch_;
  std::optional<ByAgent<Value>> payments_;
  Exchanges exchanges_;
  std::exception_ptr ending_;
};

class FunctionSubject final : public RefereedSubject {
 public:
  FunctionSubject(Contestant contestant, const Rules& rules)
      : RefereedSubject(rules), contestant_(std::move(contestant)) {}

 private:
  Outcome sit(conformance::Referee& referee, const Haste& haste) override {
    Sitting sitting(referee, [&] {
      if (haste.expired()) throw OutOfTime();
      mind_allowance(referee, haste);
    });
    Outcome outcome;
    try {
      sitting.sit(contestant_);
    } catch (const Foul& foul) {
      outcome.finding = foul.finding();
      outcome.exchanges = sitting.exchanges();
    }
    return outcome;
  }

  Contestant contestant_;
};

SubjectFactory contestants(Contestant contestant, const Rules& rules) {
  return [contestant = std::move(contestant), rules] { return std::make_unique<FunctionSubject>(contestant, rules); };
}

}  // namespace

SubjectFactory functions(const testing::LearnerFunction& learner, const Rules& rules) {
  return contestants([&learner](Sitting& sitting) { return testing::Claim{learner(sitting)}; }, rules);
}

SubjectFactory solvers(const testing::SolverFunction& solver, Rules rules) {
  rules.table = true;
  return contestants([&solver](const Sitting& sitting) { return solver(sitting.truth()); }, rules);
}

}  // namespace seriatim::kit
