#pragma once

#include <compare>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <initializer_list>
#include <iosfwd>
#include <utility>
#include <vector>

#include "seriatim/errors.hpp"

namespace seriatim {

/// A 0-based index that converts to nothing else, so that an agent cannot stand in for an item.
template <class Tag>
class Id {
 public:
  constexpr Id() = default;
  constexpr explicit Id(std::integral auto index) : index_(static_cast<std::uint32_t>(index)) {
    if (!std::in_range<std::uint32_t>(index)) throw InputError("an index must lie between 0 and 4294967295");
  }

  [[nodiscard]] constexpr std::size_t index() const { return index_; }
  friend constexpr auto operator<=>(Id, Id) = default;

 private:
  template <class>
  friend class IdRange;

  std::uint32_t index_ = 0;
};

using Agent = Id<struct AgentTag>;
using Item = Id<struct ItemTag>;

std::ostream& operator<<(std::ostream& out, Agent agent);
std::ostream& operator<<(std::ostream& out, Item item);

/// The first `count` ids: `for (Agent agent : IdRange<Agent>(n))`.
template <class Key>
class IdRange {
 public:
  struct Cursor {
    Key key;
    constexpr Key operator*() const { return key; }
    constexpr void operator++() { ++key.index_; }
    constexpr bool operator==(const Cursor&) const = default;
  };

  constexpr explicit IdRange(std::size_t count) : end_(count) {}
  [[nodiscard]] constexpr Cursor begin() const { return {Key()}; }
  [[nodiscard]] constexpr Cursor end() const { return {end_}; }

 private:
  Key end_;
};

/// A vector that only its own kind of id indexes.
template <class Key, class Entry>
class IdVector {
 public:
  using value_type = Entry;
  using const_iterator = typename std::vector<Entry>::const_iterator;

  IdVector() = default;
  explicit IdVector(std::size_t size, const Entry& fill = Entry()) : entries_(size, fill) {}
  explicit IdVector(std::vector<Entry> entries) : entries_(std::move(entries)) {}
  IdVector(std::initializer_list<Entry> entries) : entries_(entries) {}

  decltype(auto) operator[](Key key) { return entries_[key.index()]; }
  decltype(auto) operator[](Key key) const { return entries_[key.index()]; }

  [[nodiscard]] std::size_t size() const { return entries_.size(); }
  [[nodiscard]] bool empty() const { return entries_.empty(); }
  [[nodiscard]] IdRange<Key> ids() const { return IdRange<Key>(size()); }
  [[nodiscard]] auto begin() { return entries_.begin(); }
  [[nodiscard]] auto end() { return entries_.end(); }
  [[nodiscard]] auto begin() const { return entries_.begin(); }
  [[nodiscard]] auto end() const { return entries_.end(); }
  bool operator==(const IdVector&) const = default;

 private:
  std::vector<Entry> entries_;
};

template <class Entry>
using ByAgent = IdVector<Agent, Entry>;
template <class Entry>
using ByItem = IdVector<Item, Entry>;

/// Agents in the order in which they act.
using Sequence = std::vector<Agent>;
/// One agent's items, best first.
using Ranking = std::vector<Item>;
/// Who gets what.
using Matching = ByAgent<Item>;

}  // namespace seriatim
