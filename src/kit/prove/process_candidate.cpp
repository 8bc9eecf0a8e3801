#include "kit/prove/process_candidate.hpp"

#include <atomic>

#include "kit/prove/inconclusive.hpp"
#include "model/text.hpp"
#include "wire/claim.hpp"
#include "wire/symbolic.hpp"

namespace seriatim::kit::prove {
namespace {

class ProcessCandidate final : public Candidate {
 public:
  ProcessCandidate(std::shared_ptr<Program> program, std::shared_ptr<std::atomic<bool>> compared)
      : conversation_(std::move(program)), compared_(std::move(compared)) {}

  wire::SymbolicClaim follow(Path& path) override {
    const bool table = path.size().game.table;
    conversation_.begin(path.haste());
    conversation_.say(wire::symbolic_start_line(path.frame(), table));
    while (true) {
      const std::string_view line = conversation_.hear_line();
      if (const std::optional<wire::SymbolicRequest> request = conversation_.read(line, wire::parse_symbolic)) {
        std::visit([&](const auto& kind) { serve(kind, path); }, *request);
        continue;
      }
      auto turn = conversation_.read_turn(line, table, wire::parse_symbolic_claim);
      if (auto* claim = std::get_if<wire::SymbolicClaim>(&turn)) return std::move(*claim);
      const wire::Query& query = query_in(std::get<wire::Message>(turn));
      const Item item = path.query(query.agent, query.after);
      conversation_.say(wire::symbolic_answer_line(item, path.unknown(query.agent, item)));
    }
  }

  TableClaim play(testing::Examiner& examiner, const WholeTable& truth, const Path& path) override {
    const bool table = path.size().game.table;
    conversation_.begin(path.haste());
    conversation_.say(table ? wire::table_line(truth, testing::Numbers::kExact) : wire::to_line(wire::start_of(truth)));
    while (true) {
      auto turn = conversation_.read_turn(conversation_.hear_line(), table, wire::parse_claim);
      if (auto* claim = std::get_if<TableClaim>(&turn)) return std::move(*claim);
      const wire::Message& message = std::get<wire::Message>(turn);
      if (const auto* state = std::get_if<wire::State>(&message)) {
        examiner.report(*state);
      } else {
        const wire::Query& query = query_in(message);
        conversation_.say(wire::to_line(examiner.query(query.agent, query.after)));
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

  static const wire::Query& query_in(const wire::Message& message) {
    if (const auto* query = std::get_if<wire::Query>(&message)) return *query;
    throw conformance::Foul(Verdict::kProtocolError, "type",
                            concat("only the oracle sends '", wire::type_name(message), "'"));
  }

  Conversation conversation_;
  std::shared_ptr<std::atomic<bool>> compared_;
};

}  // namespace

CandidateFactory process_candidates(const std::vector<std::string>& command, const Timeouts& timeouts) {
  const auto program = std::make_shared<Program>(Launch{command}, timeouts);
  const auto compared = std::make_shared<std::atomic<bool>>(false);
  return [program, compared] { return std::make_unique<ProcessCandidate>(program, compared); };
}

}  // namespace seriatim::kit::prove
