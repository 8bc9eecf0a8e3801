#include "read/xlsx/sheet.hpp"

#include <ctime>

#include "seriatim/value.hpp"

namespace seriatim::reading {

std::optional<std::string> rounded_as_shown(std::string_view stored) {
  constexpr std::size_t kShownDigits = 15;
  const std::size_t end = std::min(stored.find_first_of("eE"), stored.size());
  if (end <= kShownDigits || stored.find('.') >= end) return std::nullopt;
  std::string cut(stored);
  std::string last_place(stored);  // one unit in the last place that is kept, with the same sign and exponent
  std::size_t significant = 0;
  bool rounds_up = false;
  for (std::size_t at = 0; at < end; ++at) {
    if (!is_digit(stored[at])) continue;
    if (significant > 0 || stored[at] != '0') ++significant;
    last_place[at] = significant == kShownDigits ? '1' : '0';
    if (significant == kShownDigits + 1) rounds_up = stored[at] >= '5';
    if (significant > kShownDigits) cut[at] = '0';
  }
  if (cut == stored) return std::nullopt;
  return (Value::parse(cut) + (rounds_up ? Value::parse(last_place) : Value())).to_decimal();
}

Shown shown_by_format(std::string_view id, std::string_view code) {
  if (code.empty()) {
    const std::uint64_t number = whole_number(id).value_or(0);
    const auto within = [&](std::uint64_t first, std::uint64_t last) { return number >= first && number <= last; };
    if (number == 46 || number == 79) return Shown::kDuration;
    const bool date = within(14, 22) || within(27, 36) || within(45, 47) || within(50, 58) || within(71, 81);
    return date ? Shown::kDate : Shown::kNumber;
  }
  while (!code.empty()) {
    const char byte = code.front();
    code.remove_prefix(1);
    if (byte == '"') take_until(code, '"');
    if (byte == '[' && is_among(lower_case(take_until(code, ']')), "h hh m mm s ss")) return Shown::kDuration;
    if ((byte == '\\' || byte == '_' || byte == '*') && !code.empty()) code.remove_prefix(1);
    if (std::string_view("dmyhsDMYHS").find(byte) != std::string_view::npos) return Shown::kDate;
  }
  return Shown::kNumber;
}

std::string hours_text(std::string_view stored) {
  constexpr std::int64_t kMillisecondsInAnHour = 3'600'000;
  return (((Value::parse(stored) * 24 * kMillisecondsInAnHour) + (Value(1) / 2)).floor() / kMillisecondsInAnHour)
      .to_decimal();
}

std::string date_text(std::string_view stored, bool from_1904) {
  constexpr std::int64_t kDay = 86'400;
  constexpr std::int64_t kLastDay = 2'958'465;  // the end of the year 9999
  constexpr std::int64_t kFalseLeapDay = 60;    // Excel counts a 29th of February in 1900
  const std::int64_t seconds = ((Value::parse(stored) * kDay) + (Value(1) / 2)).floor().to_int64().value_or(-1);
  const std::int64_t day = seconds / kDay;
  if (seconds < 0 || day > kLastDay) return concat("date ", stored);
  const std::int64_t days_to_1970 = from_1904 ? 24'107 : day < kFalseLeapDay ? 25'568 : 25'569;
  const std::time_t moment = seconds - (days_to_1970 * kDay);
  const char* const date = day == 0 ? "" : !from_1904 && day == kFalseLeapDay ? "1900-02-29 " : "%F ";
  const char* const time = seconds % 60 != 0 ? "%T" : seconds % kDay != 0 || day == 0 ? "%R" : "";
  std::tm fields{};
  std::array<char, 32> text{};
  std::strftime(text.data(), text.size(), concat(date, time).c_str(), gmtime_r(&moment, &fields));
  return std::string(trim(text.data()));
}

}  // namespace seriatim::reading
