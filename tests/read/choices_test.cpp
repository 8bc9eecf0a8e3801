#include "read/reading.hpp"

namespace seriatim::reading {
namespace {

const std::string kHeader = "Name,First choice,Second choice\n";
const ReadingOptions kRanks = {.minimize = true, .missing = "forbid"};

TEST(Choices, AreScoredAsPreflibsRankingsAre) {
  const std::string text = kHeader + "Ann,Kiln,Loom\nBo,Forge\n";
  expect_table(text, "Kiln,Loom,Forge|Ann:3,2,0|Bo:0,0,3");
  expect_table(text, "Kiln,Loom,Forge|Ann:1,2,4|Bo:4,4,1", {.minimize = true});
  expect_table(text, "Kiln,Loom,Forge|Ann:9,x,x|Bo:x,x,9", {.missing = "forbid", .scores = "9"});
  expect_refusal(text, "--scores must not rise", {.scores = "1,2"});
  expect_refusal(text, "--scores gives an unlisted item no cost", {.minimize = true, .scores = "1,2"});
  expect_refusal(text, "--scores takes numbers such as 5,3,1", {.scores = "a=1"});
  expect_note(text, "warning: f: a blank or unlisted item counts as 0", {.minimize = true, .missing = "0"});
}

TEST(Choices, GapsAndRepeatsKeepTheirPlaces) {
  expect_table(kHeader + "Ann,,Loom\nBo,Kiln,kiln\n", "Loom,Kiln|Ann:2,x|Bo:x,1", kRanks);
  expect_note(kHeader + "Ann,,Loom\nBo,Kiln,kiln\n", "warning: f: an item is listed twice by 'Bo'");
  expect_note(kHeader + "Ann,Kiln,Loom\nBo,-,No preference\n",
              "warning: f: 'Bo' (line 3) is without any value or choice");
  expect_table(kHeader + "Ann,Kiln,Loom\nBo,Forge,Kiln\n", "Loom,Forge|Ann:2,x|Bo:x,1",
               {.minimize = true, .missing = "forbid", .ignore = {"kiln"}});
  expect_refusal(kHeader + "Ann,,\n", "f", {.layout = "choices"});
}

TEST(Choices, TypingDoesNotMakeNewItemsInSilence) {
  expect_table(kHeader + "Ann,Écriture,Room 1 2\nBo,room 12,éCRI TURE\n",
               "Écriture,Room 1 2,room 12|Ann:1,2,x|Bo:2,x,1", kRanks);
  expect_note(kHeader + "Ann,Forge,Kiln\nBo,Kiln,Forge\nCy,Froge,Kiln\n",
              "warning: f: 'Froge' (line 4) and 'Forge' are read as different items");
  expect_note(kHeader + "Ann,3,1\nBo,Room 3,1\n", "'Room 3' (line 3) and '3' are read as different items");
  EXPECT_TRUE(read(kHeader + "Ann,Room A,Lab 1\nBo,Room B,Lab 2\n").warnings().empty());
}

TEST(Choices, TheCapacitiesAreTheListOfItems) {
  const Scratch scratch;
  const ReadingOptions options{.capacities = scratch.file("c", "item,seats\nWheel,1\nLOOM,1\nKiln,1\n")};
  expect_table(kHeader + "Ann,kiln,Loom\nBo,Loom\n", "Wheel,LOOM,Kiln|Ann:0,2,3|Bo:0,3,0", options);
  expect_refusal(kHeader + "Ann,Kiln,Loom\nBo,Loom,Klin\n",
                 "f:3:3: 'Klin' is not among the items that have capacities, though 'Kiln' is", options);
}

TEST(Choices, InPlainTextAndJson) {
  for (const char* const text :
       {"Ann: Kiln, Loom\nBo: Loom, Kiln\n", "Ann,Kiln;Loom\nBo,Loom;Kiln.\n", "Ann Kiln Loom\nBo Loom Kiln\n",
        "Ann;Kiln;Loom\nBo;Loom;Kiln\n", "who;order\nAnn;1. Kiln, 2. Loom\nBo;1. Loom, 2. Kiln\n",
        R"({"Ann": ["Kiln", "Loom"], "Bo": ["Loom", "Kiln"]})"}) {
    expect_table(text, "Kiln,Loom|Ann:2,1|Bo:1,2");
  }
  expect_table("who,order\nAnn,a > b = c\nBo,c > a\n", "a,b,c|Ann:3,2,2|Bo:2,0,3");
  expect_table("Ann Lee Kiln Loom\nBo Kim Loom Kiln\n", "Kiln,Loom|Ann Lee:2,1|Bo Kim:1,2");
  expect_table("name,wishes\nAnn,1;2;3\nBo,3;1\n", "1,2,3|Ann:3,2,1|Bo:2,0,3");
  expect_table("Spring\n\nwho\twishes\nAnn\t1,2,3\nBo\t3,1,2\n", "1,2,3|Ann:3,2,1|Bo:2,1,3");
  expect_table(R"({"Ann": [7, 8]})", "7,8|Ann:2,1", {.layout = "choices"});
}

TEST(Choices, TwoLikelyReadingsAreRefusedOrWarnedOf) {
  expect_refusal("Name,a,b\nAnn,High,Low\nBo,Low,High\n", "--scores 'High=N,Low=N'");
  expect_refusal("Name,a,b\nAnn,Kiln,Loom\nBo,Loom,Kiln\n", "--layout choices");
  expect_refusal("1,2,3\n2,3,1\n", "say --names yes; for choices, say --names no", {.layout = "choices"});
  expect_table("1,2,3\n2,3,1\n", "2,3,1|1:3,2,0|2:0,3,2", {.layout = "choices", .names = "yes"});
  expect_refusal("Name,Am first choice,Pm first choice,Am second choice\nAnn,a,b,c\n",
                 "'Pm first choice' has as good a claim");
  expect_refusal("Name,Order these,Order those\nAnn,a;b,c;d\nBo,b;a,d;c\n", "to read the later, say --ignore @2");
  expect_refusal(R"({"Ann": [7, 8]})", "--layout choices");
  expect_note("Name,Choice 1,Choice 2\nAnn,5,5\nBo,0.5,1\n", "if they are items, say --layout choices");
  expect_note("Ann,11,12,13\nBo,11,14,12\nCy,12,11,14\nDi,11,13,14\n", "say --layout choices; if they are values");
  expect_table("Choice,Ann,Bo\nFirst choice,a,a\nSecond choice,b,c\n", "a,b,c|Ann:3,2,0|Bo:3,0,2");
  expect_note("Name,Ann,Bo\nChoice 1,3,1\nChoice 2,1,4\nTotal,4,5\nLate,2,3\n", "say --layout choices-down");
  expect_refusal("Name,a,b\nAnn,5 - Keen,5 - Keen\nBo,1 - No,5 - Keen\n", "--scores '1 - No=1,5 - Keen=5'");
  expect_refusal("student,choice,project\nAnn,1,a\nAnn,2,b\nBo,2,a\nBo,1,b\n", "'choice' speaks of ranks");
  expect_note("Name,Max shifts,Mon,Tue\nAnn,2,7,2\nBo,1,6,5\n", "say --ignore 'Max shifts'");
  expect_table("Name,Option 1,Option 2\nAnn,7,3\nBo,4,9\n", "Option 1,Option 2|Ann:7,3|Bo:4,9");
}

TEST(Choices, AFirstChoiceThatEndsANameIsDoubted) {
  const ReadingOptions options{.layout = "choices"};
  expect_note("Ann 3;1;2\nBo 1;2;3\nCy 2;1;3\n", "say --separator space", options);
  expect_note("101,3;1;2\n102,1;2;3\n103,2;1;3\n", "say --separator comma", options);
  EXPECT_EQ(read("Team 1;1;2\nTeam 2;2;3\nTeam 3;1;3\n", options).warnings().size(), 0U);
}

TEST(Scores, GiveWordsAndRanksTheirWorth) {
  expect_table("name,a,b\nAnn,very GOOD,3\nBo,1 = poor,no\n", "a,b|Ann:0.5,3|Bo:-1,x",
               {.scores = "Very good=1/2,1 = poor=-1,no=forbid"});
  expect_table("name,a,b,c\nAnn,2nd,#1,\nBo,1,3,2\n", "a,b,c|Ann:4,9,0|Bo:9,0,4", {.scores = "9,4"});
  expect_table("name,a,b\nAnn,x,\nBo,,x\n", "a,b|Ann:1,0|Bo:0,1", {.missing = "0", .scores = "x=1"});
  expect_note("name,a,b\nAnn,x,\nBo,,x\n", "say --scores x=1", {.missing = "0"});
  expect_note("name,a,b\nAnn,1st,2nd\n", "a second choice is better", {.scores = "1st=1,2nd=2"});
  expect_refusal("name,a,b\nAnn,0.5,1\n", "f:2:2: '0.5' is not a rank", {.scores = "9,4"});
  expect_refusal("name,a,b\nAnn,1,2\n", "--scores gives rank 2 no cost", {.minimize = true, .scores = "1"});
  expect_refusal("1\n", "--scores lists 'A' twice", {.scores = "a=1,A=2"});
  expect_refusal("1\n", "--scores needs a number or x", {.scores = "a=1,b=much"});
}

TEST(Options, ThatPointAtNothingOrContradictEachOtherAreRefused) {
  const std::string text = "name,a,b\nAnn,9,1\nBo,10,8\n";
  expect_refusal(text, "--ignore 'c' names no column or row; the first row has 'name', 'a', 'b'", {.ignore = {"c"}});
  expect_refusal(text, "--ignore '@line9' names no", {.ignore = {"@line9"}});
  expect_refusal(text, "--values-in '@4' names no column", {.values_in = {"@4"}});
  expect_refusal(text, "another option has taken", {.ignore = {"a"}, .values_in = {"a"}});
  expect_refusal(text, "--seats-in names a column", {.layout = "table", .seats_in = "a"});
  expect_refusal(text, "--items-in does not apply", {.layout = "table", .items_in = {"a"}});
  expect_refusal(text, "--minimize and --maximize contradict", {.minimize = true, .maximize = true});
  expect_refusal(text, "--header and --header-rows contradict", {.header = "no", .header_rows = 2});
  expect_refusal(text, "--capacities-sheet does not apply", {.capacities_sheet = "s"});
  expect_refusal("9,1\n10,8\n", "--repeats needs a column that names the agents", {.repeats = "latest"});
  expect_refusal(kHeader + "Ann,a,b\n", "--ignore 'c' names nothing", {.ignore = {"c"}});
  for (const char* const seats : {"0", "-1", "many", "1000001"})
    expect_refusal(text, "--seats takes 'even' or a number", {.seats = seats});
  expect_refusal("[[1]]", "--ignore does not apply", {.ignore = {"a"}});
}

TEST(Options, ChooseRowsAndColumns) {
  const std::string text = "name,a,b\nAnn,9,1\nBo,10,8\n";
  expect_table(text, "b,a|Bo:8,10", {.ignore = {"ann"}, .values_in = {"b", "a"}});
  expect_table(text, "Ann,Bo|a:9,10|b:1,8", {.layout = "transposed"});
  expect_table("Ann,9,1\nBo,10,8\n", "Bo:10,8", {.ignore = {"Ann"}});
  expect_table("n,a\nA,1\nB,1\nC,1\nD,ill\nE,ill\nF,1\nG,1\nH,1\nI,1\nJ,1\nK,1\n",
               "a|A:1|B:1|C:1|F:1|G:1|H:1|I:1|J:1|K:1", {.ignore = {"D", "E"}});
  expect_table("Ann,,5\nBo,,7\n", "Ann:5|Bo:7", {.missing = "0", .ignore = {"@2"}});
  expect_table("Room,101,205\nAnn,9,1\n", "205|Ann:1", {.ignore = {"101"}});
  expect_table("Ann,a,9\nAnn,b,1\nAnn,a,7\n", "a|Ann:7", {.ignore = {"b"}, .repeats = "latest"});
  expect_table("Ann,a,9\nAnn,b,1\nAnn,a,7\n", "a,b|Ann:9,1", {.repeats = "first"});
}

}  // namespace
}  // namespace seriatim::reading
