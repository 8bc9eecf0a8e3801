#include <gtest/gtest.h>

#include <sstream>

#include "wire/symbolic.hpp"
#include "wire/wire_oracle.hpp"

namespace seriatim::wire {
namespace {

std::string one_agent_with(std::size_t items) {
  return symbolic_start_line(WholeTable::from_rows({std::vector<WholeTable::Cell>(items, Value())}), false);
}

TEST(SymbolicOracle, AsksEachComparisonOnceAndReportsWhatItCannotFollow) {
  std::istringstream in(one_agent_with(2) + symbolic_answer_line(Item(1), 1) + truth_line(true) + one_agent_with(1));
  std::ostringstream out;
  Value value;
  {
    WireOracle oracle(in, out, "input");
    ASSERT_TRUE(oracle.next_instance());
    value = oracle.query(Agent(0), {}).value;
    EXPECT_TRUE(value / 2 > 3 && 3 < value / 2);
    EXPECT_THROW(static_cast<void>(value.floor()), InputError);
    ASSERT_TRUE(oracle.next_instance());
    EXPECT_THROW(static_cast<void>(value / 2 > 3), InputError);
  }
  EXPECT_THROW(static_cast<void>(value > 0), InputError);
  EXPECT_EQ(out.str(), R"x({"type":"query","agent":0,"after":[]}
{"type":"compare","terms":{"1":"1/2"},"constant":"-3","op":">"}
{"type":"unfollowable","operation":"floor()"}
{"type":"unfollowable","operation":"a value that was kept from an earlier instance"}
)x");
}

TEST(SymbolicOracle, RefusesOtherReplies) {
  for (const std::string& replies :
       {truth_line(true), symbolic_answer_line(Item(2), 2), to_line(Answer{Item(0), 1}),
        symbolic_answer_line(Item(0), 0), symbolic_answer_line(Item(0), 0) + to_line(End{})}) {
    std::istringstream in(one_agent_with(2) + replies);
    std::ostringstream out;
    WireOracle oracle(in, out, "input");
    ASSERT_TRUE(oracle.next_instance());
    EXPECT_THROW(static_cast<void>(oracle.query(Agent(0), {}).value > 1), InputError) << replies;
  }
}

TEST(SymbolicOracle, IgnoresTheKeyUnlessItIsTrue) {
  for (const std::string content : {"false", "1", "\"yes\""}) {
    EXPECT_FALSE(is_symbolic_start(R"({"type":"instance","symbolic":)" + content + '}', "input", 1));
  }
}

}  // namespace
}  // namespace seriatim::wire
