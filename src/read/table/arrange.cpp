#include "read/table/arrange.hpp"

#include <algorithm>
#include <optional>
#include <string_view>
#include <vector>

#include "model/text.hpp"
#include "read/table/labels.hpp"
#include "read/table/sample.hpp"
#include "text/printable.hpp"

namespace seriatim::reading {
namespace {

struct Column {
  std::size_t index;
  std::string_view heading;
  bool has_numbers = false;
  bool all_text = true;
};

using Columns = std::vector<Column>;

Columns columns_of(const Sample& sample, const Frame& frame) {
  Columns columns;
  for (std::size_t at = 0; at < frame.columns.size(); ++at) {
    Column& column = columns.emplace_back(Column{frame.columns[at], sample.rows[0][at].text});
    for (std::size_t row = 1; row < sample.rows.size(); ++row) {
      column.has_numbers |= sample.rows[row][at].kind == CellKind::kNumber;
      column.all_text &= sample.rows[row][at].kind == CellKind::kText;
    }
  }
  return columns;
}

std::optional<Column> only_labelled(const Columns& columns, bool (*is_label)(std::string_view)) {
  if (std::ranges::count_if(columns, is_label, &Column::heading) != 1) return std::nullopt;
  return *std::ranges::find_if(columns, is_label, &Column::heading);
}

void drop_remarks(Columns& columns, const Source& source) {
  const auto is_remark = [](const Column& column) { return !column.has_numbers && is_remark_label(column.heading); };
  // Where nothing else names the agents, the last words before the numbers do: an email address, say.
  std::optional<std::size_t> names;
  for (auto column = columns.begin(); column != columns.end() && !column->has_numbers; ++column) {
    if (column->all_text) names = column->index;
  }
  if (std::ranges::any_of(columns, [&](const Column& column) { return column.all_text && !is_remark(column); }))
    names.reset();
  const auto is_dropped = [&](const Column& column) { return is_remark(column) && column.index != names; };
  const auto dropped = static_cast<std::size_t>(std::ranges::count_if(columns, is_dropped));
  if (dropped == 0 || dropped == columns.size()) return;
  source.note(concat(counted(dropped, "column"), " of remarks skipped, starting with ",
                     excerpt(std::ranges::find_if(columns, is_dropped)->heading)));
  std::erase_if(columns, is_dropped);
}

bool order_list(Columns& columns, const Source& source) {
  if (columns.size() != 3 || source.options.layout == "table") return false;
  const auto agents = only_labelled(columns, is_agent_label);
  const auto items = only_labelled(columns, is_item_label);
  const auto values = only_labelled(columns, is_value_label);
  if (!agents || !items || !values) return false;
  const Columns ordered = {*agents, *items, *values};
  if (!std::ranges::is_permutation(ordered, columns, {}, &Column::index, &Column::index)) return false;
  if (!std::ranges::is_sorted(ordered, {}, &Column::index)) {
    source.note(
        concat("the agents are in the column ", excerpt(agents->heading), ", the items in ", excerpt(items->heading)));
  }
  columns = ordered;
  return true;
}

void move_names_to_front(Columns& columns, const Source& source) {
  if (source.options.names != "auto" || std::ranges::count(columns, true, &Column::all_text) != 1) return;
  const auto names = std::ranges::find(columns, true, &Column::all_text);
  // A second column of names follows an index, if the first has a label or none.
  const bool after_index = columns.front().heading.empty() || is_agent_label(columns.front().heading);
  if (names == columns.begin() || after_index || !is_agent_label(names->heading)) return;
  source.note(concat("the column ", excerpt(names->heading), " is read as if it were the first"));
  std::rotate(columns.begin(), names, names + 1);
}

}  // namespace

void arrange_columns(Rows& rows, Frame& frame, const Source& source) {
  if (source.options.header == "no" || frame.row_count < 2) return;
  const Sample sample = take_sample(rows, frame);
  const auto is_label = [](const SampledCell& cell) { return is_agent_label(cell.text) || is_remark_label(cell.text); };
  const bool headed =
      count_kind(sample.rows[0], CellKind::kNumber) == 0 && count_kind(sample.rows[0], CellKind::kText) >= 2;
  if (!headed || std::ranges::none_of(sample.rows[0], is_label)) return;
  Columns columns = columns_of(sample, frame);
  drop_remarks(columns, source);
  if (!order_list(columns, source)) move_names_to_front(columns, source);
  frame.columns.clear();
  for (const Column& column : columns) frame.columns.push_back(column.index);
}

}  // namespace seriatim::reading
