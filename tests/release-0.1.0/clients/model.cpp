// A client of value.hpp, ids.hpp, table.hpp, instance.hpp, oracle.hpp and errors.hpp.
#include <gtest/gtest.h>

#include <algorithm>
#include <compare>
#include <cstddef>
#include <cstdint>
#include <limits>
#include <memory>
#include <optional>
#include <span>
#include <sstream>
#include <stdexcept>
#include <string>
#include <string_view>
#include <type_traits>
#include <utility>
#include <vector>

#include <seriatim/errors.hpp>
#include <seriatim/ids.hpp>
#include <seriatim/instance.hpp>
#include <seriatim/oracle.hpp>
#include <seriatim/table.hpp>
#include <seriatim/value.hpp>

namespace client {
namespace {

using namespace seriatim;

std::string streamed(const auto& thing) {
  std::ostringstream out;
  out << thing;
  return out.str();
}

TEST(ReleasedValue, Computes) {
  static_assert(std::is_nothrow_default_constructible_v<Value> && std::is_nothrow_move_constructible_v<Value>);
  Value (*const parse)(std::string_view) = &Value::parse;
  const Value half = parse("0.5");
  Value sum = 3;
  sum += half;
  EXPECT_EQ(sum, Value::parse("7/2"));
  EXPECT_EQ(sum -= 1U, half * 5);
  EXPECT_EQ(1 - half, half);
  EXPECT_EQ(-half + half, Value());
  EXPECT_EQ(Value(1) / 2, half);
  const std::strong_ordering order = half <=> sum;
  EXPECT_TRUE(std::is_lt(order) && half < 1 && half <= half && 1 > half && sum >= 2 && half != 0);
  EXPECT_EQ(std::max(half, sum), sum);
  Value moved = std::move(sum);
  sum = moved;
  moved = 0;
  EXPECT_EQ(sum.numerator(), 5);
  EXPECT_EQ(sum.denominator(), 2);
  EXPECT_EQ((-sum).floor(), -3);
  EXPECT_THROW(half / moved, InputError);
  EXPECT_THROW(Value::parse("seven"), InputError);
}

TEST(ReleasedValue, Converts) {
  const Value wide = std::numeric_limits<std::uint64_t>::max();
  std::string (Value::* const spell)() const = &Value::to_string;
  EXPECT_EQ(((wide + 1).*spell)(), "18446744073709551616");
  EXPECT_EQ(wide.to_int64(), std::nullopt);
  EXPECT_EQ(Value::parse("-1e3").to_int64(), std::optional<std::int64_t>(-1000));
  EXPECT_EQ(Value::parse("3.50").to_string(), "7/2");
  EXPECT_EQ(Value::parse("7/2").to_decimal(), "3.5");
  EXPECT_EQ(Value::parse("2/6").to_decimal(), "1/3");
  EXPECT_EQ(Value::parse(streamed(wide / 7)), wide / 7);
}

TEST(ReleasedIds, CountAndCompare) {
  using Room = Id<struct RoomTag>;
  static_assert(std::is_same_v<Agent, Id<AgentTag>> && std::is_same_v<Item, Id<ItemTag>>);
  static_assert(Agent().index() == 0 && Item(2) < Item(3U) && Room(std::size_t{4}) == Room(4));
  static_assert(std::is_same_v<Sequence, std::vector<Agent>> && std::is_same_v<Ranking, std::vector<Item>>);
  static_assert(std::is_same_v<Matching, IdVector<Agent, Item>>);
  EXPECT_THROW(static_cast<void>(Agent(-1)), InputError);
  EXPECT_EQ(streamed(Agent(3)) + streamed(Item(4)), "34");

  constexpr IdRange<Room> kRooms(4);
  std::size_t sum = 0;
  for (const Room room : kRooms) sum += room.index();
  EXPECT_EQ(sum, 6U);
  IdRange<Room>::Cursor cursor = kRooms.begin();
  ++cursor;
  EXPECT_TRUE(*cursor == Room(1) && cursor.key == Room(1) && cursor != kRooms.end());
}

TEST(ReleasedIds, IndexVectors) {
  static_assert(std::is_same_v<ByItem<int>::value_type, int>);
  EXPECT_TRUE(ByAgent<int>().empty());
  EXPECT_EQ(ByAgent<int>(3).size(), 3U);
  ByItem<int> filled(2, 7);
  filled[Item(1)] = 5;
  std::sort(filled.begin(), filled.end());
  const ByItem<int> listed = {5, 7};
  EXPECT_TRUE(filled == listed && listed == ByItem<int>(std::vector<int>{5, 7}));
  const ByItem<int>::const_iterator first = listed.begin();
  EXPECT_EQ(listed.end() - first, 2);
  int sum = 0;
  for (const Item item : listed.ids()) sum += listed[item];
  EXPECT_EQ(sum, 12);
}

TEST(ReleasedTable, HoldsAnyCells) {
  EXPECT_EQ(Table<int>().agent_count(), 0U);
  EXPECT_TRUE(Table<int>(1, 2) == Table<int>(1, 2, 0));
  Table<int> table(2, 3, 1);
  table(Agent(0), Item(1)) = 2;
  const std::span<int> row = table.row(Agent(1));
  row[2] = 3;
  const Table<int> same(2, 3, std::vector<int>{1, 2, 1, 1, 1, 3});
  EXPECT_TRUE(table == same);
  const std::span<const int> fixed_row = same.row(Agent(1));
  EXPECT_EQ(fixed_row.size(), same.item_count());
  int sum = 0;
  for (const Agent agent : same.agents()) {
    for (const Item item : same.items()) sum += same(agent, item);
  }
  EXPECT_EQ(sum, 9);
  EXPECT_THROW(Table<int>(2, 2, std::vector<int>(3)), InputError);
}

TEST(ReleasedInstance, IsBuiltInEveryWay) {
  const Table<Value> values(2, 2, std::vector<Value>{9, 1, 10, 8});
  const Ranking in_order = {Item(0), Item(1)};
  const Instance plain(values);
  Instance (*const from_rows)(const std::vector<std::vector<Value>>&, const std::vector<std::vector<std::size_t>>&) =
      &Instance::from_rows;
  EXPECT_EQ(plain, Instance(values, {}));
  EXPECT_EQ(plain, Instance(values, {in_order, in_order}));
  EXPECT_EQ(plain, Instance::from_rows({{9, 1}, {10, 8}}));
  EXPECT_EQ(plain, Instance::from_rows({{9, 1}, {10, 8}}, {}));
  EXPECT_EQ(plain, Instance::from_rows({{9, 1}, {10, 8}}, {{0, 1}, {0, 1}}));
  EXPECT_NE(plain, from_rows({{9, 1}, {10, 7}}, {}));
  const Table<Value>& held = plain.values();
  EXPECT_TRUE(held == values);
  EXPECT_TRUE(plain.given_ranking(Agent(0)).empty());
  EXPECT_NE(streamed(plain).find("\"values\""), std::string::npos);
  EXPECT_THROW(Instance::from_rows({{1, 2}}, {{0, 1}}), InputError);
}

TEST(ReleasedInstance, Plays) {
  const Instance instance = Instance::from_rows({{4, 4, 1}, {2, 6, 0}}, {{1, 0, 2}, {1, 0, 2}});
  EXPECT_EQ(instance.agent_count(), 2U);
  EXPECT_EQ(instance.item_count(), 3U);
  Value sum;
  for (const Agent agent : instance.agents()) {
    for (const Item item : instance.items()) sum += instance.value(agent, item);
  }
  EXPECT_EQ(sum, 17);
  const Value* const cell = &instance.value(Agent(1), Item(1));
  EXPECT_EQ(*cell, 6);
  EXPECT_EQ(instance.ranking(Agent(0)), (Ranking{Item(1), Item(0), Item(2)}));
  const std::span<const Item> given = instance.given_ranking(Agent(0));
  EXPECT_EQ(given.front(), Item(1));
  Matching (Instance::* const play)(std::span<const Agent>) const = &Instance::play;
  const Matching matching = (instance.*play)(Sequence{Agent(0), Agent(1)});
  EXPECT_TRUE(matching == (Matching{Item(1), Item(0)}));
  EXPECT_EQ(instance.welfare(matching), 6);
  EXPECT_THROW(static_cast<void>(instance.play(Sequence{Agent(0), Agent(0)})), InputError);
}

TEST(ReleasedOracle, Answers) {
  const auto table = std::make_unique<TableOracle>(Instance::from_rows({{9, 1, 0}, {10, 8, 0}}));
  Oracle& oracle = *table;
  static_assert(std::has_virtual_destructor_v<Oracle>);
  EXPECT_EQ(oracle.agent_count(), 2U);
  EXPECT_EQ(oracle.item_count(), 3U);
  const Sequence before = {Agent(0)};
  const auto [item, value] = oracle.query(Agent(1), before);
  EXPECT_TRUE((Answer{item, value}) == (Answer{.item = Item(1), .value = 8}));
  EXPECT_THROW(oracle.query(Agent(0), before), IllegalQuery);
  Answer (Oracle::* const query)(Agent, std::span<const Agent>) = &Oracle::query;
  EXPECT_EQ((oracle.*query)(Agent(1), {}).value, 10);
  EXPECT_EQ(table->query(Agent(1), {}).item, Item(0));
  EXPECT_EQ(table->query_count(), 3U);
}

TEST(ReleasedErrors, AreThrownAndCaught) {
  class Own : public Error {
   public:
    using Error::Error;
  };
  EXPECT_THROW(throw Own("own"), std::runtime_error);
  EXPECT_THROW(throw InputError(std::string("input")), Error);
  EXPECT_THROW(throw IllegalQuery("query"), Error);
  EXPECT_THROW(throw InconsistentOracle("oracle"), Error);
  EXPECT_THROW(throw InvariantViolation("invariant"), Error);
  EXPECT_STREQ(Error("cause").what(), "cause");
  EXPECT_STREQ(InputError("file", 2, 3, "cause").what(), "file:2:3: cause");
  EXPECT_STREQ(InputError("file", 0, 0, "cause").what(), "file: cause");
}

}  // namespace
}  // namespace client
