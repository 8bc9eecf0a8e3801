#include "read/words/label.hpp"

#include <algorithm>
#include <array>

#include "text/words.hpp"

namespace seriatim::reading {
namespace {

struct Moment {
  std::vector<std::uint64_t> date;  // as written; a month in letters is missing
  std::uint64_t second = 0;
};

bool has_any(std::string_view text, std::string_view marks) {
  while (!marks.empty()) {
    if (text.find(take_until(marks, ' ')) != std::string_view::npos) return true;
  }
  return false;
}

std::optional<Moment> moment_in(std::string_view text) {
  constexpr std::size_t kLongest = 70;
  if (text.size() > kLongest) return std::nullopt;
  std::vector<std::uint64_t> numbers;
  std::optional<std::size_t> hour;
  for (std::size_t at = 0; at < text.size(); ++at) {
    const std::size_t start = at;
    while (at < text.size() && is_digit(text[at])) ++at;
    if (at == start) continue;
    if (!hour && at + 1 < text.size() && text[at] == ':' && is_digit(text[at + 1])) hour = numbers.size();
    numbers.push_back(whole_number(text.substr(start, at - start)).value_or(0));
  }
  // Finnish and Danish write 9.10.07.
  if (!hour && numbers.size() == 6 && text.find(' ') != std::string_view::npos &&
      std::max(numbers[0], numbers[2]) > 1900)
    hour = 3;
  if (!hour || *hour < 2 || *hour > 3 || numbers[*hour] > 24) return std::nullopt;
  numbers.push_back(0);
  const std::string lowered = lower_case(text);
  if (has_any(lowered, "am a.m 上午 午前 오전")) numbers[*hour] %= 12;
  if (has_any(lowered, "pm p.m 下午 午後 오후")) numbers[*hour] = (numbers[*hour] % 12) + 12;
  Moment moment{.second = (((numbers[*hour] * 60) + numbers[*hour + 1]) * 60) + numbers[*hour + 2]};
  moment.date.assign(numbers.begin(), numbers.begin() + static_cast<std::ptrdiff_t>(*hour));
  return moment;
}

}  // namespace

bool is_timestamp(std::string_view text) { return moment_in(text).has_value(); }

bool is_surely_earlier(std::string_view left, std::string_view right) {
  const std::optional<Moment> first = moment_in(left);
  const std::optional<Moment> second = moment_in(right);
  if (!first || !second || first->date.size() != 3 || second->date.size() != 3) return false;
  bool possible = false;
  using Order = std::array<std::size_t, 3>;  // where year, month and day stand
  for (const auto& [year, month, day] : {Order{0, 1, 2}, Order{2, 1, 0}, Order{2, 0, 1}}) {
    const auto fields = [year, month, day](const Moment& moment) {
      return std::array{moment.date[year], moment.date[month], moment.date[day], moment.second};
    };
    const auto fits = [&](const Moment& moment) { return fields(moment)[1] <= 12 && fields(moment)[2] <= 31; };
    if (!fits(*first) || !fits(*second) || (year == 0 && first->date[0] <= 31)) continue;
    if (fields(*first) >= fields(*second)) return false;
    possible = true;
  }
  return possible;
}

}  // namespace seriatim::reading
