#include "read/xlsx/sheet.hpp"

#include <chrono>

#include "seriatim/value.hpp"

namespace seriatim::reading {
namespace {

std::string two_digits(std::integral auto number) { return concat(number < 10 ? "0" : "", number); }

}  // namespace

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
  using namespace std::chrono;
  constexpr std::int64_t kSecondsInADay = 86'400;
  constexpr std::int64_t kLastDay = 2'958'465;  // the end of the year 9999
  const std::int64_t all_seconds =
      ((Value::parse(stored) * kSecondsInADay) + (Value(1) / 2)).floor().to_int64().value_or(-1);
  const std::int64_t day = all_seconds / kSecondsInADay;
  if (all_seconds < 0 || day > kLastDay) return concat("date ", stored);
  const std::int64_t second = all_seconds % kSecondsInADay;
  std::string time = concat(two_digits(second / 3600), ':', two_digits(second / 60 % 60),
                            second % 60 == 0 ? "" : ':' + two_digits(second % 60));
  if (day == 0) return time;
  time = second == 0 ? "" : ' ' + time;
  // Excel counts a 29th of February in 1900.
  constexpr std::int64_t kFalseLeapDay = 60;
  if (!from_1904 && day == kFalseLeapDay) return "1900-02-29" + time;
  const year_month_day start = from_1904 ? 1904y / January / 1 : 1899y / December / (day < kFalseLeapDay ? 31 : 30);
  const year_month_day date(sys_days(start) + days(day));
  return concat(static_cast<int>(date.year()), '-', two_digits(static_cast<unsigned>(date.month())), '-',
                two_digits(static_cast<unsigned>(date.day())), time);
}

}  // namespace seriatim::reading
