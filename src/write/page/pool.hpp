#pragma once

#include <cstddef>
#include <map>
#include <string>
#include <string_view>

#include "seriatim/value.hpp"
#include "text/json_writer.hpp"

namespace seriatim::page {

/// The texts and the lists of a page, each stored once and named by its index. Steps repeat most of their rows, so
/// this keeps the page small. The page's script looks the indices up.
class Pool {
 public:
  /// Someone else's text, made printable and cut to a length that a page can hold many of.
  std::size_t name(std::string_view raw);
  /// The exact value; past 200 characters, its two ends and its length.
  std::size_t value(const Value& value);
  std::size_t list(const JsonArray& array) { return add(array.text()); }

  [[nodiscard]] std::size_t bytes() const { return entries_.bytes(); }
  [[nodiscard]] const JsonArray& entries() const { return entries_; }

 private:
  std::size_t add(const std::string& json);

  std::map<std::string, std::size_t> indices_;
  std::map<Value, std::size_t> values_;
  JsonArray entries_;
};

}  // namespace seriatim::page
