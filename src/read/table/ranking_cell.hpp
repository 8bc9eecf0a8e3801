// A whole ranking in one cell: "Kiln;Loom;", "3,1,2", "Kiln > Loom = Forge", "['Kiln', 'Loom']".
#pragma once

#include <cstddef>
#include <string_view>
#include <vector>

namespace seriatim::reading {

/// A blank, "No preference", or the -1 with which programs fill up a row.
bool is_no_choice(std::string_view cell);

/// Sees the cells of a column, and then splits them all at the strongest mark that any has.
class RankingSplitter {
 public:
  struct Choice {
    std::string_view name;
    std::size_t rank;  ///< from 0
  };

  void see(std::string_view cell);
  [[nodiscard]] bool splits() const { return mark_ < kMarks.size(); }
  [[nodiscard]] std::vector<Choice> split(std::string_view cell) const;

 private:
  static constexpr std::string_view kMarks = "\n;>|, ";

  std::size_t mark_ = kMarks.size();
};

}  // namespace seriatim::reading
