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

/// Whatever the referee throws passes through the learner's code, which may swallow or replace it, so it is also
/// kept here: a foul still counts, and a fault of the kit is not mistaken for a crash.
class Sitting final : public testing::Examiner {
 public:
  Sitting(conformance::Referee& referee, std::function<void()> watch) : referee_(referee), watch_(std::move(watch)) {}

  [[nodiscard]] std::size_t agent_count() const override { return referee_.truth().agent_count(); }
  [[nodiscard]] std::size_t item_count() const override { return referee_.truth().item_count(); }
  [[nodiscard]] std::size_t item_capacity(Item item) const override { return referee_.truth().capacities[item]; }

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
    TableClaim claim;
    std::optional<std::string> thrown;
    try {
      claim = contestant.solve ? contestant.solve(referee_.truth()) : contestant.learn(*this);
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

}  // namespace

Contestant::Contestant(const testing::LearnerFunction& learner)
    : learn([&learner](testing::Examiner& examiner) { return TableClaim{learner(examiner)}; }) {}

Contestant::Contestant(const testing::SolverFunction& solver)
    : solve([&solver](const WholeTable& table) {
        testing::Claim claim = solver(as_instance(table));
        return TableClaim{std::move(claim.sequence), as_seating(claim.matching), std::move(claim.payments)};
      }) {}

Contestant::Contestant(const testing::TableSolver& solver) : solve(std::cref(solver)) {}

SubjectFactory functions(const Contestant& contestant, Rules rules) {
  rules.table = static_cast<bool>(contestant.solve);
  return [contestant, rules] { return std::make_unique<FunctionSubject>(contestant, rules); };
}

}  // namespace seriatim::kit
