#include "kit/process/process_subject.hpp"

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

 private:
  Outcome sit(conformance::Referee& referee, const Haste& haste) override {
    conversation_.begin(haste, [this, &referee, &haste] {
      // Starting a process is no part of an instance's time.
      conversation_.has_spoken() ? mind_allowance(referee, haste) : start_clock();
    });
    if (haste.allowance) start_clock();
    try {
      referee.judge(converse(referee));
    } catch (const Foul& foul) {
      return conversation_.failed(foul.finding(), foul.finding().has_result());
    } catch (...) {
      restart();
      throw;
    }
    return {};
  }

  [[nodiscard]] Clock::duration time_starved() const override {
    return fresh() ? Clock::duration() : conversation_.time_starved();
  }

  testing::Claim converse(conformance::Referee& referee) {
    const Instance& truth = referee.truth();
    const bool table = referee.rules().table;
    const auto parse_claim = [table](const auto&... line) { return wire::parse_claim(line..., table); };
    conversation_.say(table ? wire::table_line(truth)
                            : wire::to_line(wire::Start{truth.agent_count(), truth.item_count()}));
    while (true) {
      const std::string_view line = conversation_.hear_line();
      // A result without a sequence is no wire::Message, so it has to be looked for first.
      if (line.find("\"matching\"") != std::string_view::npos) {
        if (std::optional<testing::Claim> claim = conversation_.read(line, parse_claim)) return *std::move(claim);
      }
      const wire::Message message = conversation_.read(line, wire::parse);
      if (const auto* query = std::get_if<wire::Query>(&message)) {
        conversation_.say(wire::to_line(referee.query(query->agent, query->after)));
      } else if (const auto* state = std::get_if<wire::State>(&message)) {
        referee.report(*state);
      } else if (std::holds_alternative<wire::Result>(message)) {
        return *conversation_.read(line, parse_claim);
      } else {
        throw Foul(Verdict::kProtocolError, "type",
                   concat("expected a query, a state or a result, but only the oracle sends '",
                          wire::type_name(message), "'"));
      }
    }
  }

  Conversation conversation_;
};

}  // namespace

SubjectFactory processes(std::vector<std::string> command, const Rules& rules, const Timeouts& timeouts) {
  const auto program = std::make_shared<Program>(std::move(command), timeouts);
  return [program, rules] { return std::make_unique<ProcessSubject>(program, rules); };
}

}  // namespace seriatim::kit
