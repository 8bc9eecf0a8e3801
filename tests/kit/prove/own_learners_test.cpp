#include "kit/prove/own_learners.hpp"

#include <gtest/gtest.h>

#include <numeric>
#include <sstream>

#include "check/paper/budget_audit.hpp"
#include "learn/auction/learner.hpp"

namespace seriatim::kit::prove {
namespace {

/// Returns the most queries.
std::uint64_t expect_proved(const AuditedLearner& learner, const Size& size) {
  const Walk walked = walk_function(learner, size);
  EXPECT_GT(walked.paths, 0U);
  if (walked.doubt) {
    std::ostringstream instances;
    for (const WholeTable& instance : walked.doubt->instances) instances << '\n' << instance;
    ADD_FAILURE() << size.agents << " agents, seats " << ::testing::PrintToString(size.seats) << ": "
                  << walked.doubt->cause << instances.str();
  }
  return walked.most_queries;
}

void expect_proved_without_seats(const AuditedLearner& learner, Value (*bound)(std::size_t, std::size_t)) {
  for (std::size_t agents = 1; agents <= 3; ++agents) {
    for (std::size_t items = agents; items <= (agents == 3 ? 3 : 4); ++items) {
      EXPECT_LE(Value(expect_proved(learner, Size::plain(agents, items))), bound(agents, items));
    }
  }
}

TEST(OwnLearners, PaperIsRightOnEveryInstance) { expect_proved_without_seats(audited_paper, paper::query_bound); }

TEST(OwnLearners, AuctionIsRightOnEveryInstanceAndChargesClarkePayments) {
  expect_proved_without_seats(audited_auction, auction::query_bound);
}

TEST(OwnLearners, AuctionIsRightWithEveryChoiceOfSeats) {
  for (const auto& [agents, items] :
       {std::pair{2U, 1U}, {2U, 2U}, {2U, 3U}, {3U, 1U}, {3U, 2U}, {3U, 3U}, {4U, 1U}, {4U, 2U}}) {
    // Counts through the choices, from the first with a second seat.
    for (Size size = Size::plain(agents, items);;) {
      auto digit = size.seats.begin();
      for (; digit != size.seats.end() && *digit == agents; ++digit) *digit = 1;
      if (digit == size.seats.end()) break;
      ++*digit;
      if (std::reduce(size.seats.begin(), size.seats.end()) >= agents) expect_proved(audited_auction, size);
    }
  }
}

TEST(OwnProofs, NoticeALearnerThatIsWrongWithSeats) {
  const auto in_index_order = [](testing::Examiner&, const auto&) { return Sequence{Agent(0), Agent(1), Agent(2)}; };
  EXPECT_FALSE(walk_function(in_index_order, {3, {3, 3}}).doubt);
  const Instance instance = as_instance(walk_function(in_index_order, {3, {3, 2}}).doubt.value().instances.at(0));
  EXPECT_EQ(instance.play(Sequence{Agent(0), Agent(1), Agent(2)}), (Matching{Item(1), Item(1), Item(0)}));
}

TEST(OwnProofs, NoticeAPaymentThatIsOffEitherWay) {
  for (const Value& factor : {Value(999) / 1000, Value(1001) / 1000}) {
    const auto overcharging = [&](testing::Examiner& oracle, const std::function<Instance()>& reveal) {
      const Learned learned = auction::learn(oracle);
      ByAgent<Value> payments = payments_from_prices(learned);
      payments[Agent(1)] = payments[Agent(1)] * factor;
      require_clarke_payments(reveal(), learned.matching, payments);
      return learned.sequence;
    };
    const Walk walked = walk_function(overcharging, Size::plain(2, 2));
    ASSERT_TRUE(walked.doubt);
    EXPECT_NE(walked.doubt->cause.find("not the Clarke payment"), std::string::npos);
  }
}

TEST(OwnProofs, HaveTheAuditsOfTheTruthOn) {
  for (const auto learner : {audited_paper, audited_auction}) {
    const auto misled = [&](testing::Examiner& oracle, const std::function<Instance()>& reveal) {
      const Instance truth = reveal();
      Table<Value> values = truth.values();
      for (Value& value : values.row(Agent(0))) value += 1;
      return learner(oracle, [&] { return Instance(values, {truth.ranking(Agent(0)), truth.ranking(Agent(1))}); });
    };
    EXPECT_TRUE(walk_function(misled, Size::plain(2, 2)).doubt);
  }
}

}  // namespace
}  // namespace seriatim::kit::prove
