#include "kit/process/process_subject.hpp"

#include "kit/process/serve.hpp"
#include "model/text.hpp"
#include "wire/claim.hpp"

namespace seriatim::kit {
namespace {

using conformance::Foul;

class ProcessSubject final : public RefereedSubject {
 public:
  ProcessSubject(std::shared_ptr<Program> program, const Rules& rules)
      : RefereedSubject(rules), conversation_(std::move(program)) {}

  [[nodiscard]] bool fresh() const override { return conversation_.fresh(); }
  void restart() override { conversation_.restart(); }
  std::optional<std::string> finish() override { return conversation_.finish(); }
  [[nodiscard]] Clock::duration time_starved() const override {
    return fresh() ? Clock::duration() : conversation_.time_starved();
  }

 private:
  Outcome sit(conformance::Referee& referee, const Haste& haste) override {
    conversation_.begin(haste, [this, &referee, &haste] {
      // Starting a process is no part of an instance's time.
      if (haste.allowance && !conversation_.has_spoken()) start_clock();
      mind_allowance(referee, haste);
    });
    try {
      referee.judge(converse(referee));
    } catch (const Foul& foul) {
      return conversation_.failed(foul.finding(), foul.finding().returned.has_value());
    } catch (...) {
      restart();
      throw;
    }
    return {};
  }

  TableClaim converse(conformance::Referee& referee) {
    const WholeTable& truth = referee.truth();
    const bool table = referee.rules().table;
    conversation_.say(table ? wire::table_line(truth, referee.rules().numbers) : wire::to_line(wire::start_of(truth)));
    while (true) {
      auto turn = conversation_.read_turn(conversation_.hear_line(), table, wire::parse_claim);
      if (auto* claim = std::get_if<TableClaim>(&turn)) return std::move(*claim);
      const wire::Message& message = std::get<wire::Message>(turn);
      if (const auto* query = std::get_if<wire::Query>(&message)) {
        conversation_.say(wire::to_line(referee.query(query->agent, query->after)));
      } else if (const auto* state = std::get_if<wire::State>(&message)) {
        referee.report(*state);
      } else {
        throw Foul(Verdict::kProtocolError, "type",
                   concat("expected a query, a state or a result, but only the oracle sends '",
                          wire::type_name(message), "'"));
      }
    }
  }

  Conversation conversation_;
};

SubjectFactory launched(Launch launch, const Rules& rules, const Timeouts& timeouts) {
  const auto program = std::make_shared<Program>(std::move(launch), timeouts);
  return [program, rules] { return std::make_unique<ProcessSubject>(program, rules); };
}

}  // namespace

SubjectFactory processes(const std::vector<std::string>& command, const Rules& rules, const Timeouts& timeouts) {
  return launched({command}, rules, timeouts);
}

SubjectFactory forks(const Contestant& contestant, const Rules& rules, const Timeouts& timeouts, const Host& host) {
  const Life life = [contestant](int input, int output) { return serve_as_process(contestant, input, output); };
  return launched({{}, life, host}, rules, timeouts);
}

}  // namespace seriatim::kit
