// The one way to put JSON together: `JsonObject().add("agent", agent).add("prices", prices).text()`.
#pragma once

#include <concepts>
#include <cstdint>
#include <ranges>
#include <string>
#include <string_view>

#include "model/text.hpp"
#include "seriatim/table.hpp"
#include "text/printable.hpp"

namespace seriatim {

/// What stands between the parts: nothing, a space, or a line end.
enum class JsonLayout : std::uint8_t { kCompact, kSpaced, kTall };

/// Text that is JSON already.
struct RawJson {
  std::string json;

  [[nodiscard]] const std::string& text() const { return json; }
};

/// An array or an object in the making.
class JsonContainer {
 public:
  [[nodiscard]] std::string text() const;
  [[nodiscard]] std::size_t bytes() const { return text_.size(); }

 protected:
  JsonContainer(char opener, char closer, JsonLayout layout) : text_(1, opener), closer_(closer), layout_(layout) {}

  void begin_element();
  void begin_member(std::string_view key);
  /// Values and text become strings, an empty optional null, and pairs and ranges arrays.
  template <class Part>
  void append(const Part& part);

 private:
  std::string text_;
  char closer_;
  JsonLayout layout_;
};

class JsonArray : public JsonContainer {
 public:
  explicit JsonArray(JsonLayout layout = JsonLayout::kCompact) : JsonContainer('[', ']', layout) {}

  JsonArray& add(const auto& element) {
    begin_element();
    append(element);
    return *this;
  }
};

class JsonObject : public JsonContainer {
 public:
  explicit JsonObject(JsonLayout layout = JsonLayout::kCompact) : JsonContainer('{', '}', layout) {}

  JsonObject& add(std::string_view key, const auto& member) {
    begin_member(key);
    append(member);
    return *this;
  }
  [[nodiscard]] std::string line() const { return text() + '\n'; }
};

/// The array of what `convert` makes of each element, in their order.
JsonArray json_array(const auto& elements, const auto& convert) {
  JsonArray array;
  for (const auto& element : elements) array.add(convert(element));
  return array;
}

template <class Part>
void JsonContainer::append(const Part& part) {
  if constexpr (requires { part.text(); }) {
    text_ += part.text();
  } else if constexpr (std::convertible_to<const Part&, std::string_view>) {
    text_ += json_quote(part);
  } else if constexpr (std::same_as<Part, Value>) {
    text_ += concat('"', part, '"');
  } else if constexpr (std::same_as<Part, bool>) {
    text_ += part ? "true" : "false";
  } else if constexpr (requires { part.has_value(); }) {
    if (part) return append(*part);
    text_ += "null";
  } else if constexpr (requires { part.second; }) {
    append(JsonArray().add(part.first).add(part.second));
  } else if constexpr (std::ranges::range<const Part>) {
    JsonArray array(layout_ == JsonLayout::kTall ? JsonLayout::kCompact : layout_);
    for (const auto& element : part) array.add(element);
    append(array);
  } else {
    append_text(text_, part);
  }
}

/// A row for each agent.
inline JsonArray json_rows(const Table<Value>& table) {
  return json_array(table.agents(), [&](Agent agent) { return table.row(agent); });
}

}  // namespace seriatim
