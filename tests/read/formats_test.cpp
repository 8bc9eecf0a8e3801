#include "read/reading.hpp"

namespace seriatim::reading {
namespace {

TEST(JsonProblem, TheSampleOfVersionOneOpens) {
  const Problem problem = read_problem(SERIATIM_INSTANCE_SAMPLE);
  EXPECT_EQ(shown(problem), "a,b,c|Ann:9,0.5,0.25|Bo:10,8,8");
  EXPECT_EQ(Reduction::of(problem).instance().ranking(Agent(1)), (Ranking{Item(0), Item(2), Item(1)}));
  EXPECT_TRUE(problem.notes().empty());
  EXPECT_EQ(problem.model_note(), "");
}

TEST(JsonProblem, ReadsEveryShapeExactly) {
  expect_table("\uFEFF [[0.1, 18446744073709551617], [-3, 1.234]]", "0.1,18446744073709551617|-3,1.234");
  expect_table("[[-9223372036854775808, 9223372036854775807, 9223372036854775808]]",
               "-9223372036854775808,9223372036854775807,9223372036854775808");
  expect_table("[[1, 2], [2, 1]]", "9,4|4,9", {.scores = "9,4"});
  expect_table(R"({"values": [[1e400]]})", '1' + std::string(400, '0'));
  expect_table(R"({"items": [101, "b"], "version": 1, "rankings": null, "values": [[null, "x"]]})", "101,b|7,x",
               {.missing = "7"});
  expect_note(R"({"ranking": {"values": [[5]]}, "values": [[1]]})", "1\nf: these keys are ignored: 'ranking'");
  const Problem costs = read(R"({"rankings": [[2, 1]], "values": [["inf", 3, 3]]})", {.minimize = true});
  EXPECT_EQ(Reduction::of(costs).instance().ranking(Agent(0)), (Ranking{Item(2), Item(1), Item(0)}));
}

TEST(JsonProblem, FaultsHaveAPlaceAndACause) {
  const auto ranked = [](const char* rankings) {
    return concat("{\"values\": [[9, 1]],\n\"rankings\": ", rankings, '}');
  };
  expect_refusal(
      ranked("[[1, 0]]"),
      "f:2:14: the ranking of agent 0 disagrees with her values: it puts item 1 (value 1) above item 0 (value 9)");
  expect_refusal(ranked("[[0, 1]]"), "item 0 (cost 9) above item 1 (cost 1)", {.minimize = true});
  expect_refusal(ranked("[[0, 0]]"), "lists item 0 twice");
  expect_refusal(ranked("[[1, 2]]"), "lists item 2, which does not exist");
  expect_refusal(ranked("[[0]]"), "leaves out item 1");
  expect_refusal(ranked("[[0, -1]]"), "f:2:18: expected the index of an item");
  expect_refusal(ranked("[]"), "\"rankings\" lists 0, but \"values\" has 1 row");
  expect_refusal(R"({"values": [["x", 1]], "rankings": [[0, 1]]})", "item 0 (forbidden) above");
  expect_refusal("[[1, 2],\n [3]]", "f:2:2: ragged rows: this one has 1 value, but the first has 2");
  expect_refusal("[[1, NaN]]", "f:1:6: not valid JSON");
  expect_refusal("[[1, 2]", "unexpected end of input");
  expect_refusal("[[1, true]]", "f:1:6: expected a number, not true or false");
  expect_refusal("[[1, [2]]]", "expected a number, not an array");
  expect_refusal("[[null]]", "--missing");
  expect_refusal(R"([["1,234"]])", "'1,234' is not a number");
  expect_refusal("[[1e999999999]]", "f:1:3: '1e999999999' has an exponent beyond the limit");
  expect_refusal("[[" + std::string(5000, '9') + "]]", "put it in quotes");
  expect_refusal(R"({"values": [1, 2]})", "expected an array for each row");
  expect_refusal(R"({"values": [[]]})", "there are no values");
  expect_refusal("{}", "the key \"values\" is missing");
  expect_refusal(R"({"values": [[1]], "values": [[2]]})", "f:1:19: the key \"values\" appears twice");
  expect_refusal(R"({"values": [[1]], "agents": ["a", "b"]})", "\"agents\" lists 2");
  expect_refusal(R"({"version": 2, "values": [[1]]})", "only version 1");
  expect_refusal("{\"values\": [[1]], \"a\": " + std::string(100'000, '['), "nested deeper than the limit of 64");
  expect_refusal("[[1, 2], [3, 4]]", "past the limit of 3 cells", {.limits = {.cells = 3}});
  expect_refusal("[[1]]", "--header does not apply, since the file is read as json", {.header = "yes"});
}

TEST(Orlib, LinesMayWrapAnywhere) {
  expect_table(" 2\r\n 9 1 10\r\n 8\r\n", "9,1|10,8", {.minimize = true});
  expect_table("2\n9\n1\n10\n8\n", "9,1|10,8");
  expect_table("2\n9\n1\n10\n8\n", "2|9|1|10|8", {.format = "csv"});
  expect_table("2 9 1 10 8", "9,1|10,8", {.format = "orlib"});
  expect_note("2\n9 1\n10 8\n", "usually costs, yet more is taken to be better");
  expect_table("4\n1 1 5\n2 2 6\n3 4 7\n4 3 8\n", "1,2,3,4|1:5,x,x,x|2:x,6,x,x|3:x,x,x,7|4:x,x,8,x",
               {.missing = "forbid"});
  expect_refusal("4\n1 1 5\n5 2 6\n", "f:3:1: expected a number from 1 to 4");
  expect_refusal("2\n9 1\n10\n", "f:3:1: an OR-Library file that starts with 2 has 4 more numbers, but this one has 3");
  expect_refusal("2\n9 1\n10 8 7\n", "but this one has 5");
  expect_refusal("2\n9 1\n10 z\n", "f:3:2: 'z' is not a number");
  expect_refusal("1000000000\n1 2\n", "f:1:1: more agents than the limit");
}

std::string preflib(const std::string& type, const std::string& rest) {
  return concat("# DATA TYPE: ", type, "\n# NUMBER ALTERNATIVES: 3\n# ALTERNATIVE NAME 1: a: first\n",
                "# ALTERNATIVE NAME 2: b\n", rest);
}

TEST(Preflib, ScoresFollowTheClasses) {
  const std::string items = "a: first,b,alternative 3|";
  expect_table(preflib("soc", "2: 3,1,2\n"), items + "voter 1:2,1,3|voter 2:2,1,3");
  expect_table(preflib("toc", "1: {3, 2}, 1\n"), items + "voter 1:2,3,3");
  expect_table(preflib("cat", "# NUMBER CATEGORIES: 4\n1: {},2,{},{3}\n"), items + "voter 1:0,3,1");
  const std::string partial = preflib("soi", "1: 2,1\n");
  expect_table(partial, items + "voter 1:2,3,0");
  expect_note(partial, "a first choice is worth 3, each later one 1 less, and an unlisted one 0");
  expect_table(partial, items + "voter 1:2,3,x", {.missing = "forbid"});
  expect_table(partial, items + "voter 1:2,1,4", {.minimize = true});
  expect_table(partial, items + "voter 1:0,10,0", {.scores = "10"});
  expect_refusal(partial, "--scores must not rise", {.scores = "1,2"});
  expect_refusal(partial, "--scores takes numbers", {.scores = "5,,1"});
  expect_refusal(partial, "gives an unlisted alternative no cost", {.minimize = true, .scores = "1,4"});
}

TEST(Preflib, FaultsHaveAPlaceAndACause) {
  expect_refusal(preflib("soi", "1: 1,4\n"), "f:5:6: expected an alternative from 1 to 3, not '4'");
  expect_refusal(preflib("soi", "1: 0\n"), "f:5:4: expected an alternative");
  expect_refusal(preflib("toi", "1: 1,{2,1}\n"), "f:5:9: alternative 1 is listed twice");
  expect_refusal(preflib("toi", "1: {1,2\n"), "expected '}', not the end of the line");
  expect_refusal(preflib("soi", "1,2,3\n"), "f:5:2: expected ':'");
  expect_refusal(preflib("soc", "1: 1,2\n"), "alternative 3 is missing");
  expect_refusal(preflib("cat", "1: 1\n"), "'# NUMBER CATEGORIES: ...' is missing");
  expect_refusal(preflib("cat", "# NUMBER CATEGORIES: 1\n1: 1,2\n"), "more choices than the 1");
  expect_refusal(preflib("soi", "# NUMBER VOTERS: 3\n2: 1\n"), "announces 3 voters, but the lines hold 2");
  expect_refusal(preflib("soi", "# NUMBER ALTERNATIVES: 4\n2: 1\n"), "contradicts line 2");
  expect_refusal(preflib("wmd", "1,2,1.0\n"), "but not 'wmd'");
  expect_refusal(preflib("soi", ""), "there are no voters");
  expect_refusal(preflib("soi", "1000000000: 1\n"), "expected a number of voters from 1 to 1000000");
  expect_refusal(preflib("soi", "1000: 1\n"), "past the limit of 2999 cells", {.limits = {.cells = 2999}});
  expect_refusal(preflib("soi", "# ALTERNATIVE NAME 0: z\n1: 3\n"), "expected an alternative from 0 to 2");
  expect_refusal("2\n1,a\n2,b\n3,3,1\n2,1,2\n", "announces 3 voters, but the lines hold 2");
}

TEST(JsonProblem, CapacitiesAndDictionaries) {
  expect_table(R"({"values": [[9, 1], [8, 2]], "items": ["a", "b"], "capacities": [2, 0]})",
               "a (seat 1),a (seat 2)|9,9|8,8");
  expect_refusal(R"({"values": [[9, 1]], "capacities": [2]})", "\"capacities\" lists 1");
  expect_refusal(R"({"values": [[9]], "capacities": [0.5]})", "seats are a whole number");
  expect_refusal(R"({"values": [[9]], "capacities": [1]})", "the file has its own", {.capacities = "c"});
  expect_table(R"({"Ann": {"a": 0.1}, "Bo": {"b": "x", "a": 2}})", "a,b|Ann:0.1,7|Bo:2,x", {.missing = "7"});
  expect_refusal(R"({"Ann": {"a": 1}, "Ann": {"b": 1}})", "the key 'Ann' appears twice");
  expect_refusal(R"({"Ann": {"a": 1}, "Bo": ["a"]})", "f:1:25: the key \"values\" is missing");
}

TEST(MatrixMarket, IsReadInEachOfItsForms) {
  const std::string start = "%%MatrixMarket matrix ";
  expect_table(start + "array real general\n2 2\n1\n2.5\n3\n4\n", "1,2|1:1,3|2:2.5,4");
  expect_table(start + "array integer symmetric\n2 2\n5\n7\n9\n", "1,2|1:5,7|2:7,9");
  expect_table(start + "coordinate pattern symmetric\n% note\n2 2 1\n2 1\n", "1,2|1:0,1|2:1,0");
  expect_refusal(start + "coordinate real general\n2 2 1\n2 1 5\n", "--missing", {.minimize = true});
  expect_refusal(start + "coordinate real general\n2 2 2\n2 1 5\n",
                 "f:2: this line announces 2 entries, but there are 1");
  expect_refusal(start + "coordinate real general\n2 2 1\n3 1 5\n", "f:3:1: expected a number from 1 to 2");
  expect_refusal(start + "coordinate complex general\n", "of Matrix Market files, only");
}

TEST(Dimacs, ArcsLeadFromAgentsToItems) {
  const ReadingOptions costs{.minimize = true};
  expect_table("p asn 4 3\nn 2\nn 4\na 2 1 5\na 4 1 6\na 4 3 7\n", "1,3|2:5,x|4:6,7", costs);
  expect_refusal("p asn 2 1\nn 1\na 2 1 5\n", "f:3: an arc must lead from", costs);
  expect_refusal("p asn 2 2\nn 1\na 1 2 5\n", "announces 2 entries", costs);
  expect_refusal("p asn 2 1\nn 1\na 1 2\n", "expected 4 words", costs);
}

}  // namespace
}  // namespace seriatim::reading
