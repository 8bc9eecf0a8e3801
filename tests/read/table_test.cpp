#include "read/reading.hpp"

namespace seriatim::reading {
namespace {

using namespace std::string_literals;

const std::string kClean = "name,a,b\nAnn,9,1\nBo,10,8\n";
const std::string kTable = "a,b|Ann:9,1|Bo:10,8";

std::string widened(const std::string& ascii, std::size_t width, std::size_t position) {
  std::string wide(ascii.size() * width, '\0');
  for (std::size_t at = 0; at < ascii.size(); ++at) wide[(at * width) + position] = ascii[at];
  return wide;
}

TEST(Table, EveryWayOfSavingGivesTheSameTable) {
  for (const std::string& text : {
           kClean,
           "\uFEFF" + kClean,
           "\xFF\xFE" + widened(kClean, 2, 0),
           "\xFE\xFF" + widened(kClean, 2, 1),
           widened(kClean, 2, 0),
           widened(kClean, 2, 1),
           "\xFF\xFE\0\0"s + widened(kClean, 4, 0),
           kClean + "\x1A",
           "name,a,b\r\nAnn,9,1\r\nBo,10,8"s,
           "name,a,b\rAnn,9,1\rBo,10,8\r"s,
           "name,a,b\r\r\nAnn,9,1\r\r\nBo,10,8\r\r\n"s,
           "name;a;b\nAnn;9,0;1\nBo;10;8,00\n"s,
           "name\ta\tb\nAnn\t9\t1\nBo\t10\t8\n"s,
           "| name | a | b |\n|---|--:|--:|\n| Ann | 9 | 1 |\n| Bo | 10 | 8 |\n"s,
           "name  a  b\nAnn   9  1 \n Bo  10  8\n"s,
           "      a  b\nAnn   9  1\nBo   10  8\n"s,
           "\"a\",\"b\"\n\"Ann\",9,1\n\"Bo\",10,8\n"s,
           "sep=:\nname:a:b\nAnn:9:1\nBo:10:8\n"s,
           "\"name\",\"a\",\"b\"\n\"Ann\",\"9\",\"1\"\n\"Bo\", \"10\" ,\"8\"\n"s,
           " name , a ,b\u00A0\n Ann, 9, 1\n\tBo ,\u200B10 , 8 \n"s,
           "\n\n,,,,\n,name,a,,b,\n,Ann,9,,1,\n,,,,,\n\n,Bo,10,,8,\n,,,,,\n"s,
           "Room bids\n" + kClean,
           "Room bids,,\n,,\n" + kClean,
           "Bids, 2024\nExported,2024-05-01\n\n" + kClean,
           "2024\n" + kClean,
           "Bids for the year 2024\nname a b\nAnn 9 1\nBo 10 8\n"s,
           "# made by a script, do not edit\n" + kClean,
           ",a,b\nAnn,9,1\nBo,10,8\n"s,
           ",name,a,b\n0,Ann,9,1\n1,Bo,10,8\n"s,
           "id,name,a,b\n17,Ann,9,1\n4,Bo,10,8\n"s,
           "name,a,b,Total\nAnn,9,1,10\nBo,10,8,18\nTotal,19,9,28\n"s,
           "agent,item,value\nAnn,a,9\nBo,a,10\nBo,b,8\nAnn,b,1\n"s,
           "Ann;a;9\nAnn;b;1\nBo;a;10\nBo;b;8\n"s,
           ",who,what,much\n0,Ann,a,9\n1,Ann,b,1\n2,Bo,a,10\n3,Bo,b,8\n"s,
           "```csv\n" + kClean + "```\n",
           "Timestamp,Email,a,b\n9:00,Ann,9,1\n9:05,Bo,10,8\n"s,
           "a,b,name\n9,1,Ann\n10,8,Bo\n"s,
           "Timestamp,Email Address,Name,a,b,Notes\n2024-05-01 9:00,a@x,Ann,9,1,\n2024-05-01 9:05,b@x,Bo,10,8,late\n"s,
           "room,student,score\na,Ann,9\nb,Ann,1\na,Bo,10\nb,Bo,8\n"s,
           "Bids\nAnn,a,9\nAnn,b,1\nBo,a,10\nBo,b,8\n"s,
       }) {
    expect_table(text, kTable);
  }
}

TEST(Table, NamesKeepTheirText) {
  expect_table("name,\"a,\"\"1\"\"\",\"b\nc\"\n\"Lee, Ann\",1,2\n\"Big\" Al,3,4\n",
               "a,\"1\",b\nc|Lee, Ann:1,2|\"Big\" Al:3,4");
  expect_table("name,caf\xE9,\x80\nJos\xE9,1,2\n", "café,€|José:1,2");
  expect_note("name,a\nJos\xE9,1\n", "line 2 is not UTF-8, so the text is read as Windows-1252");
  expect_table("name,a\n\xDF\xED,1\n", "a|Ян:1", {.encoding = "windows-1251"});
  expect_table("Lee; Ann,1,2\n", "Lee; Ann:1,2");
  expect_table("Jose\u0301,a,1\nJos\u00E9,b,2\n", "a,b|José:1,2");
  expect_table("name,x,y\nNan,1,2\nx,3,4\nBo,5,6\n", "x,y|Nan:1,2|x:3,4|Bo:5,6");
  expect_table("name,a,a\nAnn,1,2\nAnn,3,4\nAnn (2),5,7\n", "a,a (2)|Ann:1,2|Ann (3):3,4|Ann (2):5,7");
  expect_note("name,a,b\nAnn,1,2\nAnn,3,4\n", "agents with one name are all kept");
  expect_note("Ann,a,1\nann,b,2\n", "'Ann' and 'ann' are read as different agents", {.missing = "0"});
  expect_note("Ann,Büro,1\nBo,Ｂuro.,2\n", "are read as different items", {.missing = "0"});
  expect_table("Ann\u00A0Lee,a,1\nAnn Lee,b,2\n", "a,b|Ann Lee:1,2");
  expect_note("name,a,b\nAnn,1,2\nTotal,3,4\n", "'Total' is kept like any other");
}

TEST(Table, ANoBreakSpaceAmongPlainOnesIsDoubted) {
  expect_table("Ann\u00A0Lee 1 2\nBo 3 4\n", "Ann Lee:1,2|Bo:3,4");
  expect_note("Ann\u00A0Lee 1 2\nBo 3 4\n", "on line 1 is read as one cell, since it has a no-break space");
  expect_note("Ann Kiln Loom\nBo Loom\u00A0Kiln\nCy Loom Kiln\n", "on line 2 is read as one cell");
  expect_note("Ann\u00A0Kiln\u00A0Loom\nBo Loom Kiln\nCy Loom Kiln\nDi Kiln Loom\n", "on line 1 is read as one cell");
  for (const char* text :
       {"Ann 1\u00A0234 2\nBo 3 4\n", "\"Ann\u00A0Lee\" 1 2\nBo 3 4\n", "Ann\u00A0Lee,1,2\nBo,3,4\n"})
    EXPECT_EQ(read(text).warnings(), std::vector<std::string>()) << text;
}

TEST(Table, SkippedLinesAreNotSearchedForNoBreakSpaces) {
  expect_table("\"An open quote\nAnn 1\u00A0234 2\nBo 3 4\n", "Ann:1234,2|Bo:3,4", {.skip_lines = 1});
  EXPECT_EQ(read("Our\u00A0bids\nAnn 5 2\nBo 3 4\n", {.skip_lines = 1}).warnings(), std::vector<std::string>());
}

TEST(Table, CharactersAndLineEndsSurviveTheEdgesOfPieces) {
  for (std::size_t padding = 65520; padding < 65540; ++padding) {
    const std::string start = "name,a\r\n" + std::string(padding - 8, ' ');
    expect_table(start + "\r\n😀é,1\r\n", "a|😀é:1");
    expect_refusal(start + "\r\nAnn,1\r\nBo,z\r\n", "f:4:2:");
  }
}

TEST(Table, OneStrayByteDoesNotSpoilUtf8) {
  expect_table("name,é\nJos\xE9,1\n", "é|José:1");
  expect_table("name,a\nO\x92Neil,1\nЯн,2\n", "a|O’Neil:1|Ян:2");
  expect_table("\uFEFFname,a\nJos\xE9,1\n", "a|José:1");
  expect_note("name,é\nJos\xE9,1\n", "warning: f: the text is UTF-8 but for stray bytes, the first on line 2");
}

TEST(Table, LegacyCodePagesAreDetected) {
  for (const auto& [bytes, name] : std::vector<std::pair<std::string, std::string>>{
           {"\300\355\355\340 \301\356\360\350\361\356\342\340", "Анна Борисова"},
           {"\341\316\316\301 \342\317\322\311\323\317\327\301", "Анна Борисова"},
           {"\200\255\255\240 \201\256\340\250\341\256\242\240", "Анна Борисова"},
           {"\325\305\316\260 \315\365\267\274", "张伟 王芳"},
           {"\261i\260\266 \244\375\252\332 \247\365\256R", "張偉 王芳 李娜"},
           {"\216R\223c \215\262\223\241", "山田 佐藤"},
           {"\261\350\271\316\274\366 \300\314\277\265\310\361", "김민수 이영희"},
           {"\303\351\376\361\343\357\362 \314\341\361\337\341", "Γιώργος Μαρία"},
           {"\343\345\343 \371\370\344 \356\371\344", "דוד שרה משה"},
           {"\263\257\247\323\251\372 \252L\262Q\252\342 \266\300\253\330\247\273", "陳志明 林淑芬 黃建宏"},
           {"\227\351\226\330", "鈴木"},
           {"\223c\222\206 \210\311\223\241", "田中 伊藤"},
           {"\315\365\267\274", "王芳"},
           {"\310\342\340\355 \316\353\345\343", "Иван Олег"},
           {"\260C \260F \305sa", "°C °F Åsa"},
           {"\243ukasz Ma\263gorzata", "Łukasz Małgorzata"},
           {"Ji\370\355 Dvo\370\341k \212\341rka R\371\236ena", "Jiří Dvořák Šárka Růžena"},
           {"Ay\376e \307a\360la \335brahim", "Ayşe Çağla İbrahim"},
           {"S\370ren Fran\347oise M\374ller", "Søren Françoise Müller"},
           {"Jos\216 M\237ller", "José Müller"},
       }) {
    expect_table("name,a\n" + bytes + ",1\n", "a|" + name + ":1");
  }
}

TEST(Table, BrokenTextIsRefused) {
  expect_refusal("name,a\n\x81,1\n", "f:2: the text is not valid Windows-1252", {.encoding = "Windows-1252"});
  expect_refusal("\xFF\xFE\x31\0\x32"s, "not valid UTF-16LE");
  expect_refusal("1,2,3,4,5,6\n3,4,5,6,7\0,8\n"s, "f:2: a zero byte");
  expect_refusal(kClean, "the encoding 'klingon' is unknown", {.encoding = "klingon"});
  expect_refusal("\xD0\xCF\x11\xE0...", "old .xls workbook");
  expect_refusal("name,a\n\"Ann,1\nBo,2\n", "f:2:1: the quote that opens this cell is never closed");
  expect_refusal("name,a\n\"Ann,1\n\"Bo\",2\n", "f:2:1: the quote");
}

TEST(Table, NumbersAsPeopleSpellThem) {
  expect_table("010,0.1,1e2,7/2,+3,.5,-0\n", "10,0.1,100,3.5,3,0.5,0");
  expect_table("\u22125,(2),１２,٣,'4,=\"6\",50%\n", "-5,-2,12,3,4,6,0.5");
  expect_table("$5,-$2,\"$1,200.50\"\n", "5,-2,1200.5");
  expect_table("1.234;2.500,5 €;1 000;1'000\n", "1234,2500.5,1000,1000");
  expect_table("1,234;0,5\n", "1.234,0.5");
  expect_table("1,234;0.5;12,34,567\n", "1234,0.5,1234567");
  expect_table("\"1,234\",5\n", "1234,5");
  expect_note("\"1,234\",5\n", "grouping thousands (overrule with --decimal comma)");
  expect_table("1.234,5\n", "1.234,5");
  expect_table("1.234\t5.678\n", "1.234,5.678");
  expect_table("1,5 2,5\n3,5 4\n", "1.5,2.5|3.5,4");
  expect_table("9007199254740993,100000000000000000000000000000000000000.1\n",
               "9007199254740993,100000000000000000000000000000000000000.1");
}

TEST(Table, AnUnclearDecimalMarkIsNeverGuessed) {
  for (const char* const text : {"1.234;5\n", "1,234;5\n", "1,234\t5\n", "1.234\t950\n"}) {
    expect_refusal(
        text,
        "is ambiguous: its mark may start decimals or group thousands; if a point starts decimals, say --decimal");
  }
  expect_table("1.234;5\n", "1234,5", {.decimal = "comma"});
  expect_table("1.234;5\n", "1.234,5", {.decimal = "point"});
  expect_refusal("1,5;2\n3;4.5\n", "f:2:2: '4.5' needs a decimal point, but '1,5' on line 1 needs a decimal comma");
  expect_refusal("1.234;2.345;0.345;1,5\n", "f:1:4: '1,5' needs a decimal comma");
  expect_refusal("1,5;2\n", "'1,5' is not a number with a decimal point", {.decimal = "point"});
  expect_refusal("$5,€4\n", "another currency");
}

TEST(Table, FaultyCellsAreNamedWithTheirPlace) {
  for (const char* const cell : {"high", "1O", "1.2.3", "1 2", "--1", "0x10", "#DIV/0!", "1e", "TRUE"}) {
    const std::string cause = concat(": '", cell, "' is not a number");
    expect_refusal(concat("name,a,b\nAnn,9,1\nBo,10,", cell), "f:3:3" + cause, {.missing = "0"});
    // Nowhere in a bare table may a faulty cell turn its row into a header, or its column into names.
    expect_refusal(concat(cell, ",2\n7,4"), "f:1:1" + cause);
    expect_refusal(concat("1,", cell, "\n7,4"), "f:1:2" + cause);
    expect_refusal(concat("1,2\n", cell, ",4"), "f:2:1" + cause);
    expect_refusal(concat("1,2,3\n4,", cell, ",6\n7,8,9"), "f:2:2" + cause);
    expect_refusal(concat("Ann,1,", cell, "\nBo,7,4"), "f:1:3" + cause);
    expect_refusal(concat("name,a,b\nAnn,", cell, ",1\nBo,7,4"), "f:2:2" + cause);
  }
  expect_refusal("name,a,b\nAnn,high,low\nBo,1,2\n", "f:2:2: 'high' is not a number");
  expect_refusal("1,2\n3,1/0\n", "f:2:2: '1/0' divides by zero");
  expect_refusal("1,\x1B[2J\n3,4\n", "'\\x1b[2J'");
  expect_refusal("1,inf\n3,4\n", "if these are costs, say --minimize");
  expect_refusal("1,-inf\n3,4\n", "cannot be a cost", {.minimize = true});
  expect_refusal("1,2,3\n4,5\n", "f:2:3: ragged rows: this one has 2 cells, but line 1 has 3", {.missing = "0"});
  expect_refusal("1,2\n3,4,5\n", "f:2:3: ragged rows: this one has 3 cells, but line 1 has 2");
  expect_refusal("name,a\nAnn,1,2\nBo,3,4\n", "f:2:3: ragged");
  expect_refusal("name,a,\nAnn,1,2\n", "f:1:3: the header has no name for this column");
  expect_refusal("name,a\nAnn,1\n,2\n", "f:3:1: this row has no name");
  expect_refusal("name,a,b\n", "there is a header, but no row");
  for (const char* const text : {"", " \n\n", "\uFEFF", ",,\n,,\n"}) expect_refusal(text, "the file is empty");
}

TEST(Table, BlanksNeedAMeaning) {
  expect_refusal("1,\n3,4\n", "f:1:2: the cell is blank; to rule such pairs out, say --missing");
  expect_refusal("1,NA\n3,4\n", "--missing");
  expect_table("nan,2\n3,NaN\n", "x,2|3,x", {.missing = "forbid"});
  expect_table("1,\n3,N/A\n", "1,-0.5|3,-0.5", {.missing = "-1/2"});
  expect_table("1,\nX,4\n", "1,x|x,4", {.missing = "forbid"});
  expect_table("1,,2\n,,\n3,,4\n", "1,0,2|0,0,0|3,0,4", {.missing = "0"});
  expect_table("name,a,b\nAnn,,\n,,\nBo,1,\n", "a,b|Ann:0,0|Bo:1,0", {.missing = "0"});
  expect_refusal("Ann,,\nBo,1,2\n", "say --skip-lines 1; if it is an agent, say --skip-lines 0", {.missing = "0"});
  expect_table("Ann,,\nBo,1,2\n", "Ann:0,0|Bo:1,2", {.missing = "0", .skip_lines = 0});
  expect_table("Ann,,\nBo,1,2\n", "Bo:1,2", {.missing = "0", .skip_lines = 1});
  expect_refusal("1,2\n", "--missing takes a number or 'forbid'", {.missing = "none"});
}

TEST(Layout, HeaderAndNamesAreFoundAndNoted) {
  expect_table("9,1\n10,8\n", "9,1|10,8");
  expect_note("9,1\n10,8\n", "the first row is read as values, the first column as values");
  expect_table("a,b\n9,1\n10,8\n", "a,b|9,1|10,8");
  expect_table("Ann,9,1\nBo,10,8\n", "Ann:9,1|Bo:10,8");
  expect_table("5\n", "5");
  expect_table(",a\nAnn,1\nBo,2\n", "a|Ann:1|Bo:2");
  expect_table(",0,1\n0,9,1\n1,10,8\n", "0,1|0:9,1|1:10,8");
  expect_table("StudentID \\ ProjectID,1,2\n1.0,9,1\n2.0,10,8\n", "1,2|1.0:9,1|2.0:10,8");
  expect_table("Student ID,a,b\n4711,9,1\n815,10,8\n", "a,b|4711:9,1|815:10,8");
  expect_table("name,101,Lab\nAnn,9,1\n007,10,8\n", "101,Lab|Ann:9,1|007:10,8");
  expect_table("Room,101,205\nAnn,9,1\nBo,10,8\n", "101,205|Ann:9,1|Bo:10,8");
  expect_table("Room,Desk\n9,1\n10,8\n", "Room,Desk|9,1|10,8");
  expect_table("Student A,9,1\nStudent B,10,8\n", "Student A:9,1|Student B:10,8");
}

TEST(Layout, ValuesThatCountUpStayValues) {
  expect_table("0,1,2\n1,0,1\n2,1,0\n", "0,1,2|1,0,1|2,1,0");
  expect_table("1,2,3,4\n5,6,7,8\n", "1,2,3,4|5,6,7,8");
  expect_table("Ann,1,2,3,4\nBo,2,1,4,3\n", "Ann:1,2,3,4|Bo:2,1,4,3");
  expect_table("a,b,c\n1,5,2\n2,0,7\n3,3,3\n", "a,b,c|1,5,2|2,0,7|3,3,3");
}

TEST(Layout, TwoLikelyReadingsAreRefusedAndOptionsSettleThem) {
  const std::string frame = "0,1,2\n1.5,7,3\n2,2,9\n8,1,1\n";
  expect_refusal(frame, "f:1: the first row may be values, or numbers that name the columns; for names, say --header");
  expect_table(frame, "0,1,2|1.5,7,3|2,2,9|8,1,1", {.header = "yes"});
  EXPECT_EQ(read(frame, {.header = "no"}).agent_names().size(), 4U);
  expect_refusal("Wer,101,205,310\nAnn,1,5,2\nBo,3,3,9\nCy,4,4,1\n", "say --header yes; for values, say --header no");
  const std::string ids = "Matrikel,a,b\n1001,9,1\n1002,10,8\n";
  expect_refusal(ids, "say --names yes; for values, say --names no");
  expect_table(ids, "a,b|1001:9,1|1002:10,8", {.names = "yes"});
  expect_table(ids, "Matrikel,a,b|1001,9,1|1002,10,8", {.names = "no"});
  expect_refusal("Driver,9,1\nNurse,10,8\n", "'Driver' may be an agent, or the corner of a header");
  expect_refusal(",3,7\n5,25,1\n9,4,31\n", "may be a missing value");
  expect_refusal(",1,2\n1,,3\n2,3,\n", "may be a missing value", {.missing = "forbid"});
  expect_refusal("Doctor,Nurse\n9,1\n10,8\n", "say --names yes; for values, say --names no");
  expect_refusal(",5,2\n3,4,5\n9,1,1\n", "or the corner of a header", {.missing = "0"});
  expect_refusal("2 2\n9 1\n10 8\n", "or the size of the table");
  const std::string triples = "0,0,9\n0,1,1\n1,0,10\n1,1,8\n";
  expect_refusal(triples, "say --layout list; for a table, say --layout table");
  expect_table(triples, "0,1|0:9,1|1:10,8", {.layout = "list"});
  expect_table(triples, "0,0,9|0,1,1|1,0,10|1,1,8", {.layout = "table"});
  expect_table("1,5\n2,5\n", "1.5|2.5", {.separator = "semicolon"});
}

TEST(Layout, RowsOfDataAreNeverTakenForATitle) {
  expect_table("Ann,a,5\nAnn,b,3\nBo,a,\nBo,b,1\n", "a,b|Ann:5,3|Bo:0,1", {.missing = "0"});
  expect_table("Ann,a,5\nAnn,b,3\n\nBo,a,x\nBo,b,1\n", "a,b|Ann:5,3|Bo:x,1");
  expect_refusal("name,a,b\nAnn,1,2\n\nname,a,b\nBo,3,4\n", "f:4:2: 'a' is not a number");
  expect_refusal("My matrix\n1 2 3\n4 5 6\n", "ragged");
  expect_table("   a  b\n0  9  1\n1  7  8\n", "a,b|0:9,1|1:7,8");
  expect_note("1,2,\n7,4,\n", "an empty column with no name counts only between others");
}

TEST(List, HoldsEachPairOnce) {
  expect_table("worker,job,score\n1,1,9\n1,2,1\n2,1,10\n2,2,8\n", "1,2|1:9,1|2:10,8");
  expect_refusal("Ann,a,9\nBo,b,8\n", "no row has agent 'Ann' and item 'b'; to rule such pairs out");
  expect_table("Ann,a,9\nBo,b,8\n", "a,b|Ann:9,x|Bo:x,8", {.missing = "forbid"});
  expect_refusal("Ann,a,9\nBo,a,8\nAnn,a,7\n", "f:3: agent 'Ann' and item 'a' already have a value, on line 1");
  expect_refusal("Ann,a,oops\nAnn,b,1\nBo,a,2\n", "f:1:3: 'oops' is not a number", {.missing = "0"});
  expect_refusal("agent,item,value\nAnn,,9\n", "f:2:2: this row has no item");
  expect_refusal("1,2\n", "a list needs an agent, an item and", {.layout = "list"});
}

TEST(Capacities, NameItemsAndCountSeats) {
  const Scratch scratch;
  const auto seats = [&](const std::string& text) { return ReadingOptions{.capacities = scratch.file("c", text)}; };
  const std::string both_in_a = "a (seat 1),a (seat 2)|Ann:9,9|Bo:10,10";
  expect_table(kClean, both_in_a, seats("a,2\nb,1\n"));
  expect_table(kClean, both_in_a, seats("\uFEFFSeats per room\r\nroom;seats\r\nb;0\r\na;1000000\r\n"));
  expect_table(kClean, both_in_a, seats(",item,seats\n0,a,2.0\n"));
  expect_table(kClean, both_in_a, seats("Capacity,Tutor,Room\n2,Lee,a\n"));
  expect_table(kClean, "b|Ann:1|Bo:8", seats("a,0\n"));
  expect_note(kClean, "an item that is not listed has one seat: 'b'", seats("a,0\n"));
  expect_table("id,1.0,2.0\nAnn,9,1\nBo,10,8\n", "2.0|Ann:1|Bo:8", seats("1,0\n"));
  expect_table("9,1\n10,8\n", "9,9|10,10", seats("0,2\n"));
  expect_refusal("9,1\n10,8\n", "c:2:1: there is no item '2'; items may also be given by number, from 0 to 1",
                 seats("1,2\n2,2\n"));
  expect_refusal(kClean, "c:2:1: there is no item 'c'", seats("a,1\nc,2\n"));
  expect_note(kClean, "'Total' is read as a total or a remark", seats("a,1\nb,1\nTotal,2\n"));
  expect_refusal(kClean, "c:1: no item is listed", seats("Our rooms\n\nRoom\n"));
  expect_refusal(kClean, "c:2:1: 'a' is already listed, on line 1", seats("a,1\na,2\n"));
  for (const char* const count : {"-1", "1.5", "many", "", "x"}) {
    expect_refusal(kClean, "c:2:2: seats are a whole number, 0 or more", seats(concat("b,1\na,", count)));
  }
  expect_refusal(kClean, "c:1:2: seats are a whole number", seats("a,two\nb,1\n"));
  expect_refusal(kClean, "c:1:2: '1000000000' seats is past the limit of 1000000", seats("a,1000000000\n"));
  expect_refusal(kClean, "no item has a seat", seats("a,0\nb,0\n"));
  expect_refusal(kClean, "if they are in column 3, say --seats-in @3", seats("a,1,2\n"));
}

TEST(Limits, AreEnforced) {
  expect_refusal("1,1e999999999\n", "f:1:2: '1e999999999' has an exponent beyond the limit of 1000");
  expect_refusal("1," + std::string(1'000'001, '7'), "longer than the limit of 1000000 characters");
  expect_table("1,2\n7,4\n", "1,2|7,4", {.limits = {.cells = 4, .side = 2, .text_bytes = 8}});
  expect_refusal("1,2\n7,4\n", "2 agents by 2 items is past the limit of 3 cells", {.limits = {.cells = 3}});
  expect_refusal("1,2\n7,4\n5,5\n", "the model needs a column for getting nothing", {.limits = {.cells = 8}});
  expect_refusal("1,2\n7,4\n5,5\n", "more agents than the limit of 2", {.limits = {.side = 2}});
  expect_refusal("1,7,3,4,5,6\n", "more items than the limit of 2", {.limits = {.side = 2}});
  expect_refusal("1,2\n7,4\n", "larger than the limit of 7 bytes", {.limits = {.text_bytes = 7}});
}

}  // namespace
}  // namespace seriatim::reading
