#include "kit/prove/rerun.hpp"

#include "kit/prove/inconclusive.hpp"
#include "model/text.hpp"

namespace seriatim::kit::prove {
namespace {

class Rerun final : public testing::Examiner {
 public:
  Rerun(const Instance& instance, Path& path) : table_(instance), path_(path), conduct_(path.conduct()) {}

  [[nodiscard]] std::size_t agent_count() const override { return table_.agent_count(); }
  [[nodiscard]] std::size_t item_count() const override { return table_.item_count(); }
  [[nodiscard]] std::size_t item_capacity(Item item) const override { return table_.item_capacity(item); }

  Answer query(Agent agent, std::span<const Agent> after) override {
    expect(wire::Query{agent, {after.begin(), after.end()}});
    Answer answer = table_.query(agent, after);
    if (answer.item != conduct_.exchanges[asked_++].item) {
      throw InvariantViolation("an instance of a path does not give the answers of the path");
    }
    return answer;
  }

  void report(const ProxyState& /*state*/) override { path_.count_request(); }

  void expect(const Event& event) const {
    const bool asks = asked_ < conduct_.exchanges.size();
    const Event before = asks ? Event(conduct_.exchanges[asked_].query) : Event(conduct_.returned);
    if (event == before) return;
    throw Inconclusive(Reason::kUnconfirmed, concat("the learner ", describe(before), " on unknowns, but ",
                                                    describe(event), " on numbers that give the same answers"));
  }

 private:
  TableOracle table_;
  Path& path_;
  const Conduct& conduct_;
  std::size_t asked_ = 0;
};

}  // namespace

void rerun_on_numbers(Candidate& candidate, Path& path) {
  const Instance instance = path.example();
  Rerun rerun(instance, path);
  rerun.expect(candidate.play(rerun, instance, path.haste()));
}

}  // namespace seriatim::kit::prove
