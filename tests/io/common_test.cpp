#include <iterator>

#include "io/common/atomic_file.hpp"
#include "io/common/input_file.hpp"
#include "io/common/instance_json.hpp"
#include "io/common/json.hpp"
#include "io/reading.hpp"

namespace seriatim::io {
namespace {

namespace fs = std::filesystem;

std::string refusal_of(const auto& action) {
  try {
    action();
  } catch (const InputError& error) {
    return error.what();
  }
  return "nothing was refused";
}

std::string content_of(const std::string& path) {
  InputFile file(path);
  return {std::istreambuf_iterator<char>(file.stream()), {}};
}

TEST(Json, KeepsNumbersExactAndKnowsPlaces) {
  const Json json = Json::parse("{\"é\": [0.1, \"7/2\", 9007199254740993],\n \"id\": -1, \"ok\": true}", "f", 5);
  EXPECT_EQ(json.at("é").values(), (std::vector<Value>{Value(1) / 10, Value(7) / 2, 9007199254740993}));
  EXPECT_TRUE(json.at("ok").boolean());
  EXPECT_EQ(json.find("other"), nullptr);
  EXPECT_EQ(refusal_of([&] { return json.at("id").id<Agent>(); }),
            "f:6:8: expected a whole number from 0 to 4294967295 for 'id', not '-1'");
  EXPECT_EQ(refusal_of([&] { return json.at("é").string(); }), "f:5:7: expected a string for 'é', not an array");
  EXPECT_EQ(refusal_of([&] { return json.at("other"); }), "f:5:1: the key \"other\" is missing");
}

TEST(Json, RefusesAllButOneValue) {
  using namespace std::string_literals;
  for (const std::string& text : {""s, "{} {}"s, "{}\0{}"s, "[1,]"s, "\"\xFF\""s, "[01]"s}) {
    expect_holds(refusal_of([&] { Json::parse(text, "f"); }), "not valid JSON");
  }
  expect_holds(refusal_of([] { Json::parse("\xFF\xFE{\0}\0"s, "f"); }), "looks like UTF-16");
  EXPECT_EQ(refusal_of([] { Json::parse(R"({"a": 1, "a": 2})", "f"); }), "f:1:15: the key 'a' appears twice");
  EXPECT_EQ(Json::parse(std::string(64, '[') + std::string(64, ']'), "f").array().size(), 1U);
  expect_holds(refusal_of([] { Json::parse(std::string(65, '['), "f"); }), "f:1:65: JSON is nested deeper");
}

TEST(Json, AnInstanceComesBack) {
  const Instance instance = Instance::from_rows({{Value(1) / 3, Value(1) / 3}}, {{1, 0}});
  std::ostringstream text;
  write_instance_json(text, instance);
  EXPECT_EQ(instance_from_json(Json::parse(text.str(), "f")), instance);
  expect_holds(refusal_of([] { instance_from_json(Json::parse(R"({"values": [[-1]]})", "f")); }), "f:1:1: agent 0");
  expect_holds(refusal_of([] { instance_from_json(Json::parse(R"({"values": [[1], []]})", "f")); }),
               "f:1:18: this row");
}

TEST(Printable, NothingDrivesATerminal) {
  const std::string hostile = "a\"\\\x1B[2J\r\n\u009B\u202Eb\u202C";
  EXPECT_EQ(printable(hostile + "\xFF"), R"(a"\\x1b[2J\r\n\u009b\u202eb\u202c\xff)");
  EXPECT_EQ(printable(json_quote(hostile)), json_quote(hostile));
  EXPECT_EQ(Json::parse(json_quote(hostile + "\xFF"), "f").string(), hostile + "\uFFFD");
  EXPECT_EQ(excerpt("äöüß", 3), "'äöü...'");
}

TEST(Printable, WidthsAreATerminals) {
  EXPECT_EQ(display_width("Zoe\u0308"), 3U);
  EXPECT_EQ(display_width("山田"), 4U);
  EXPECT_EQ(display_width("\u1112\u1161\u11AB"), 2U);
  EXPECT_EQ(display_width("राम"), 3U);
  EXPECT_EQ(display_width("👩\u200D🔬"), 2U);
}

TEST(AtomicFile, ChangesTheFileOnlyOnCommit) {
  const Scratch scratch;
  const std::string path = scratch.file("out", "old");
  fs::permissions(path, fs::perms::owner_read | fs::perms::owner_write);
  fs::create_symlink("out", scratch.folder / "link");
  {
    AtomicFile(path) << "lost";
  }
  AtomicFile file(scratch.folder / "link");
  file << "new" << std::flush;
  EXPECT_EQ(content_of(path), "old");
  file.commit();
  EXPECT_EQ(content_of(path), "new");
  EXPECT_EQ(fs::status(path).permissions(), fs::perms::owner_read | fs::perms::owner_write);
  EXPECT_TRUE(fs::is_symlink(scratch.folder / "link"));
  EXPECT_EQ(std::distance(fs::directory_iterator(scratch.folder), {}), 2);
}

TEST(Files, FailuresGiveTheSystemsReason) {
  const Scratch scratch;
  expect_holds(refusal_of([&] { return InputFile(scratch.folder / "none").name(); }),
               "none: cannot be read: No such file");
  expect_holds(refusal_of([&] { return InputFile(scratch.folder).name(); }), "is a folder");
  expect_holds(refusal_of([&] { AtomicFile(scratch.folder / "no/out").commit(); }), "cannot be written: No such file");
  AtomicFile broken(scratch.file("out", "old"));
  broken.setstate(std::ios::badbit);
  expect_holds(refusal_of([&] { broken.commit(); }), "cannot be written");
  EXPECT_EQ(content_of(scratch.folder / "out"), "old");
}

}  // namespace
}  // namespace seriatim::io
