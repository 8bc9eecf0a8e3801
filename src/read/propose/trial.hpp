#pragma once

#include <algorithm>
#include <cstddef>
#include <map>
#include <set>
#include <string>
#include <vector>

#include "model/text.hpp"
#include "read/propose/survey.hpp"
#include "read/table/ranking_cell.hpp"
#include "text/words.hpp"

namespace seriatim::reading {

/// Some columns, read as if they were choices.
struct Trial {
  explicit Trial(const Columns& columns) {
    RankingSplitter splitter;
    for (const SampledCell& cell : columns.size() == 1 ? columns[0]->body() : Strip()) splitter.see(cell.text);
    std::size_t depth = SIZE_MAX;
    for (const Column* const column : columns) depth = std::min(depth, column->cells.size());
    for (std::size_t at = 0; at < depth; ++at) {
      std::vector<std::string>& row = at == 0 ? top : rows.emplace_back();
      for (const Column* const column : columns) {
        for (const auto& [name, rank] : splitter.split(column->cells[at].text)) {
          if (is_no_choice(name)) continue;
          row.push_back(typed_form(name));
          if (at > 0) words.emplace(row.back(), name);
        }
      }
      if (at == 0) continue;
      picks += row.size();
      long_rows += row.size() >= 2 ? 1 : 0;
      // Zeros at the end may only fill up the row.
      const auto end =
          std::find_if(row.rbegin(), row.rend(), [](const std::string& word) { return word != "0"; }).base();
      repeating_rows += std::ssize(std::set(row.begin(), end)) < end - row.begin() ? 1 : 0;
    }
  }

  /// People do list an item twice, but ratings repeat all the time.
  [[nodiscard]] bool rarely_repeats() const { return repeating_rows * 4 <= long_rows; }
  [[nodiscard]] bool all_whole() const {
    return std::ranges::all_of(words, [](const auto& word) { return whole_number(word.first).has_value(); });
  }
  [[nodiscard]] bool top_recurs() const {
    return std::ranges::any_of(top, [&](const std::string& word) { return words.contains(word); });
  }
  /// Ticked boxes are exported in the order of the form, so no two items ever change places.
  [[nodiscard]] bool keeps_one_order() const {
    constexpr std::size_t kPlacesCompared = 10;
    std::set<std::pair<std::string_view, std::string_view>> ordered;
    for (const std::vector<std::string>& row : rows) {
      for (std::size_t later = 1; later < std::min(row.size(), kPlacesCompared); ++later) {
        for (std::size_t earlier = 0; earlier < later; ++earlier) ordered.emplace(row[earlier], row[later]);
      }
    }
    return long_rows >= 2 &&
           std::ranges::none_of(ordered, [&](const auto& pair) { return ordered.contains({pair.second, pair.first}); });
  }

  /// "Fine=N,Keen=N"; a word such as "5 - Keen" brings its own number.
  [[nodiscard]] std::string scores_to_fill_in() const {
    constexpr std::size_t kLongestList = 200;
    std::string pairs;
    for (const auto& [form, word] : words) {
      if (pairs.size() + word.size() > kLongestList) break;
      const std::string number = word.substr(0, word.find_first_not_of("0123456789"));
      pairs += concat(pairs.empty() ? "" : ",", word, '=', number.empty() ? "N" : number);
    }
    return pairs;
  }

  std::vector<std::string> top;
  std::vector<std::vector<std::string>> rows;
  std::map<std::string, std::string> words;  ///< as first typed, by their form
  std::size_t picks = 0;
  std::size_t long_rows = 0;
  std::size_t repeating_rows = 0;
};

}  // namespace seriatim::reading
