#include "kit/prove/process_candidate.hpp"

#include <atomic>

#include "kit/prove/inconclusive.hpp"
#include "model/text.hpp"
#include "wire/symbolic.hpp"

namespace seriatim::kit::prove {
namespace {

class ProcessCandidate final : public Candidate {
 public:
  ProcessCandidate(std::shared_ptr<Program> program, std::shared_ptr<std::atomic<bool>> compared)
      : conversation_(std::move(program)), compared_(std::move(compared)) {}

  Sequence follow(Path& path) override {
    conversation_.begin(path.haste());
    conversation_.say(wire::symbolic_start_line(path.size().agents, path.size().items()));
    while (true) {
      const std::string_view line = conversation_.hear_line();
      if (const std::optional<wire::SymbolicRequest> request = conversation_.read(line, wire::parse_symbolic)) {
        std::visit([&](const auto& kind) { serve(kind, path); }, *request);
        continue;
      }
      const wire::Message message = conversation_.read(line, wire::parse);
      const auto* query = std::get_if<wire::Query>(&message);
      if (query == nullptr) return sequence_in(message);
      const Item item = path.query(query->agent, query->after);
      conversation_.say(wire::symbolic_answer_line(item, path.unknown(query->agent, item)));
    }
  }

  Sequence play(testing::Examiner& examiner, const Instance& instance, const Haste& haste) override {
    conversation_.begin(haste);
    conversation_.say(wire::to_line(wire::Start{instance.agent_count(), instance.item_count()}));
    while (true) {
      const wire::Message message = conversation_.read(conversation_.hear_line(), wire::parse);
      if (const auto* query = std::get_if<wire::Query>(&message)) {
        conversation_.say(wire::to_line(examiner.query(query->agent, query->after)));
      } else if (const auto* state = std::get_if<wire::State>(&message)) {
        examiner.report(*state);
      } else {
        return sequence_in(message);
      }
    }
  }

  [[nodiscard]] bool speaks_symbolic() const override { return *compared_; }
  Outcome abandon() override { return conversation_.fresh() ? Outcome() : conversation_.failed({}, false); }
  std::optional<std::string> finish() override { return conversation_.finish(); }

 private:
  void serve(const Comparison& comparison, Path& path) {
    *compared_ = true;
    path.require_revealed(comparison.left);
    conversation_.say(wire::truth_line(path.holds(comparison)));
  }
  static void serve(const wire::Unfollowable& message, Path& /*path*/) { throw unfollowable(message.operation); }
  static void serve(const wire::IgnoredState& /*state*/, Path& path) { path.count_request(); }

  static Sequence sequence_in(const wire::Message& message) {
    if (const auto* result = std::get_if<wire::Result>(&message)) return result->sequence;
    throw conformance::Foul(Verdict::kProtocolError, "type",
                            concat("only the oracle sends '", wire::type_name(message), "'"));
  }

  Conversation conversation_;
  std::shared_ptr<std::atomic<bool>> compared_;
};

}  // namespace

CandidateFactory process_candidates(std::vector<std::string> command, const Timeouts& timeouts) {
  const auto program = std::make_shared<Program>(Launch{std::move(command)}, timeouts);
  const auto compared = std::make_shared<std::atomic<bool>>(false);
  return [program, compared] { return std::make_unique<ProcessCandidate>(program, compared); };
}

}  // namespace seriatim::kit::prove
