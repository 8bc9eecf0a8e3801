// Small JSON texts as a tree that keeps numbers exact and knows where each part stood.
#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "io/common/json_scan.hpp"
#include "io/common/printable.hpp"
#include "seriatim/value.hpp"

namespace seriatim::io {

/// Every accessor throws InputError, with the file, line and column, if the part is not what it asks for.
class Json {
 public:
  /// `file` and `first_line` say where the text came from. A key that an object repeats is refused.
  static Json parse(std::string_view text, const std::string& file, std::size_t first_line = 1);

  [[nodiscard]] JsonKind kind() const { return kind_; }

  /// An object's member, or null if it has none of this name.
  [[nodiscard]] const Json* find(std::string_view key) const;
  [[nodiscard]] const Json& at(std::string_view key) const;
  /// An object's members in the order of the text; each knows its key().
  [[nodiscard]] const std::vector<Json>& members() const;
  [[nodiscard]] const std::string& key() const { return key_; }

  [[nodiscard]] const std::vector<Json>& array() const;
  [[nodiscard]] const std::string& string() const;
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
  [[nodiscard]] std::vector<Key> ids() const {
    std::vector<Key> keys;
    for (const Json& element : array()) keys.push_back(element.id<Key>());
    return keys;
  }
  [[nodiscard]] std::vector<Value> values() const;

  /// Throws InputError with this part's place.
  [[noreturn]] void refuse(const std::string& cause) const;

 private:
  class Builder;

  void expect(JsonKind kind) const;
  [[noreturn]] void refuse_instead_of(std::string_view wanted) const;

  JsonKind kind_ = JsonKind::kNull;
  Place place_;
  std::shared_ptr<const std::string> file_;
  std::string key_;
  std::string text_;
  std::vector<Json> children_;
};

}  // namespace seriatim::io
