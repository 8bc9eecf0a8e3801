#include "kit/judge/function_subject.hpp"

#include <exception>

#include "check/conformance/referee.hpp"
#include "text/printable.hpp"
#include "wire/message.hpp"

namespace seriatim::kit {
namespace {

using conformance::Foul;
using Speaker = Exchanges::Speaker;

/// Whatever the referee throws passes through the learner's code, which may swallow or replace it, so it is also
/// kept here: a foul still counts, and a fault of the kit is not mistaken for a crash.
class Sitting final : public testing::Examiner {
 public:
  Sitting(conformance::Referee& referee, const Haste& haste) : referee_(referee), haste_(haste) {}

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

  void sit(const testing::LearnerFunction& learner) {
    Sequence sequence;
    std::optional<std::string> thrown;
    try {
      sequence = learner(*this);
    } catch (const std::exception& error) {
      thrown = excerpt(error.what(), 400);
    } catch (...) {
      thrown = "something that is no std::exception";
    }
    if (ending_) std::rethrow_exception(ending_);
    if (thrown) throw Foul(Verdict::kCrash, "", "the learner threw " + *thrown);
    exchanges_.add(Speaker::kLearner, wire::to_line(wire::Result{sequence}));
    referee_.judge(sequence);
  }

  [[nodiscard]] const Exchanges& exchanges() const { return exchanges_; }

 private:
  void guarded(const auto& step) {
    if (ending_) std::rethrow_exception(ending_);
    try {
      if (haste_.expired()) throw OutOfTime();
      step();
    } catch (...) {
      ending_ = std::current_exception();
      throw;
    }
  }

  conformance::Referee& referee_;
  const Haste& haste_;
  Exchanges exchanges_;
  std::exception_ptr ending_;
};

class FunctionSubject final : public Subject {
 public:
  FunctionSubject(const testing::LearnerFunction& learner, const testing::Budget& budget)
      : learner_(learner), budget_(budget) {}

  Outcome examine(const Instance& instance, const Haste& haste) override {
    conformance::Referee referee(instance, budget_);
    Sitting sitting(referee, haste);
    try {
      sitting.sit(learner_);
    } catch (const Foul& foul) {
      return {.finding = foul.finding(), .queries = referee.query_count(), .exchanges = sitting.exchanges()};
    }
    return {.queries = referee.query_count()};
  }

 private:
  const testing::LearnerFunction& learner_;
  testing::Budget budget_;
};

}  // namespace

SubjectFactory functions(const testing::LearnerFunction& learner, const testing::Budget& budget) {
  return [&learner, budget] { return std::make_unique<FunctionSubject>(learner, budget); };
}

}  // namespace seriatim::kit
