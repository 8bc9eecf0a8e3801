// A proof for all values, with up to 3 agents and 3 items, as one GoogleTest.
#include <seriatim/testing/gtest.hpp>

#include "my_learner.hpp"

TEST(MyLearner, IsProved) { EXPECT_TRUE(seriatim::testing::is_proved(my_learner, {.agents = 3, .items = 3})); }
