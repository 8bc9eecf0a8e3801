#include <sstream>

#include "support/messages.hpp"
#include "text/instance_json.hpp"
#include "text/json.hpp"
#include "text/json_writer.hpp"

namespace seriatim {
namespace {

TEST(Json, KeepsNumbersExactAndKnowsPlaces) {
  const Json json = Json::parse("{\"é\": [0.1, \"7/2\", 9007199254740993],\n \"id\": -1, \"ok\": true}", "f", 5);
  EXPECT_EQ(json.at("é").values(), (std::vector<Value>{Value(1) / 10, Value(7) / 2, 9007199254740993}));
  EXPECT_TRUE(json.at("ok").boolean());
  EXPECT_FALSE(json.find("other"));
  EXPECT_EQ(thrown_by<InputError>([&] { return json.at("id").id<Agent>(); }),
            "f:6:8: expected a whole number from 0 to 4294967295 for 'id', not '-1'");
  EXPECT_EQ(thrown_by<InputError>([&] { return json.at("é").string(); }),
            "f:5:7: expected a string for 'é', not an array");
  EXPECT_EQ(thrown_by<InputError>([&] { return json.at("other"); }), "f:5:1: the key \"other\" is missing");
}

TEST(Json, RefusesAllButOneValue) {
  using namespace std::string_literals;
  for (const std::string& text : {""s, "{} {}"s, "{}\0{}"s, "[1,]"s, "\"\xFF\""s, "[01]"s}) {
    EXPECT_TRUE(mentions(thrown_by<InputError>([&] { Json::parse(text, "f"); }), "not valid JSON"));
  }
  EXPECT_TRUE(mentions(thrown_by<InputError>([] { Json::parse("\xFF\xFE{\0}\0"s, "f"); }), "looks like UTF-16"));
  EXPECT_EQ(thrown_by<InputError>([] { Json::parse(R"({"a": 1, "a": 2})", "f"); }),
            "f:1:15: the key 'a' appears twice");
  EXPECT_EQ(Json::parse(std::string(64, '[') + std::string(64, ']'), "f").array().size(), 1U);
  EXPECT_TRUE(
      mentions(thrown_by<InputError>([] { Json::parse(std::string(65, '['), "f"); }), "f:1:65: JSON is nested deeper"));
}

TEST(Json, KeysAreNoElements) {
  const Json json = Json::parse(R"({"a": {}, "b": [{"c": "d"}, [], "e"], "": 1})", "f");
  EXPECT_EQ(json_array(json.members(), [](const Json& member) { return member.key(); }).text(), R"(["a","b",""])");
  EXPECT_EQ(json.at("b").array().size(), 3U);
  EXPECT_TRUE(json.at("a").members().empty());
  EXPECT_FALSE(json.find("c"));
}

TEST(Json, ShortNumbersCannotFillTheMemory) {
  const auto many = [](std::size_t count) {
    return JsonArray().add(std::vector(count, RawJson{"\"1e+01000\""})).text();
  };
  EXPECT_EQ((*Json::parse(many(1000), "f").array()).values().size(), 1000U);
  EXPECT_TRUE(mentions(thrown_by<InputError>([&] { return (*Json::parse(many(100'001), "f").array()).values(); }),
                       "exponents up to here add up to more than the limit"));
}

TEST(JsonWriter, SpellsEachKindOfPart) {
  JsonObject object;
  object.add("a\"", "<\n").add("value", Value(7) / 2).add("id", Agent(3)).add("none", std::optional<Item>());
  object.add("pairs", std::vector{std::pair(true, -1)}).add("raw", RawJson{"0.5"});
  EXPECT_EQ(object.text(), R"({"a\"":"<\n","value":"7/2","id":3,"none":null,"pairs":[[true,-1]],"raw":0.5})");
  EXPECT_EQ(JsonObject(JsonLayout::kSpaced).add("a", std::vector{1, 2}).line(), "{\"a\": [1, 2]}\n");
  EXPECT_EQ(JsonArray(JsonLayout::kTall).add(1).add(std::vector{2, 3}).text(), "[\n1,\n[2,3]\n]");
  EXPECT_EQ(JsonArray(JsonLayout::kTall).text(), "[]");
}

TEST(Json, AnInstanceComesBack) {
  const Instance instance = Instance::from_rows({{Value(1) / 3, Value(1) / 3}}, {{1, 0}});
  std::ostringstream text;
  write_instance_json(text, instance);
  EXPECT_EQ(instance_from_json(Json::parse(text.str(), "f")), instance);
  EXPECT_TRUE(mentions(thrown_by<InputError>([] { instance_from_json(Json::parse(R"({"values": [[-1]]})", "f")); }),
                       "f:1:1: agent 0"));
  EXPECT_TRUE(mentions(thrown_by<InputError>([] { instance_from_json(Json::parse(R"({"values": [[1], []]})", "f")); }),
                       "f:1:18: this row"));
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

}  // namespace
}  // namespace seriatim
