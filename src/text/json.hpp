// JSON texts that fit in memory, as a tree that keeps numbers exact and knows where each part stood.
#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "seriatim/value.hpp"
#include "text/json_scan.hpp"
#include "text/printable.hpp"

namespace seriatim {

/// One part of a text, which it keeps alive. Every accessor throws InputError, with the file, line and column, if the
/// part is not what it asks for.
class Json {
 public:
  class Parts;

  /// A part takes 16 bytes, and these are as many as 16 MiB of text can hold.
  static constexpr std::size_t kMostParts = std::size_t{1} << 23;
  /// Room for p/q where the decimal, or a sum of a few, was as long as a table's may be.
  static constexpr std::size_t kLongestNumber = 4'000'000;

  /// `file` and `first_line` say where the text came from. A key that an object repeats is refused.
  static Json parse(std::string_view text, const std::string& file, std::size_t first_line = 1);

  [[nodiscard]] JsonKind kind() const;

  /// An object's member, if it has one of this name.
  [[nodiscard]] std::optional<Json> find(std::string_view key) const;
  /// As find(), but null counts as missing, which is how many serialisers write that.
  [[nodiscard]] std::optional<Json> given(std::string_view key) const;
  [[nodiscard]] Json at(std::string_view key) const;
  /// An object's members in the order of the text; each knows its key().
  [[nodiscard]] Parts members() const;
  [[nodiscard]] std::string_view key() const;

  [[nodiscard]] Parts array() const;
  [[nodiscard]] std::string string() const;
  [[nodiscard]] bool boolean() const;
  /// A number, bare or in a string, exactly.
  [[nodiscard]] Value value() const;
  /// A bare whole number from 0 to `most`.
  [[nodiscard]] std::uint64_t natural(std::uint64_t most = UINT64_MAX) const;
  /// An Agent or an Item; whether it exists is the caller's to check.
  template <class Key>
  [[nodiscard]] Key id() const {
    return Key(natural(UINT32_MAX));
  }
  template <class Key>
  [[nodiscard]] std::vector<Key> ids() const;
  [[nodiscard]] std::vector<Value> values() const;

  /// Throws InputError with this part's place.
  [[noreturn]] void refuse(const std::string& cause) const;

 private:
  class Tree;

  Json(std::shared_ptr<Tree> tree, std::size_t node) : tree_(std::move(tree)), node_(node) {}

  void expect(JsonKind wanted) const;
  [[noreturn]] void refuse_instead_of(std::string_view wanted) const;

  std::shared_ptr<Tree> tree_;
  std::size_t node_;
};

/// The elements of an array or the members of an object, for a loop.
class Json::Parts {
 public:
  explicit Parts(const Json& whole);

  [[nodiscard]] Parts begin() const { return *this; }
  [[nodiscard]] static std::nullptr_t end() { return nullptr; }
  [[nodiscard]] bool empty() const { return first_.node_ == end_; }
  /// Counts them.
  [[nodiscard]] std::size_t size() const;

  const Json& operator*() const { return first_; }
  Parts& operator++();
  bool operator==(std::nullptr_t) const { return empty(); }

 private:
  void pass_key();

  Json first_;
  std::size_t end_;
};

template <class Key>
std::vector<Key> Json::ids() const {
  std::vector<Key> keys;
  for (const Json& element : array()) keys.push_back(element.id<Key>());
  return keys;
}

}  // namespace seriatim
