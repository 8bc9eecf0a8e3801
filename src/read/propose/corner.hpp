// Where the top left of a table is mostly numbers, no label says which of them are names. These are the rules that
// tell, on the columns that have no role yet. Each follows the options, and refuses where two readings are both likely.
#pragma once

#include <cstddef>
#include <vector>

#include "read/propose/survey.hpp"

namespace seriatim::reading {

class Corner {
 public:
  explicit Corner(const Survey& survey);

  /// A data frame's index, or ids, before a column of names.
  [[nodiscard]] bool starts_with_index() const;
  /// Three columns of agent, item, value.
  [[nodiscard]] bool is_list() const;
  [[nodiscard]] bool list_has_header() const;
  [[nodiscard]] bool table_has_header() const;
  [[nodiscard]] bool has_names(bool header) const;

 private:
  [[nodiscard]] std::size_t width() const { return survey_.open.size(); }
  [[nodiscard]] Strip top() const { return rows_.front(); }
  [[nodiscard]] const SampledCell& corner() const { return top().front(); }
  [[nodiscard]] Strip column(std::size_t at, bool below_top) const {
    return Strip(survey_.open[at]->cells).subspan(below_top ? 1 : 0);
  }
  [[nodiscard]] bool label_starts_header() const;
  [[nodiscard]] bool blank_corner_starts_header() const;
  [[nodiscard]] bool refuse_if_top_is_ids(bool named) const;

  const Survey& survey_;
  const Source& source_;
  const ReadingOptions& options_;
  std::vector<std::vector<SampledCell>> rows_;
};

}  // namespace seriatim::reading
