// The whole conformance kit as one GoogleTest.
#include <seriatim/testing/gtest.hpp>

#include "my_learner.hpp"

TEST(MyLearner, Conforms) { EXPECT_TRUE(seriatim::testing::conforms(my_learner, {.sizes = {.max_agents = 4}})); }
