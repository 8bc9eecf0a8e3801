#include <algorithm>
#include <ostream>

#include "model/text.hpp"
#include "text/printable.hpp"
#include "text/words.hpp"
#include "write/result.hpp"

namespace seriatim {
namespace {

bool starts_formula(std::string_view text) {
  while (text.starts_with(' ') || text.starts_with('"')) text.remove_prefix(1);
  return !text.empty() &&
         is_among(text.substr(0, static_cast<unsigned char>(text[0]) < 0x80 ? 1 : 3), "= + - @ ＝ ＋ － ＠");
}

/// Whether a spreadsheet would turn the name into a number or a date that reads differently: 007, 1-2, 1e5.
bool would_be_converted(std::string_view name) {
  constexpr std::size_t kDigitsKept = 15;
  if (name.empty() || !is_digit(name.front()) ||
      name.find_first_not_of("0123456789.,-/:eE% ") != std::string_view::npos)
    return false;
  return !whole_number(name) || name.size() > kDigitsKept || (name.size() > 1 && name.front() == '0' && name[1] != '.');
}

/// An apostrophe makes a cell text. One also follows a semicolon, where some locales would start a new cell.
std::string text_cell(std::string_view raw) {
  const std::string name = printable(raw);
  std::string cell = starts_formula(name) || would_be_converted(name) ? "\"'" : "\"";
  for (std::size_t at = 0; at < name.size(); ++at) {
    cell += name[at];
    if (name[at] == '"') cell += '"';
    if (name[at] == ';' && starts_formula(std::string_view(name).substr(at + 1))) cell += '\'';
  }
  return cell + '"';
}

/// A fraction such as 1/3 would become a date.
std::string number_cell(const Value& value) {
  const std::string text = value.to_decimal();
  return text.find('/') == std::string::npos ? text : '\'' + text;
}

}  // namespace

void write_result_csv(std::ostream& out, const Problem& problem, const Allocation& allocation) {
  const bool pays = !allocation.payments.empty();
  std::string text =
      concat("order,agent,item,", problem.minimizes() ? "cost" : "value", pays ? ",payment" : "", "\r\n");
  std::size_t turn = 0;
  for (const Agent agent : allocation.sequence) {
    const std::optional<Item> item = allocation.matching[agent];
    text += concat(++turn, ',', text_cell(problem.agent_names()[agent]), ',');
    text += item ? concat(text_cell(problem.item_names()[*item]), ',', number_cell(allocation.values[agent])) : ",";
    text += concat(pays ? ',' + number_cell(allocation.payments[agent]) : "", "\r\n");
  }
  // Excel takes a file for UTF-8 only if it has a byte-order mark.
  if (!is_ascii(text)) out << "\uFEFF";
  out << text;
}

}  // namespace seriatim
