#include "write/page/pool.hpp"

#include "model/text.hpp"
#include "text/printable.hpp"

namespace seriatim::page {
namespace {

constexpr std::size_t kLongestName = 200;
constexpr std::size_t kLongestValue = 200;
constexpr std::size_t kEndOfValue = 40;

std::string shortened(const std::string& digits) {
  if (digits.size() <= kLongestValue / 2) return digits;
  return concat(digits.substr(0, kEndOfValue / 2), "…", digits.substr(digits.size() - (kEndOfValue / 2)), " (",
                digits.size(), " characters)");
}

std::string value_text(const Value& value) {
  std::string text = value.to_decimal();
  if (text.size() <= kLongestValue) return text;
  const std::size_t slash = text.find('/');
  if (slash == std::string::npos) return shortened(text);
  return concat(shortened(text.substr(0, slash)), '/', shortened(text.substr(slash + 1)));
}

/// A JSON string that is also safe inside a <script> element.
std::string script_quote(std::string_view text) {
  std::string quoted;
  for (const char byte : json_quote(text)) {
    if (byte == '<') {
      quoted += "\\u003c";
    } else {
      quoted += byte;
    }
  }
  return quoted;
}

}  // namespace

std::size_t Pool::name(std::string_view raw) {
  if (raw.size() <= kLongestName) return add(script_quote(printable(raw)));
  // The end stays, since that is where twins and seats are told apart. Both cuts fall between UTF-8 characters.
  const auto boundary = [raw](std::size_t place) {
    for (int back = 0; back < 3 && (static_cast<unsigned char>(raw[place]) & 0xC0U) == 0x80U; ++back) --place;
    return place;
  };
  const std::string_view head = raw.substr(0, boundary(kLongestName / 2));
  const std::string_view tail = raw.substr(boundary(raw.size() - (kLongestName / 4)));
  return add(script_quote(concat(printable(head), "…", printable(tail))));
}

std::size_t Pool::value(const Value& value) {
  const auto [entry, fresh] = values_.try_emplace(value);
  if (fresh) entry->second = add(script_quote(value_text(value)));
  return entry->second;
}

std::size_t Pool::add(const std::string& json) {
  const auto [entry, fresh] = indices_.try_emplace(json, indices_.size());
  if (fresh) entries_.add(RawJson{json});
  return entry->second;
}

}  // namespace seriatim::page
