// Holds each entry of the list of doubts to its example, and the table in docs/files.md to the list.
#include <fstream>
#include <regex>

#include "read/doubts/rules.hpp"
#include "read/options.hpp"
#include "read/reading.hpp"

namespace seriatim::reading {
namespace {

std::string text_of(const std::string& path) {
  std::ostringstream text;
  text << std::ifstream(SERIATIM_SOURCE "/" + path, std::ios::binary).rdbuf();
  return text.str();
}

std::string file_of(std::string_view example) {
  if (example.ends_with(".xlsx")) return text_of(concat("tests/read/cases/", example));
  return std::regex_replace(std::string(example), std::regex(" / "), "\n") + '\n';
}

/// The longest run of the cause that has nothing to fill in.
std::string wording_of(const Rule& rule) {
  std::string_view cause = rule.message.substr(0, rule.message.find(';'));
  std::string_view longest;
  for (; !cause.empty(); take_until(cause, '}'))
    longest = std::ranges::max(longest, take_until(cause, '{'), {}, &std::string_view::size);
  return std::string(longest);
}

TEST(Doubts, EachIsRaisedByItsExampleWithItsOutcomeAndSomeOfItsAdvice) {
  const Scratch scratch;
  for (const Rule& rule : all_rules()) {
    ReadingOptions options = with_options({}, rule.example_options);
    if (!rule.example_capacities.empty()) options.capacities = scratch.file("c", file_of(rule.example_capacities));
    std::istringstream verdict(verdict_on(file_of(rule.example), options, true));
    std::string message;
    while (std::getline(verdict, message) && message.find(wording_of(rule)) == std::string::npos) continue;
    SCOPED_TRACE(concat(rule.name, ": ", verdict.str()));
    EXPECT_TRUE(message.starts_with(rule.outcome == Outcome::kRefusal ? "refused: " : "warning: "));
    EXPECT_TRUE(mentions(message.substr(0, message.find(" [warning")), wording_of(rule)));
    EXPECT_EQ(message.find(", say --") != std::string::npos, rule.message.find(", say ") != std::string::npos);
  }
}

TEST(Doubts, NoneIsRaisedByAPlainFile) {
  for (const char* const text : {"Name,Kiln,Loom\nAnn,7,2\nBo,6,5\n", "Name,Choice 1,Choice 2\nAnn,a,b\nBo,b,c\n"})
    EXPECT_EQ(read(text).warnings(), Texts()) << text;
}

TEST(Doubts, TheManualListsThemAll) {
  std::string table = "| Name | Sign | Outcome |\n|---|---|---|\n";
  for (const Rule& rule : all_rules())
    table += concat("| ", rule.name, " | ", rule.sign,
                    rule.outcome == Outcome::kRefusal ? " | Refused |\n" : " | Warning |\n");
  EXPECT_NE(text_of("docs/files.md").find(table + '\n'), std::string::npos) << "docs/files.md should have:\n" << table;
}

TEST(Advice, ThatWouldNotWorkIsNotGiven) {
  const auto refusal = [](const std::string& text) { return verdict_on(text, {}, false); };
  EXPECT_TRUE(mentions(refusal("name,a\nAnn,1\n,2\n"), "say --ignore @line3"));
  // The next row has no name either.
  EXPECT_EQ(refusal("name,a\nAnn,1\n,2\n,3\n").find("@line3"), std::string::npos);
  // Read as choices, these would list every item twice.
  EXPECT_EQ(refusal("Name,a,b\nAnn,High,High\nBo,Low,Low\nCy,Low,Low\n").find("--layout choices"), std::string::npos);
  EXPECT_TRUE(
      mentions(refusal("Name,Cost [a],Cost [b]\nAnn,1,2\nBo,1/0,2\nCy,2,1/0\n"), "f:3:2: '1/0' divides by zero"));
}

TEST(Advice, SaysWhenItReplacesAnOption) {
  expect_note("Name,a,b\nAnn,1,\nBo,,1\n", "say --missing forbid instead", {.minimize = true, .missing = "0"});
}

TEST(Advice, IsNotTriedOnALargeFile) {
  const std::string padding(Input::kMostKept, '\n');
  expect_refusal("name,a\nAnn,1\n,2\n,3\n" + padding, "say --ignore @line3");
  expect_table("name,a\nAnn,1\n" + padding + "Bo,2\n", "a|Ann:1|Bo:2");
}

TEST(Columns, AreAccountedForWhereverTheirOnlyEntryIs) {
  std::string text = "Name,Choice 1,Choice 2,placed\n";
  for (int row = 0; row < 1100; ++row) text += concat("s", row, row % 2 == 0 ? ",a,b,\n" : ",b,a,\n");
  EXPECT_EQ(read(text, {.seats = "even"}).warnings(), Texts());
  expect_note(text + "last,a,b,a\n", "the column 'placed' is left out", {.seats = "even"});
  expect_note(text + "last,a,b,a\n", "the column 'placed' is left out", {.values_in = {"@2-3"}, .seats = "even"});
}

TEST(Rows, OfSeatsOrTotalsAreDoubtedEvenWhereTheValuesAreNamed) {
  expect_note("Name,a,b\nAnn,7,2\nBo,6,5\nCapacity,1,2\n", "say --seats-in Capacity", {.values_in = {"@2-3"}});
}

}  // namespace
}  // namespace seriatim::reading
