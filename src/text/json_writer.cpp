#include "text/json_writer.hpp"

namespace seriatim {

std::string JsonContainer::text() const {
  return concat(text_, layout_ == JsonLayout::kTall && text_.size() > 1 ? "\n" : "", closer_);
}

void JsonContainer::begin_element() {
  if (text_.size() > 1) text_ += layout_ == JsonLayout::kSpaced ? ", " : ",";
  if (layout_ == JsonLayout::kTall) text_ += '\n';
}

void JsonContainer::begin_member(std::string_view key) {
  begin_element();
  text_ += json_quote(key);
  text_ += layout_ == JsonLayout::kSpaced ? ": " : ":";
}

}  // namespace seriatim
