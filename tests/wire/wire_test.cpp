#include <algorithm>
#include <sstream>

#include <gtest/gtest.h>

#include "model/ranking.hpp"
#include "seriatim/testing/rapidcheck.hpp"
#include "wire/wire_oracle.hpp"

namespace seriatim::wire {
namespace {

Message read(std::string_view line) { return parse(line, "in", 7); }

std::string refusal(const std::function<void()>& action) {
  try {
    action();
  } catch (const InputError& error) {
    return error.what();
  }
  return "accepted";
}

TEST(Wire, EveryMessageReadsBackTheSame) {
  EXPECT_TRUE(rc::check([](const Instance& instance, const std::vector<std::uint32_t>& indices, std::uint32_t index) {
    const Sequence agents(indices.begin(), indices.end());
    const std::span<const Value> row = instance.values().row(Agent(0));
    const std::vector<Value> values(row.begin(), row.end());
    const std::vector<Message> messages = {
        Start{index, indices.size()},
        Query{Agent(index), agents},
        Answer{Item(index), values.front()},
        Result{agents},
        Result{agents, ByAgent<Value>(values), ByItem<Value>(values)},
        State{instance.values(), rankings_of(instance), {{Agent(index), Item(1)}, {Agent(0), Item(index)}}},
        End{}};
    for (const Message& message : messages) {
      const bool quickly = read(to_line(message)) == message;
      const bool as_a_tree = read('\t' + to_line(message)) == message;
      RC_ASSERT(quickly && as_a_tree);
    }
  }));
}

TEST(Wire, ReadsAnySpellingOfAMessage) {
  const Message query = Query{Agent(1), {Agent(0), Agent(2)}};
  EXPECT_EQ(to_line(query), "{\"type\":\"query\",\"agent\":1,\"after\":[0,2]}\n");
  EXPECT_TRUE(read(R"( { "type": "query", "agent": 1, "after": [ 0, 2 ] } )") == query);
  EXPECT_TRUE(read(R"({"after":[0,2],"why":{"type":"end"},"agent":1,"type":"\u0071uery"})") == query);
  for (const std::string value : {"0.1", "1e-1", "\"1/10\"", "\"0.10\""}) {
    EXPECT_TRUE(read(R"({"type":"answer","item":3,"value":)" + value + "}") == Message(Answer{Item(3), Value(1) / 10}));
  }
  EXPECT_TRUE(read(R"({"type":"result","sequence":[0],"prices":null})") == Message(Result{{Agent(0)}}));
}

TEST(Wire, RefusalsNameThePlaceAndTheCause) {
  const std::vector<std::pair<std::string, std::string>> cases = {
      {R"({"type":"query","agent":1})", "\"after\" is missing"},
      {R"({"type":"query","agent":"1","after":[]})", "whole number"},
      {R"({"type":"query","agent":01,"after":[]})", ""},
      {R"({"type":"query","agent":1,"after":[0,]})", ""},
      {R"({"type":"query","agent":1,"after":[0 2]})", ""},
      {R"({"type":"query","agent":1,"after":[]} x)", ""},
      {R"({"type":"answer","item":1,"value":"1/0"})", ""},
      {R"({"type":"instance","protocol":3,"agents":1,"items":1})", "only protocols 1 and 2"},
      {R"({"type":"instance","protocol":2,"agents":1,"items":2,"capacities":[1]})", "1 capacities for 2 items"},
      {R"({"type":"instance","protocol":2,"agents":1,"items":2,"capacities":[1,0]})", "needs a seat"},
      {R"({"type":"state","weights":[[1],[]],"rankings":[],"known":[]})", "this row has 0 weights"},
      {R"({"type":"state","weights":[],"rankings":[],"known":[[1]]})", "pair"},
      {R"({"type":"hello"})", "no message of type 'hello'"},
      {"[]", "an object"}};
  for (const auto& bad : cases) {
    const std::string message = refusal([&] { read(bad.first); });
    EXPECT_TRUE(message.starts_with("in:7:") && message.find(bad.second) != std::string::npos) << message;
  }
  EXPECT_THROW(read(R"({"type":"query","agent":-1,"after":[]})"), ImpossibleAgent);
  EXPECT_THROW(read(R"({"type":"query","agent":0,"after":[4294967296]})"), ImpossibleAgent);
}

TEST(LineReader, SkipsBlankLinesAndCountsThem) {
  std::istringstream in("\xEF\xBB\xBFone\r\n\n  \ntwo");
  LineReader lines(in, "in");
  EXPECT_EQ(lines.next(), "one");
  EXPECT_EQ(lines.next(), "two");
  EXPECT_EQ(lines.line_number(), 4);
  EXPECT_EQ(lines.next(), std::nullopt);
}

TEST(LineReader, StopsReadingAnEndlessLine) {
  std::size_t served = 0;
  const auto endless = [&](std::span<char> room) {
    std::ranges::fill(room, 'x');
    served += room.size();
    return room.size();
  };
  LineReader lines(endless, "in", 100'000);
  EXPECT_EQ(refusal([&] { lines.next(); }), "in:1: the line is longer than the limit of 100000 bytes");
  EXPECT_LT(served, 200'000);
}

TEST(WireOracle, RefusesAnOracleThatBreaksTheProtocol) {
  const std::string start = to_line(Start{2, 2});
  const std::vector<std::pair<std::string, std::string>> cases = {
      {start, "waits for its answer"},
      {start + start, "in:2: expected an answer"},
      {start + to_line(Answer{Item(2), 1}), "item 2 does not exist"},
      {start + to_line(Answer{Item(0), -1}), "below 0"},
      {to_line(Answer{}), "expected an instance"},
      {to_line(Start{3, 2}), "an item for each"},
      {to_line(Start{4, 2, {2, 1}}), "a seat for each, but this has 4 agents and 3 seats"},
      {to_line(Start{0, 0}), "at least one agent"},
      {to_line(Start{4'000'000'000, 4'000'000'000}), "past the limit"}};
  for (const auto& [text, cause] : cases) {
    std::istringstream in(text);
    std::ostringstream out;
    WireOracle oracle(in, out, "in");
    const std::string message = refusal([&] {
      if (oracle.next_instance()) oracle.query(Agent(0), {});
    });
    EXPECT_NE(message.find(cause), std::string::npos) << message;
  }
}

}  // namespace
}  // namespace seriatim::wire
