// The public Problem, as a program meets it.
#include "seriatim/problem.hpp"

#include <sstream>

#include "seriatim/read.hpp"
#include "support/messages.hpp"

namespace seriatim {
namespace {

std::string refusal(const ProblemTable& table) {
  return thrown_by<InputError>([&] { return Problem(table); });
}

TEST(Problem, TheExampleInItsHeader) {
  const Problem problem({.values = {{4, 9}, {5, 7}, {1, 8}}, .minimize = true, .capacities = {2, 1}});
  const Allocation best = allocate(problem, {.payments = true, .z3 = true});
  EXPECT_EQ(best.welfare, 12);
  EXPECT_EQ(best.values, (ByAgent<Value>{4, 7, 1}));
  EXPECT_EQ(problem.item_names()[*best.matching[Agent(1)]], "item 1");
  EXPECT_EQ(best.payments, (ByAgent<Value>{2, 0, 2}));
  EXPECT_EQ(best.checks.back(), "Z3 matchings");
}

TEST(Problem, PartsThatDoNotFitAreNamed) {
  const std::vector<std::vector<Value>> values = {{1, 2}, {3, 4}};
  EXPECT_EQ(refusal({}), "a problem needs an agent and an item");
  EXPECT_EQ(refusal({.values = {{1, 2}, {3}}}), "agent 1 has 1 values, but agent 0 has 2");
  EXPECT_EQ(refusal({.values = values, .capacities = {1}}), "there are 1 capacities for 2 items");
  EXPECT_EQ(refusal({.values = values, .capacities = {0, 0}}), "no item has a seat");
  EXPECT_TRUE(mentions(refusal({.values = values, .capacities = {SIZE_MAX, 2}}), "past the limit"));
  EXPECT_TRUE(mentions(refusal({.values = values, .forbidden = {{0, 2}}}), "agent 0 and item 2 is outside"));
  EXPECT_TRUE(mentions(refusal({.values = values, .forbidden = {{2, 0}}}), "agent 2 and item 0 is outside"));
  EXPECT_EQ(refusal({.values = values, .agent_names = {"Ann"}}), "there are 1 names for 2 agents");
  EXPECT_EQ(refusal({.values = values, .item_names = {"a", "a"}}), "two items are named 'a'");
  EXPECT_EQ(refusal({.values = values, .rankings = {{1, 0}}}), "there are 1 rankings for 2 agents");
  EXPECT_TRUE(mentions(refusal({.values = values, .rankings = {{1, 0}, {1, 7}}}), "'agent 1' lists item 7"));
  EXPECT_TRUE(mentions(refusal({.values = values, .minimize = true, .rankings = {{1, 0}, {0, 1}}}),
                       "'agent 0' puts 'item 1' above 'item 0'"));
}

TEST(Problem, WhatHasNoAnswerIsRefused) {
  const Problem crowded({.values = {{1, 2}, {3, 4}}, .forbidden = {{0, 0}, {0, 1}}, .agent_names = {"Ann", "Bo"}});
  EXPECT_EQ(crowded.infeasibility()->agents, std::vector{Agent(0)});
  EXPECT_TRUE(mentions(thrown_by<InputError>([&] { allocate(crowded); }), "forbidden to 'Ann'"));
  const Problem scarce({.values = {{1}, {2}}, .forbidden = {{1, 0}}});
  EXPECT_EQ(allocate(scarce).matching, (ByAgent<std::optional<Item>>{Item(0), std::nullopt}));
  EXPECT_TRUE(mentions(thrown_by<InputError>([&] { allocate(scarce, {.payments = true}); }), "not defined"));
}

TEST(Problem, ACertificateIsHeldAgainstItsOwnProblem) {
  std::istringstream file("name,a,b\nAnn,4,9\nBo,5,7\n");
  const Problem problem = read_problem(file, "costs.csv", {.minimize = true});
  std::ostringstream certificate;
  allocate(problem, {.certificate = &certificate});
  const auto verified_for = [&](const Problem& claimed) {
    std::istringstream text(certificate.str());
    return verify_allocation(claimed, text);
  };
  EXPECT_EQ(verified_for(problem).shares->welfare, 11);
  const VerifiedAllocation other = verified_for(Problem({.values = {{4, 9}, {5, 7}}}));
  EXPECT_FALSE(other.shares);
  EXPECT_EQ(other.verification.reason, Verification::Reason::kOtherInstance);
}

TEST(Problem, AnUnknownWordIsNoReadingOption) {
  std::istringstream file("1,2\n");
  EXPECT_TRUE(mentions(thrown_by<InputError>([&] { read_problem(file, "f", {.header = "true"}); }),
                       "--header takes one of 'auto yes no', not 'true'"));
}

TEST(Problem, ProgressCanEndARun) {
  const Problem problem({.values = std::vector(10, std::vector<Value>{9, 8, 7, 6, 5, 4, 3, 2, 1, 0})});
  const auto stop = [](const std::string& text) { throw std::range_error(text); };
  EXPECT_TRUE(mentions(thrown_by<std::range_error>([&] { allocate(problem, {.progress = stop}); }), "64 queries"));
}

}  // namespace
}  // namespace seriatim
