#include "write/result.hpp"
#include "read/reading.hpp"

namespace seriatim::reading {
namespace {

/// Agent 1 picks first and takes item 0; agent 0 takes item 1; any others get nothing.
Allocation allocation_for(const Problem& problem, const ByAgent<Value>& payments = {}) {
  Solution solution{.learner = Learner::kPaper,
                    .sequence = {Agent(1), Agent(0)},
                    .queries = 9,
                    .query_bound = 40,
                    .payments = payments};
  std::vector<Item> items = {Item(1), Item(0)};
  for (std::size_t agent = 2; agent < problem.agent_names().size(); ++agent) {
    solution.sequence.emplace_back(agent);
    items.emplace_back(2);
  }
  solution.matching = Matching(items);
  return Reduction::of(problem).allocation_of(solution);
}

TEST(Result, TextIsAlignedAndInert) {
  const Problem problem = read("name,a,\x1B[2J\n山田,9,1.5\nZoë,2,8\nCy,50,60\n", {.minimize = true});
  Allocation allocation = allocation_for(problem, {0, 51, 0});
  allocation.checks = {"one", "two"};
  allocation.payment_queries = 7;
  allocation.z3_matchings = {.summary = "no verdict"};
  std::ostringstream out;
  write_result_text(out, problem, allocation, count_choices(problem, allocation), 0.25);
  EXPECT_EQ(out.str(), R"(Order  Agent  Gets       Cost  Pays
    1  Zoë    a             2    -9
    2  山田   \x1b[2J     1.5   -60
    3  Cy     (nothing)     -     0

Welfare:  3.5 (total cost)
Choices:  2 first, 1 with nothing
Queries:  9 (bound: 40)
Payments: -69 in all (VCG, Clarke pivot), found with 7 further queries; a negative payment goes to the agent
Learner:  paper
Checks:   passed: one, two
Z3:       no verdict
Seconds:  0.250000
)");
}

TEST(Result, JsonUsesTheFilesColumnsAndUnits) {
  const Problem problem = read("name,a,\"b\"\"\"\nAnn,-9,-1/2\nBo,-2,-8\nCy,-50,-60\n");
  std::ostringstream out;
  Allocation allocation = allocation_for(problem);
  allocation.z3_sequences = {.verdict = CrossCheck::Verdict::kOptimal};
  allocation.z3_matchings = CrossCheck();
  write_result_json(out, problem, allocation, count_choices(problem, allocation));
  EXPECT_EQ(out.str(), R"({"learner": "paper", "sequence": [1, 0, 2], "matching": [1, 0, null], "welfare": "-5/2", )"
                       R"("queries": 9, "query_bound": "40", "checks": [], )"
                       R"("z3": {"sequences": "optimal", "matchings": "unknown"}, )"
                       R"("agents": ["Ann", "Bo", "Cy"], "items": ["a", "b\""], )"
                       R"("choices": {"by_place": [2], "unlisted": 0, "nothing": 1}})"
                       "\n");
}

TEST(Result, CsvHoldsNoFormulaAndLosesNoName) {
  const Problem problem = read("name,@a,007\n=1+1,1,1/3\n\"b;-\"\"c\",-2,-8\nZoë,-50,-60\n12,-70,-70\n");
  std::ostringstream out;
  write_result_csv(out, problem, allocation_for(problem));
  EXPECT_EQ(out.str(),
            "\uFEFForder,agent,item,value\r\n1,\"b;'-\"\"c\",\"'@a\",-2\r\n2,\"'=1+1\",\"'007\",'1/3\r\n"
            "3,\"Zoë\",,\r\n4,\"12\",,\r\n");
}

TEST(Result, InfeasibilityNamesThoseAtFault) {
  const Problem crowded = read("name,a,b,c,d\nAnn,1,x,x,x\nBo,1,2,3,4\nCy,2,x,x,x\n");
  std::ostringstream out;
  write_infeasibility_text(out, *crowded.infeasibility());
  write_infeasibility_json(out, *crowded.infeasibility());
  const std::string reason = "'Ann' and 'Cy' may take only 'a': 2 agents for 1 seat";
  EXPECT_EQ(out.str(), concat("Infeasible: no full assignment exists, since ", reason,
                              ".\nWith --partial, as many as possible are seated.\n",
                              R"({"infeasible": {"agents": [0, 2], "items": [0], "reason": ")", reason, "\"}}\n"));
  EXPECT_THROW(allocate(crowded), InputError);
  expect_table("name,a,b\nAnn,x,x\nBo,1,2\n", "infeasible: every item is forbidden to 'Ann'");
  expect_table("name,a,b\nAnn,1,x\nBo,1,x\n",
               "infeasible: every seat must be filled, but 'b' is forbidden to every agent");
  expect_table("name,a,b\nAnn,1,2\nBo,x,x\nCy,x,x\n",
               "infeasible: every seat must be filled, but 'a' and 'b' may go only to 'Ann': 2 seats for 1 agent");
}

TEST(Result, AForbiddenPairIsNeverPrinted) {
  const Problem problem = read("1,x\n2,3\n");
  EXPECT_THROW(allocation_for(problem), InvariantViolation);
}

}  // namespace
}  // namespace seriatim::reading
