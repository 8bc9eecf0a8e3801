#include "kit/process/process_subject.hpp"

#include "check/conformance/referee.hpp"
#include "model/text.hpp"

namespace seriatim::kit {
namespace {

using conformance::Foul;

class ProcessSubject final : public Subject {
 public:
  ProcessSubject(std::shared_ptr<Program> program, const testing::Budget& budget)
      : conversation_(std::move(program)), budget_(budget) {}

  Outcome examine(const Instance& instance, const Haste& haste) override {
    conversation_.begin(haste);
    conformance::Referee referee(instance, budget_);
    Outcome outcome;
    try {
      referee.judge(converse(referee));
    } catch (const Foul& foul) {
      outcome = conversation_.failed(foul.finding(), foul.finding().returned.has_value());
    } catch (...) {
      restart();
      throw;
    }
    outcome.queries = referee.query_count();
    return outcome;
  }

  [[nodiscard]] bool fresh() const override { return conversation_.fresh(); }
  void restart() override { conversation_.restart(); }
  std::optional<std::string> finish() override { return conversation_.finish(); }

 private:
  Sequence converse(conformance::Referee& referee) {
    conversation_.say(wire::to_line(wire::Start{referee.truth().agent_count(), referee.truth().item_count()}));
    while (true) {
      const wire::Message message = conversation_.read(conversation_.hear_line(), wire::parse);
      if (const auto* query = std::get_if<wire::Query>(&message)) {
        conversation_.say(wire::to_line(referee.query(query->agent, query->after)));
      } else if (const auto* state = std::get_if<wire::State>(&message)) {
        referee.report(*state);
      } else if (const auto* result = std::get_if<wire::Result>(&message)) {
        return result->sequence;
      } else {
        throw Foul(Verdict::kProtocolError, "type",
                   concat("expected a query, a state or a result, but only the oracle sends '",
                          wire::type_name(message), "'"));
      }
    }
  }

  Conversation conversation_;
  testing::Budget budget_;
};

}  // namespace

SubjectFactory processes(std::vector<std::string> command, const testing::Budget& budget, const Timeouts& timeouts) {
  const auto program = std::make_shared<Program>(std::move(command), timeouts);
  return [program, budget] { return std::make_unique<ProcessSubject>(program, budget); };
}

}  // namespace seriatim::kit
