#include "kit/prove/rerun.hpp"

#include "check/conformance/claims.hpp"
#include "kit/prove/inconclusive.hpp"
#include "model/text.hpp"

namespace seriatim::kit::prove {
namespace {

class Rerun final : public testing::Examiner {
 public:
  Rerun(const WholeTable& table, Path& path) : table_(table), path_(path), conduct_(path.conduct()) {}

  [[nodiscard]] std::size_t agent_count() const override { return table_.agent_count(); }
  [[nodiscard]] std::size_t item_count() const override { return table_.item_count(); }
  [[nodiscard]] std::size_t item_capacity(Item item) const override { return table_.capacities[item]; }

  Answer query(Agent agent, std::span<const Agent> after) override {
    expect(wire::Query{agent, {after.begin(), after.end()}});
    if (!oracle_) oracle_.emplace(as_instance(table_));
    Answer answer = oracle_->query(agent, after);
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
  const WholeTable& table_;
  std::optional<TableOracle> oracle_;
  Path& path_;
  const Conduct& conduct_;
  std::size_t asked_ = 0;
};

}  // namespace

bool rerun_on_numbers(Candidate& candidate, Path& path) {
  const WholeTable table = path.example();
  Rerun rerun(table, path);
  const TableClaim claim = candidate.play(rerun, table, path);
  rerun.expect(Returned(claim));
  if (!claim.payments || claim.infeasible) return false;
  conformance::require_clarke_payments(table, conformance::with_matching(table, claim), {});
  return true;
}

}  // namespace seriatim::kit::prove
